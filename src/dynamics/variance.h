// The asymptotic variances of a replicate's estimates, as vcov() has them for the observed sample.
#pragma once

#include "dynamics/refitter.h"

namespace cointboot::dynamics {

// Where each column of alpha, or of beta, is free to move.
struct Directions {
  Dense all;    // Side by side
  Dense owner;  // The column that each belongs to, from 1
};

inline Directions read_directions(const Fields& given) {
  return {given.matrix("all"), given.matrix("owner")};
}

// Column a is the Kronecker product of its owner's weights and of x's column a.
inline LaneMatrix stack(const LaneMatrix& weights, const LaneMatrix& x, const Dense& owner) {
  LaneMatrix stacked = zeros(weights.n_rows * x.n_rows, x.n_cols);
  for (Index a = 0; a < x.n_cols; ++a) {
    const Lane* own = weights.colptr(static_cast<Index>(owner[a]) - 1);
    for (Index i = 0; i < weights.n_rows; ++i) {
      add_scaled(&stacked(i * x.n_rows, a), own[i], x.colptr(a), x.n_rows);
    }
  }
  return stacked;
}

// The directions as changes in the vec() of a matrix with `count` columns.
inline LaneMatrix stack(Index count, const Directions& directions) {
  return stack(identity(count), LaneMatrix(directions.all), directions.owner);
}

// A matrix whose outer product is the variance of vec(theta), when the information about it is
// (weights' weights) x (metric' metric) and it moves only in the given directions.
inline LaneMatrix variance_root(const LaneMatrix& weights, const LaneMatrix& metric,
                                const Directions& directions) {
  const LaneMatrix information_root = triangular_factor(
      stack(triangular_factor(weights), metric * directions.all, directions.owner));
  return divide_upper(stack(weights.n_cols, directions), information_root);
}

// A column of x, as the matrix that it is the vec() of.
inline LaneMatrix unstack(const LaneMatrix& x, Index column, Index rows) {
  return reshape(columns(x, column, 1), rows, x.n_rows / rows);
}

// The columns of beta, of (Phi, Gamma) and of alpha, one under another.
inline LaneMatrix in_table_order(const LaneMatrix& beta, const LaneMatrix& short_run,
                                 const LaneMatrix& alpha) {
  const auto column = [](const LaneMatrix& x) { return reshape(x, x.n_rows * x.n_cols, 1); };
  return above(above(column(beta), column(short_run)), column(alpha));
}

class Variances {
 public:
  Variances(const Fields& job, const Layout& layout)
      : layout_(layout),
        beta_(read_directions(job["beta_directions"])),
        alpha_(read_directions(job["alpha_directions"])),
        conditioning_(job.matrix("conditioning")),
        is_joint_(job.flag("is_joint")) {}

  // In the order of in_table_order().
  LaneMatrix of(const Estimate<LaneMatrix>& fit, const LaneMatrix& factor,
                const LaneMatrix& omega_root) const {
    const Index p = layout_.series;
    const Index count = layout_.short_run();
    const LaneMatrix whiten = solve_upper(omega_root, identity(p)).t();
    const LaneMatrix levels = levels_root(concentrate(factor, layout_));
    const Roots roots = is_joint_ ? joint_roots(fit, levels, whiten)
                                  : Roots{variance_root(levels * fit.beta, whiten, alpha_),
                                          variance_root(whiten * fit.alpha, levels, beta_)};

    // An error in alpha beta' carries over to (Phi, Gamma) by the regression of Z1 on Z2.
    const LaneMatrix inverse = solve_upper(diagonal_block(factor, 0, count), identity(count));
    const LaneMatrix slopes = (inverse * block(factor, 0, count, count, layout_.long_run())).t();
    const LaneMatrix carried = cross_product(fit.beta, slopes);
    LaneMatrix short_run = row_squares(omega_root.t()) * row_squares(inverse).t();
    for (Index a = 0; a < roots.alpha.n_cols; ++a) {
      LaneMatrix error = unstack(roots.alpha, a, p) * carried;
      if (is_joint_) {
        error = std::move(error) +
                fit.alpha * cross_product(unstack(roots.beta, a, slopes.n_rows), slopes);
      }
      for (std::size_t i = 0; i < error.size(); ++i) short_run[i] += error[i] * error[i];
    }
    return in_table_order(row_squares(roots.beta), short_run, row_squares(roots.alpha));
  }

 private:
  struct Roots {
    LaneMatrix alpha;
    LaneMatrix beta;
  };

  // From the information about both together. The two roots then share their columns.
  Roots joint_roots(const Estimate<LaneMatrix>& fit, const LaneMatrix& levels,
                    const LaneMatrix& whiten) const {
    const Index rank = fit.beta.n_cols;
    LaneMatrix by_beta = stack(whiten * fit.alpha, levels * beta_.all, beta_.owner);
    for (Index a = 0; a < by_beta.n_cols; ++a) {
      place(by_beta, 0, a, reshape(unstack(by_beta, a, levels.n_rows).t(), by_beta.n_rows, 1));
    }
    const LaneMatrix jacobian =
        beside(stack(levels * fit.beta, whiten * alpha_.all, alpha_.owner), by_beta);
    const LaneMatrix root = solve_upper(triangular_factor(jacobian), identity(jacobian.n_cols));
    return {stack(rank, alpha_) * rows(root, 0, alpha_.all.n_cols),
            stack(rank, beta_) * rows(root, alpha_.all.n_cols, beta_.all.n_cols)};
  }

  // The factor of T S11; in a partial system, given the weakly exogenous changes.
  LaneMatrix levels_root(const Concentrated<LaneMatrix>& data) const {
    if (conditioning_.n_cols == 0) return rows(data.r1, 0, layout_.long_run());
    return diagonal_block(triangular_factor(beside(data.r0 * conditioning_, data.r1)),
                          conditioning_.n_cols, layout_.long_run());
  }

  Layout layout_;
  Directions beta_;
  Directions alpha_;
  Dense conditioning_;
  bool is_joint_;  // Alpha helps to identify beta, so that their errors are correlated
};

}  // namespace cointboot::dynamics
