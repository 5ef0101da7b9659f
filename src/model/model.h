// The cointegrated VAR in error-correction form, in Johansen's (1995) notation:
//
//   dX_t = alpha beta' (X_{t-1}, D_t) + Gamma_1 dX_{t-1} + ... + Phi d_t + e_t,
//
// or Z0 = Z1 beta alpha' + Z2 (Phi, Gamma)' + e with one row per period. All that is estimated or
// tested depends on a sample only through its *factor*: the R of the QR decomposition of
// (Z2, Z1, Z0).
#pragma once

#include <optional>

#include "algebra/dense.h"

namespace cointboot {

// Where each term stands among the columns (d, dX_{t-1}, ..., dX_{t-k+1}, X_{t-1}, D, dX_t).
struct Layout {
  Index series = 0;        // p
  Index lags = 1;          // k, the order in levels
  Index unrestricted = 0;  // Columns of d
  Index restricted = 0;    // Columns of D

  Index lagged_changes() const { return (lags - 1) * series; }
  Index short_run() const { return unrestricted + lagged_changes(); }
  Index long_run() const { return series + restricted; }
  Index regressors() const { return short_run() + long_run(); }
  Index columns() const { return regressors() + series; }

  // The first column of dX_{t-lag}, and the column of a term of (d, D).
  Index change_column(Index lag) const {
    return lag == 0 ? regressors() : unrestricted + (lag - 1) * series;
  }
  Index fixed_column(Index term) const {
    return term < unrestricted ? term : term + lagged_changes() + series;
  }
};

// alpha = A psi, as orthonormal bases of A and of its complement.
template <class Matrix>
struct Adjustment {
  Matrix adjusting;
  Matrix conditioning;
};

Adjustment<arma::mat> adjustment_within(const arma::mat& span);

// The hypotheses whose estimate has a closed form: beta = (known, span phi) and alpha = A psi.
template <class Matrix>
struct Hypothesis {
  struct Relations {
    Matrix known;
    Matrix span;  // Independent of `known`.
  };

  Index rank = 0;
  std::optional<Relations> beta;
  std::optional<Adjustment<Matrix>> alpha;

  Index known_count() const { return beta ? beta->known.n_cols : 0; }
  Index conditioning_count() const { return alpha ? alpha->conditioning.n_cols : 0; }
};

struct Model {
  Layout layout;
  arma::mat series;                              // (k + T) x p, the initial values first
  arma::mat fixed;                               // (d, D), T rows
  std::optional<Index> constant;                 // The column of ones in `fixed`
  std::optional<Adjustment<arma::mat>> partial;  // Set if some series are weakly exogenous

  Index periods() const { return fixed.n_rows; }
  Hypothesis<arma::mat> at_rank(Index rank) const { return {rank, std::nullopt, partial}; }

  arma::mat design() const;  // (Z2, Z1, Z0)
};

}  // namespace cointboot
