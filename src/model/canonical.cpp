#include "model/canonical.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "algebra/loops.h"

namespace cointboot {
namespace {

// Rotates x's columns until their first `count` rows are orthogonal, and orders them by the squared
// lengths of those rows, which it returns. Jacobi's method keeps small values accurate beside huge
// ones, and at these sizes is several times as fast as LAPACK's decomposition.
arma::mat orthogonalise_columns(arma::mat& x, Index count) {
  constexpr int most_sweeps = 40;
  constexpr double least_cosine = 1e-8;  // The last sweep squares it.
  const auto product = [&](Index i, Index j) {
    return loops::inner_product(x.colptr(i), x.colptr(j), count);
  };
  bool is_finished = false;
  for (int sweep = 0; sweep < most_sweeps && !is_finished; ++sweep) {
    is_finished = true;
    // Pairs with one sum share no column, so their rotations overlap in time.
    for (Index sum = 1; sum + 2 < 2 * x.n_cols; ++sum) {
      for (Index j = std::min(sum, x.n_cols - 1), i = sum - j; i < j; ++i, --j) {
        const double aa = product(i, i);
        const double bb = product(j, j);
        const double ab = product(i, j);
        if (ab == 0) continue;
        if (ab * ab > least_cosine * least_cosine * aa * bb) is_finished = false;
        const double radius = std::sqrt((bb - aa) * (bb - aa) + 4 * ab * ab);
        const double side = std::copysign(radius, bb - aa) + (bb - aa);
        const double scale = 1 / std::sqrt(side * side + 4 * ab * ab);
        const double cosine = side * scale;
        const double sine = 2 * ab * scale;
        for (Index row = 0; row < x.n_rows; row += 2) {
          const loops::Pair a = loops::pair_at(&x.at(row, i));
          const loops::Pair b = loops::pair_at(&x.at(row, j));
          loops::put_pair(&x.at(row, i), cosine * a - sine * b);
          loops::put_pair(&x.at(row, j), sine * a + cosine * b);
        }
      }
    }
  }
  arma::mat squares(x.n_cols, 1);
  for (Index j = 0; j < x.n_cols; ++j) {
    squares[j] = product(j, j);
    for (Index l = j; l > 0 && squares[l] > squares[l - 1]; --l) {
      std::swap(squares[l], squares[l - 1]);
      std::swap_ranges(x.begin_col(l), x.end_col(l), x.begin_col(l - 1));
    }
  }
  return squares;
}

}  // namespace

CanonicalFits::CanonicalFits(const arma::mat& factor, const Layout& layout, Index periods) {
  const Index p = layout.series;
  const Index first = layout.unrestricted;
  const Index lagged = layout.lagged_changes();
  const Index levels = layout.long_run();
  const arma::mat errors = diagonal_block(factor, layout.regressors(), p);

  // The rotation that solves the eigenvalue problem, as ReducedRank poses it, carries along the
  // lagged changes' rows of the factor, and the map from the new coordinates back to the series.
  const arma::mat explained =
      divide_upper(block(factor, first, layout.regressors(), lagged + levels, p), errors);
  const Index padded = loops::round_up(levels);
  arma::mat turned(loops::round_up(padded + lagged + p), p, arma::fill::zeros);
  for (Index j = 0; j < p; ++j) {
    std::copy_n(explained.colptr(j) + lagged, levels, turned.colptr(j));
    std::copy_n(explained.colptr(j), lagged, turned.colptr(j) + padded);
    for (Index i = 0; i < p; ++i) turned.at(padded + lagged + i, j) = errors.at(j, i);
  }
  const arma::mat odds = orthogonalise_columns(turned, padded);
  ranks_ = rank_fits(odds, 2 * sum_log_diagonal(errors, 0, p), periods);
  spreads_ = arma::sqrt(1 + odds);

  // Without its relation an equation's target has no rows for the levels.
  arma::mat targets(lagged + levels, 2 * p, arma::fill::zeros);
  for (Index j = 0; j < p; ++j) {
    std::copy_n(turned.colptr(j) + padded, lagged, targets.colptr(j));
    std::copy_n(turned.colptr(j), levels, targets.colptr(j) + lagged);
    std::copy_n(turned.colptr(j) + padded, lagged, targets.colptr(p + j));
  }
  const arma::mat slopes =
      solve_upper(diagonal_block(factor, first, lagged + levels), std::move(targets));
  slopes_.set_size(lagged + p, 2 * p);
  for (Index col = 0; col < 2 * p; ++col) {
    for (Index start = 0; start <= lagged; start += p) {
      const double* own = slopes.colptr(col) + start;
      for (Index i = 0; i < p; ++i) {
        slopes_.at(start + i, col) =
            std::inner_product(own, own + p, turned.colptr(i) + padded + lagged, 0.0);
      }
    }
  }
}

Schur CanonicalFits::form(Index rank) const {
  const Index p = spreads_.n_elem;
  const Index lagged = slopes_.n_rows - p;
  const auto spread = [&](Index i) { return i < rank ? 1 : spreads_[i]; };
  Dynamics white{arma::mat(p, rank), arma::mat(p, rank), arma::mat(p, lagged, arma::fill::none)};
  for (Index equation = 0; equation < p; ++equation) {
    const double* own = slopes_.colptr(equation < rank ? equation : p + equation);
    const double scale = 1 / spread(equation);
    for (Index start = 0; start < lagged; start += p) {
      for (Index i = 0; i < p; ++i) {
        white.gamma.at(equation, start + i) = own[start + i] * spread(i) * scale;
      }
    }
    if (equation >= rank) continue;
    double* beta = white.beta.colptr(equation);
    for (Index i = 0; i < p; ++i) beta[i] = own[lagged + i] * spread(i);
    const double length = std::sqrt(std::inner_product(beta, beta + p, beta, 0.0));
    for (Index i = 0; i < p; ++i) beta[i] /= length;
    white.alpha.at(equation, equation) = length;
  }
  const Companion companion = companion_form(white);
  return {companion.transition, companion.impact};
}

}  // namespace cointboot
