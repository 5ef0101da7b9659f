// The Wald, White and LR statistics of the cross-equation restrictions.
#pragma once

#include "present_value/penalty.h"
#include "present_value/scores.h"

namespace cointboot {

// When the search for the restricted estimate ends.
struct Search {
  double tolerance;  // On the Wald statistic of a step, which is about the error of LR
  int most_steps;
};

struct RestrictedEstimate {
  LaneMatrix statistic;  // LR, 1 x 1; NaN if the search did not converge
  LaneMatrix z;
  LaneMatrix singular = zeros(1, 1);  // 1 if only the penalty search found it

  Mask is_missing() const { return ~(statistic[0] > -1.0); }

  // The other one where it is better, or where only it was found.
  [[gnu::noinline]] void improve(const RestrictedEstimate& other) {
    const Mask is_better = (other.statistic[0] < statistic[0]) | is_missing();
    singular = select(is_better, other.singular, singular);
    statistic = select(is_better, other.statistic, statistic);
    z = select(is_better, other.z, z);
  }
};

// The test that a theory's restrictions equal `centre`. Keeps references to its arguments.
class TheoryTest {
 public:
  TheoryTest(const StateRegression& fit, const Theory& theory, const LaneMatrix& centre,
             Lane periods, Worker& worker)
      : fit_(fit),
        theory_(theory),
        centre_(centre),
        worker_(worker),
        at_estimate_(linearise(fit.coefficients, fit.residual_root)),
        periods_(periods) {}

  // The Wald, White and LR statistics, their degrees of freedom, and whether the restricted
  // estimate is a singular point of the restrictions. White's is NaN if the others leave less than
  // `least_share` of some restriction's variance unexplained.
  [[gnu::noinline]] LaneMatrix statistics(const Scores& scores, const RestrictedEstimate& estimate,
                                          double least_share = 1e-13) const {
    return column_of(periods_ * squared_norm(at_estimate_.distances), white(scores, least_share),
                     estimate.statistic[0], df(), estimate.singular[0]);
  }

  // How far nearly dependent restrictions inflate rounding errors; NaN if one is left out.
  Lane inflation() const {
    const LaneMatrix& root = at_estimate_.directions.root;
    Lane sum{};
    for (Index j = 0; j < root.n_cols; ++j) {
      sum += dot(root.colptr(j), root.colptr(j), j + 1) / (root(j, j) * root(j, j));
    }
    return sqrt(sum / df());
  }

  // From the unrestricted estimate alone.
  [[gnu::noinline]] RestrictedEstimate descend_directly(const Search& search,
                                                        const LaneMatrix* known = nullptr) const {
    const LaneMatrix origin = zeros(fit_.coefficients.n_rows, fit_.coefficients.n_cols);
    return descend(origin, at_estimate_, search, known, ~Mask{});
  }

  RestrictedEstimate maximise(const Search& search) const {
    RestrictedEstimate best = descend_directly(search);
    improve_by_penalty(best, best.is_missing());
    return best;
  }

  // The inexact restrictions hold on the exact ones and on another surface, which crosses them. The
  // exact estimate draws the search in, so the other surface is sought from both sides of it. Where
  // the data clearly reject the exact form, a pair is tried from scattered starts until one leads
  // to a better estimate. Where those mostly fail, as they nearly always would in a joint system,
  // the maximum is at a singular point and is left to the penalty search.
  RestrictedEstimate maximise_beside(const RestrictedEstimate& exact, const Search& search) const {
    const bool is_pair = exact.z.n_cols == 2;
    const int scattered_starts = is_pair ? 8 : 0;
    const auto search_from = [&](const LaneMatrix& z, Mask wanted) __attribute__((noinline)) {
      const LaneMatrix root = variance_root(z) * fit_.residual_root;
      return descend(z, linearise(fit_.coefficients_at(z), root), search, &exact.z, wanted);
    };
    RestrictedEstimate best = exact;
    const RestrictedEstimate direct = descend_directly(search, &exact.z);
    best.improve(direct);
    best.improve(search_from(exact.z * broadcast(2.0), ~Mask{}));

    const Lane implausible = df() + 5.0 * sqrt(2.0 * df());  // Five deviations of a chi-squared
    Mask is_lacking = ~(exact.statistic[0] <= implausible);
    Lane failures{};
    for (int start = 0;; ++start) {
      is_lacking &= (best.statistic[0] == exact.statistic[0]) | best.is_missing();
      if (start == scattered_starts || !any(is_lacking)) break;
      const RestrictedEstimate found = search_from(scattered(start), is_lacking);
      failures += select(found.is_missing(), broadcast(1.0), Lane{});
      best.improve(found);
    }
    const Mask is_unknown = is_lacking & (2.0 * failures >= static_cast<double>(scattered_starts));
    improve_by_penalty(best, is_pair ? is_unknown : is_unknown | direct.is_missing());
    return best;
  }

 private:
  struct Linearised {
    Directions directions;
    LaneMatrix distances;

    // The least Y that obeys the restrictions as linearised at y.
    LaneMatrix nearest_to_origin(const LaneMatrix& y) const {
      const LaneMatrix& basis = directions.basis;
      const LaneMatrix along = cross_product(basis, reshape(y, basis.n_rows, 1)) - distances.t();
      return reshape(basis * along, y.n_rows, y.n_cols);
    }
  };

  Lane df() const { return at_estimate_.directions.rank[0]; }

  // Hafner and Herwartz (2009).
  Lane white(const Scores& scores, double least_share) const {
    LaneMatrix variance = scores.variance(at_estimate_.directions.basis);
    for (Index j = 0; j < variance.n_cols; ++j) {
      variance(j, j) = select(variance(j, j) == 0.0, broadcast(1.0), variance(j, j));
    }
    const Mask singular = cholesky(variance, least_share, worker_);
    return select(singular, broadcast(not_a_number),
                  squared_norm(divide_upper(at_estimate_.distances, variance)));
  }

  [[gnu::noinline]] RestrictedEstimate estimate_at(const LaneMatrix& z) const {
    return {column_of(periods_ * likelihood_loss(z)), z};
  }

  void improve_by_penalty(RestrictedEstimate& best, Mask wanted) const {
    if (!any(wanted)) return;
    PenaltySearch search(fit_, theory_, centre_, at_estimate_.directions, periods_, worker_);
    RestrictedEstimate found = estimate_at(search.solve(wanted));
    found.singular[0] = broadcast(1.0);
    // It nears the restrictions from outside, so a slight gain may be the same estimate again.
    const Mask is_same = found.statistic[0] > 0.999 * best.statistic[0];
    found.statistic[0] = select(is_same, broadcast(not_a_number), found.statistic[0]);
    best.improve(found);
  }

  // A fixed point whose coordinates look random, each a few standard errors from the estimate.
  LaneMatrix scattered(int start) const {
    LaneMatrix z(fit_.coefficients.n_rows, fit_.coefficients.n_cols);
    const Lane scale = 3.0 / sqrt(periods_);
    for (std::size_t i = 0; i < z.size(); ++i) {
      const auto place = static_cast<double>(static_cast<std::size_t>(start) * z.size() + i + 1);
      z[i] = scale * std::sin(place * place);
    }
    return z;
  }

  [[gnu::noinline]] Linearised linearise(const LaneMatrix& coefficients,
                                         const LaneMatrix& residual_root) const {
    const Restrictions restrictions = restrictions_at(coefficients, theory_);
    Directions directions(
        gradients(coefficients, restrictions.loadings, fit_.inverse_root, residual_root, worker_),
        worker_);
    LaneMatrix distances = directions.distances(restrictions.values - centre_);
    return {std::move(directions), std::move(distances)};
  }

  // Minimises log |I + Z'Z| under the restrictions. Each step is generalised least squares under
  // their linearisation, as in Bekaert and Hodrick (2001); linear ones need only the first. A
  // search that nears a `known` solution ends there.
  RestrictedEstimate descend(LaneMatrix z, Linearised here, const Search& search,
                             const LaneMatrix* known, Mask searching) const {
    constexpr double near_share = 0.002;
    LaneMatrix solution = z * broadcast(not_a_number);
    LaneMatrix weight = variance_root(z);
    for (int count = 0; count < search.most_steps; ++count) {
      const LaneMatrix y = divide_upper(z, weight);
      const LaneMatrix step = here.nearest_to_origin(y) - y;
      const Mask is_far =
          theory_.horizons() == 1 ? Mask{} : periods_ * squared_norm(step) > search.tolerance;
      solution = select(searching & ~is_far, (y + step) * weight, solution);
      searching &= is_far;
      if (known != nullptr) {
        const Mask is_near = squared_norm(z - *known) < near_share * squared_norm(*known);
        solution = select(searching & is_near, *known, solution);
        searching &= ~is_near;
      }
      if (!any(searching)) break;

      worker_.checkpoint();
      z = line_search(here, y, step, weight, searching) * weight;
      weight = variance_root(z);
      here = linearise(fit_.coefficients_at(z), weight * fit_.residual_root);
    }
    return estimate_at(solution);
  }

  // Halves the step until it lowers |Y|^2 / 2 plus an exact penalty on the restrictions (Nocedal
  // and Wright 2006, section 18.3).
  LaneMatrix line_search(const Linearised& here, const LaneMatrix& y, const LaneMatrix& step,
                         const LaneMatrix& weight, Mask too_long) const {
    constexpr int most_halvings = 12;
    const Lane penalty = 1.5 * sqrt(squared_norm(y + step));
    const Lane violation = penalty * sqrt(squared_norm(here.distances));
    const Lane merit = 0.5 * squared_norm(y) + violation;
    const Lane slope = dot(y.colptr(0), step.colptr(0), y.n_rows * y.n_cols) - violation;
    Lane length = broadcast(1.0);
    for (int count = 0; count < most_halvings && any(too_long); ++count) {
      const LaneMatrix trial = y + step * length;
      const LaneMatrix values =
          restrictions_at(fit_.coefficients_at(trial * weight), theory_).values;
      const Lane distance = sqrt(squared_norm(here.directions.distances(values - centre_)));
      too_long &= ~(0.5 * squared_norm(trial) + penalty * distance <= merit + 0.1 * length * slope);
      length = select(too_long, 0.5 * length, length);
    }
    return y + step * length;
  }

  const StateRegression& fit_;
  const Theory& theory_;
  const LaneMatrix& centre_;
  Worker& worker_;
  Linearised at_estimate_;
  Lane periods_;
};

}  // namespace cointboot
