// Switching (Johansen and Juselius 1994; Boswijk and Doornik 2004) maximises over one vector at a
// time. It never descends, but it crawls along ridges, so Newton steps finish the climb.
//
// All is in coordinates b = S11^(1/2) beta, where log |Omega| = constant + log |b'Mb| - log |b'b|
// and M has the eigenvalues 1 - lambda.
#include "restriction/switching.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

namespace cointboot {
namespace {

constexpr double tolerance = 1e-13;  // On log |Omega|
constexpr double same_summit = 1e-8;
constexpr Index most_iterations = 500;
constexpr Index scattered_starts = 20;
constexpr Index fewest_scattered_starts = 5;

// The left singular vectors of x'residual, where the residual is x less its projection on `others`:
// combinations of x's columns, from those farthest from `others` to those inside.
Singular<arma::mat> away_from(const arma::mat& others, const arma::mat& x) {
  const arma::mat factor = triangular_factor(beside(others, x));
  return left_singular(diagonal_block(factor, others.n_cols, x.n_cols).t(), Vectors::compute);
}

// Adds the gradient and Hessian of sign log |b'R'Rb| / 2 along `directions`, of which column a
// moves vector owner[a]. Both are given already multiplied by R.
void add_derivatives(const arma::mat& b, const arma::mat& directions,
                     const std::vector<Index>& owner, double sign, arma::vec& gradient,
                     arma::mat& hessian) {
  const Index r = b.n_cols;
  const Index n = directions.n_cols;
  const arma::mat factor = triangular_factor(beside(b, directions));
  const arma::mat inverse_root = solve_upper(diagonal_block(factor, 0, r), arma::eye(r, r));
  const arma::mat inverse = inverse_root * inverse_root.t();
  const arma::mat slopes = inverse_root * block(factor, 0, r, r, n);
  const arma::mat rest = diagonal_block(factor, r, n);
  const arma::mat curvature = rest.t() * rest;
  for (Index a = 0; a < n; ++a) {
    gradient(a) += sign * slopes(owner[a], a);
    for (Index c = 0; c < n; ++c) {
      hessian(a, c) += sign * (inverse(owner[a], owner[c]) * curvature(a, c) -
                               slopes(owner[a], c) * slopes(owner[c], a));
    }
  }
}

class Likelihood {
 public:
  struct Summit {
    arma::mat b;
    double height;  // log |b'Mb| - log |b'b|, so lower is better; infinite unless converged
    Index iterations;
  };

  Likelihood(const Concentrated<arma::mat>& data, const Restriction& restriction)
      : vectors_(restriction.separate) {
    const Index given = restriction.closed.conditioning_count();
    const Index n = data.r1.n_cols;
    const Index equations = data.r0.n_cols - given;
    const arma::mat factor = regress(data.r1, data.r0, restriction.closed.alpha);
    whitener_ = diagonal_block(factor, given, n);
    const arma::mat odds_root = divide_upper(block(factor, given, given + n, n, equations),
                                             diagonal_block(factor, given + n, equations));
    const arma::mat total = triangular_factor(above(odds_root.t(), arma::eye(n, n)));
    root_ = solve_upper(total, arma::eye(n, n)).t();
    unrestricted_ = columns(left_singular(odds_root, Vectors::compute).left, 0, vectors_.size());
    constant_ =
        2 * (sum_log_diagonal(factor, 0, given) +
             sum_log_diagonal(factor, given + n, factor.n_cols) + sum_log_diagonal(total, 0, n));
    for (VectorRestriction& vector : vectors_) {
      vector.span = orthonormal(arma::mat(whitener_ * vector.span));
    }
  }

  double log_det(const Summit& summit) const { return constant_ + summit.height; }
  arma::mat beta(const Summit& summit) const { return solve_upper(whitener_, summit.b); }
  arma::mat whiten(const arma::mat& beta) const { return whitener_ * beta; }

  // Each vector as near the unrestricted space as it can be (Johansen 1995, section 7.2.3). Vectors
  // that several restrictions would share are moved apart by a little of `scatter`.
  arma::mat nearest(const arma::mat& scatter) const {
    arma::mat b = scatter;
    for (Index i = 0; i < b.n_cols; ++i) {
      const arma::mat& span = vectors_[i].span;
      b.col(i) = span * away_from(unrestricted_, span).left.tail_cols(1) + 1e-3 * scatter.col(i);
    }
    return b;
  }

  // A point that obeys the restrictions. A fixed sequence keeps the estimate free of any seed.
  arma::mat scatter(Index number) const {
    arma::mat b(whitener_.n_rows, vectors_.size());
    for (Index i = 0; i < b.n_elem; ++i) {
      const auto position = static_cast<double>(number * b.n_elem + i + 1);
      b(i) = std::sin(position * position);
    }
    for (Index i = 0; i < b.n_cols; ++i) {
      b.col(i) = vectors_[i].span * arma::vec(vectors_[i].span.t() * b.col(i));
    }
    return b;
  }

  // Which summit is reached depends most on which vector moves first.
  Summit climb(arma::mat b, Index first) const {
    sweep(b, first);
    double current = height(b);
    for (Index iteration = 1; iteration <= most_iterations && std::isfinite(current); ++iteration) {
      const Step outcome = newton_step(b, current);
      if (outcome == Step::converged) return {b, current, iteration};
      if (outcome == Step::full) continue;
      const double before = current;
      sweep(b, first);
      current = height(b);
      if (outcome == Step::none && before - current < tolerance) return {b, current, iteration};
    }
    return {b, std::numeric_limits<double>::infinity(), most_iterations};
  }

 private:
  enum class Step : std::uint8_t { converged, full, partial, none };

  double height(const arma::mat& b) const {
    return 2 * (sum_log_diagonal(triangular_factor(root_ * b), 0, b.n_cols) -
                sum_log_diagonal(triangular_factor(b), 0, b.n_cols));
  }

  // Gives each vector in turn its best value given the others: the smallest singular vector of what
  // it adds to R b, per unit of what it adds to b.
  void sweep(arma::mat& b, Index first) const {
    for (Index turn = 0; turn < b.n_cols; ++turn) {
      const Index i = (first + turn) % b.n_cols;
      arma::mat others = b;
      others.shed_col(i);
      const Singular<arma::mat> away = away_from(others, vectors_[i].span);
      const auto count = static_cast<Index>(std::count_if(
          away.squares.begin(), away.squares.end(), [](double square) { return square > 1e-16; }));
      if (count == 0) continue;
      arma::mat candidates = vectors_[i].span * columns(away.left, 0, count);
      for (Index j = 0; j < count; ++j) candidates.col(j) /= std::sqrt(away.squares(j));
      const arma::vec best =
          candidates * away_from(root_ * others, root_ * candidates).left.tail_cols(1);
      b.col(i) = best / arma::norm(best);
    }
  }

  Step newton_step(arma::mat& b, double& current) const {
    arma::mat directions(b.n_rows, 0);
    std::vector<Index> owner;
    for (Index i = 0; i < b.n_cols; ++i) {
      const auto& [span, free] = vectors_[i];
      if (free == 0) continue;
      directions = beside(directions, span * columns(away_from(b, span).left, 0, free));
      owner.insert(owner.end(), free, i);
    }
    if (owner.empty()) return Step::converged;

    arma::vec gradient(owner.size(), arma::fill::zeros);
    arma::mat hessian(owner.size(), owner.size(), arma::fill::zeros);
    add_derivatives(root_ * b, root_ * directions, owner, 1, gradient, hessian);
    add_derivatives(b, directions, owner, -1, gradient, hessian);
    arma::vec curvatures;
    arma::mat axes;
    if (!hessian.is_finite() ||
        !arma::eig_sym(curvatures, axes, arma::mat(arma::symmatu(hessian)))) {
      return Step::none;
    }
    // Where the surface curves the wrong way, the step goes downhill all the same.
    const arma::vec slopes = axes.t() * gradient;
    const arma::vec lengths = slopes / (arma::abs(curvatures) + 1e-14);
    const bool is_convex = curvatures(0) > 0;
    if (is_convex && arma::dot(slopes, lengths) < tolerance) return Step::converged;

    const arma::vec step = axes * lengths;
    double share = 1;
    for (int halving = 0; halving < 12; ++halving, share /= 2) {
      arma::mat trial = b;
      for (Index a = 0; a < step.n_elem; ++a) {
        trial.col(owner[a]) -= share * step(a) * directions.col(a);
      }
      if (const double reached = height(trial); reached < current) {
        b = arma::normalise(trial);
        current = reached;
        return is_convex && halving == 0 ? Step::full : Step::partial;
      }
    }
    return Step::none;
  }

  std::vector<VectorRestriction> vectors_;  // With orthonormal spans
  arma::mat whitener_;
  arma::mat root_;  // R, with M = R'R
  arma::mat unrestricted_;
  double constant_;
};

}  // namespace

Maximum switching(const Concentrated<arma::mat>& data, const Restriction& restriction) {
  const Likelihood likelihood(data, restriction);
  Likelihood::Summit best{{}, std::numeric_limits<double>::infinity(), 0};
  Maximum maximum;
  const auto try_start = [&](const arma::mat& start, Index first) {
    Likelihood::Summit summit = likelihood.climb(start, first);
    if (summit.height < best.height - same_summit) maximum.starts_at_best = 0;
    if (summit.height < best.height + same_summit) ++maximum.starts_at_best;
    if (++maximum.starts == 1 || summit.height < best.height) best = std::move(summit);
  };

  const bool is_warm = !restriction.start.is_empty();
  if (is_warm) try_start(likelihood.whiten(restriction.start), 0);
  const arma::mat nearest = likelihood.nearest(likelihood.scatter(0));
  for (Index i = 0; i < restriction.closed.rank; ++i) try_start(nearest, i);
  for (Index i = 1; i <= scattered_starts; ++i) {
    if (is_warm && i > fewest_scattered_starts && maximum.starts_at_best == maximum.starts) break;
    try_start(likelihood.scatter(i), i);
  }

  maximum.beta = likelihood.beta(best);
  maximum.log_det = maximum.starts_at_best > 0 ? likelihood.log_det(best) : arma::datum::nan;
  maximum.iterations = best.iterations;
  return maximum;
}

}  // namespace cointboot
