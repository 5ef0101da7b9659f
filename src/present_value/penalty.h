// The restricted estimate where the restrictions' Jacobian loses rank.
//
// In a joint system the inexact restrictions cross themselves, and the likelihood is often highest
// on the crossing. No Lagrange multipliers exist there, so steps that obey the linearised
// restrictions stall. A quadratic penalty needs none (Nocedal and Wright 2006, section 17.1): it
// minimises log |I + Z'Z| + |violation|^2 / slack, for a slack that shrinks towards zero.
#pragma once

#include "present_value/regression.h"
#include "present_value/restrictions.h"

namespace cointboot {

// Keeps references to its arguments.
class PenaltySearch {
 public:
  // Violations are measured in the `metric` of the Wald statistic at the unrestricted estimate.
  PenaltySearch(const StateRegression& fit, const Theory& theory, const LaneMatrix& centre,
                const Directions& metric, Lane periods, Worker& worker)
      : fit_(fit),
        theory_(theory),
        centre_(centre),
        metric_(metric),
        worker_(worker),
        z_(zeros(fit.coefficients.n_rows, fit.coefficients.n_cols)),
        periods_(periods) {}

  // Z, or NaN in the lanes that are not `wanted` or that end with the restrictions violated.
  LaneMatrix solve(Mask wanted) {
    constexpr int stages = 30;
    constexpr int steps_per_stage = 10;
    constexpr double shrinkage = 0.3;
    // On the Wald statistic of the violation. LR's error is about its fourth root.
    constexpr double exact_enough = 1e-14;
    constexpr double acceptable = 1e-8;

    Mask searching = wanted;
    slack_ = 1.0;
    for (int stage = 0; stage < stages && any(searching); ++stage) {
      Mask moving = searching;
      for (int count = 0; count < steps_per_stage && any(moving); ++count) moving &= step(moving);
      searching &= periods_ * squared_norm(violation(z_)) > exact_enough;
      slack_ *= shrinkage;
    }
    const Mask is_found = wanted & (periods_ * squared_norm(violation(z_)) < acceptable);
    return select(is_found, z_, z_ * broadcast(not_a_number));
  }

 private:
  // One row.
  [[gnu::noinline]] LaneMatrix violation(const LaneMatrix& z) const {
    return metric_.distances(restrictions_at(fit_.coefficients_at(z), theory_).values - centre_);
  }

  [[gnu::noinline]] Lane merit(const LaneMatrix& z, const LaneMatrix& violation) const {
    return likelihood_loss(z) + squared_norm(violation) / slack_;
  }

  // A Gauss-Newton step in the `moving` lanes. Returns those that had much to gain by it.
  Mask step(Mask moving) {
    constexpr int most_halvings = 20;
    constexpr double least_gain = 0.01;  // In units of LR
    worker_.checkpoint();

    const LaneMatrix weight = variance_root(z_);
    const LaneMatrix coefficients = fit_.coefficients_at(z_);
    const Restrictions restrictions = restrictions_at(coefficients, theory_);
    const LaneMatrix slopes =
        metric_.distances_by_row(gradients(coefficients, restrictions.loadings, fit_.inverse_root,
                                           weight * fit_.residual_root, worker_));
    const LaneMatrix root = damped_root(slopes);
    // The change in vec(Y) that offsets a violation, as far as the slack makes that worthwhile.
    const auto offset = [&](const LaneMatrix& row) {
      return slopes * solve_upper(root, divide_upper(row, root).t());
    };
    const auto as_z = [&](const LaneMatrix& y) {
      return reshape(y, z_.n_rows, z_.n_cols) * weight;
    };

    const LaneMatrix y = reshape(divide_upper(z_, weight), slopes.n_rows, 1);
    const LaneMatrix violated = metric_.distances(restrictions.values - centre_);
    const LaneMatrix direction = offset(cross_product(y, slopes) - violated) - y;
    const LaneMatrix change = cross_product(direction, slopes);
    const Lane gain = squared_norm(direction) + squared_norm(change) / slack_;
    const Lane before = merit(z_, violated);

    Lane length = broadcast(1.0);
    const auto take_if_better = [&](const LaneMatrix& z, const LaneMatrix& left) {
      const Mask is_better = moving & (merit(z, left) <= before - 0.2 * length * gain);
      z_ = select(is_better, z, z_);
      moving &= ~is_better;
    };
    for (int count = 0; count < most_halvings && any(moving); ++count) {
      const LaneMatrix trial = y + direction * length;
      const LaneMatrix z = as_z(trial);
      const LaneMatrix left = violation(z);
      take_if_better(z, left);
      if (!any(moving)) break;
      // The restrictions' curvature may be all that spoils the step (their section 15.6).
      const LaneMatrix corrected = as_z(trial - offset(left - violated - change * length));
      take_if_better(corrected, violation(corrected));
      length *= 0.5;
    }
    return ~moving & (periods_ * gain > least_gain);
  }

  // The factor of slopes' slopes + slack I, by Householder's reflections.
  LaneMatrix damped_root(LaneMatrix slopes) const {
    const double damping = std::sqrt(slack_);
    const Lane own_square = broadcast(damping * damping);
    LaneMatrix root = zeros(slopes.n_cols, slopes.n_cols);
    LaneMatrix heads(root.n_cols, 1);
    LaneMatrix scales(root.n_cols, 1);
    const auto set_reflection = [&](Index j, Lane squares) {
      root(j, j) = sqrt(own_square + squares);
      heads[j] = damping + root(j, j);
      scales[j] = reciprocal_or_zero(root(j, j) * heads[j]);
    };
    eliminate_columns(slopes, worker_, set_reflection, [&](Index j, Index l, Lane product) {
      const Lane multiple = scales[j] * product;
      root(j, l) = multiple * heads[j];
      return multiple;
    });
    return root;
  }

  const StateRegression& fit_;
  const Theory& theory_;
  const LaneMatrix& centre_;
  const Directions& metric_;
  Worker& worker_;
  LaneMatrix z_;
  double slack_ = 1.0;
  Lane periods_;
};

}  // namespace cointboot
