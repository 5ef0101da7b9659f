// The unrestricted VAR of the state, and the coordinates in which other estimates are sought.
#pragma once

#include "lanes/singular.h"
#include "model/reduced_rank.h"
#include "present_value/theory.h"

namespace cointboot {

// The regression of dW_t on x_{t-1}. Other coefficients are written as the estimate plus
// R^-1 Z U, where R and U are the factors of the states and of the residuals.
class StateRegression {
 public:
  // Keeps a reference to the layout. The factor is that of (Z2, Z1, Z0). Its first `kept` columns,
  // up to all of Z2, are not factorised again, which is quicker but rounds otherwise.
  [[gnu::noinline]] StateRegression(const LaneMatrix& factor, const Layout& layout,
                                    const Hypothesis<LaneMatrix>& spreads, Index kept = 0)
      : beta(normalised_beta(concentrate(factor, layout), spreads)), layout_(layout) {
    const Index m = state_size(layout);
    const Index p = layout.series;
    const LaneMatrix both = states_and_changes(factor);
    root = rows(both, 0, m + p);
    place(root, kept, kept,
          triangular_factor(block(both, kept, kept, both.n_rows - kept, m + p - kept)));
    inverse_root = solve_upper(diagonal_block(root, 0, m), identity(m));
    residual_root = diagonal_block(root, m, p);
    coefficients = inverse_root * block(root, 0, m, m, p);
  }

  [[gnu::noinline]] ~StateRegression() = default;

  [[gnu::noinline]] LaneMatrix premium() const {
    return zeros(beta.n_cols, 1) - rows(beta, beta.n_rows - 1, 1).t();
  }
  [[gnu::noinline]] LaneMatrix coefficients_at(const LaneMatrix& z) const {
    return coefficients + inverse_root * (z * residual_root);
  }

  // From rows of (Z2, Z1, Z0).
  [[gnu::noinline]] LaneMatrix states_and_changes(const LaneMatrix& design) const {
    const Index lagged = layout_.short_run();
    LaneMatrix both(design.n_rows, lagged + beta.n_cols + layout_.series);
    std::memcpy(both.colptr(0), design.colptr(0), sizeof(Lane) * design.n_rows * lagged);
    place(both, 0, lagged, columns(design, lagged, layout_.long_run()) * beta);
    place(both, 0, lagged + beta.n_cols, columns(design, layout_.regressors(), layout_.series));
    return both;
  }

  LaneMatrix beta;           // (I; 0; -premium')
  LaneMatrix root;           // The factor of the states and the changes
  LaneMatrix coefficients;   // m x p
  LaneMatrix inverse_root;   // R^-1
  LaneMatrix residual_root;  // U

 private:
  static LaneMatrix normalised_beta(const Concentrated<LaneMatrix>& data,
                                    const Hypothesis<LaneMatrix>& spreads) {
    if (spreads.known_count() > 0) return spreads.beta->known;
    const LaneMatrix any_basis = ReducedRank<LaneMatrix>(data, spreads, Vectors::compute).beta();
    const LaneMatrix top = rows(any_basis, 0, spreads.rank);
    const LaneMatrix root = triangular_factor(top);
    return divide_upper(any_basis, root) * divide_upper(top, root).t();
  }

  const Layout& layout_;
};

// The factor of the residuals at Z, over U.
[[gnu::noinline]] inline LaneMatrix variance_root(const LaneMatrix& z) {
  return triangular_factor(above(identity(z.n_cols), z));
}

// log |I + Z'Z|: the LR statistic of Z, over the number of periods.
[[gnu::noinline]] inline Lane likelihood_loss(const LaneMatrix& z) {
  return 2.0 * sum_log_diagonal(variance_root(z), 0, z.n_cols);
}

}  // namespace cointboot
