// The cointegrated VAR in error-correction form, in Johansen's (1995) notation:
//
//   dX_t = alpha beta' (X_{t-1}, D_t) + Gamma_1 dX_{t-1} + ... + Phi d_t + e_t,
//
// or Z0 = Z1 beta alpha' + Z2 (Phi, Gamma)' + e with one row per period. All that is estimated or
// tested depends on a sample only through its *factor*: the R of the QR decomposition of
// (Z2, Z1, Z0).
#pragma once

#include <algorithm>
#include <optional>

#include "engine/process.h"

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
  Dense series;                   // The k initial values, then the sample if it is needed
  Dense fixed;                    // (d, D), T rows
  std::optional<Index> constant;  // The column of ones in `fixed`
  std::optional<Adjustment<Dense>> partial;  // Set if some series are weakly exogenous
  Dense lag_penalties;  // If the order was chosen from the data: that of each order, from 1

  Index periods() const { return fixed.n_rows; }
  Layout replicate_layout() const {
    const Index lags = std::max(layout.lags, static_cast<Index>(lag_penalties.size()));
    return {layout.series, lags, layout.unrestricted, layout.restricted};
  }
  Hypothesis<Dense> at_rank(Index rank) const { return {rank, std::nullopt, partial}; }
};

// From core_model() or core_restriction(). A restriction's bases are completed before they are
// used.
inline std::optional<Adjustment<Dense>> read_adjustment(const Fields& given) {
  if (!given.has("adjusting")) return std::nullopt;
  return Adjustment<Dense>{given.matrix("adjusting"),
                           given.has("conditioning") ? given.matrix("conditioning") : Dense()};
}

// From core_model().
inline Model read_model(const Fields& given) {
  const Dense unrestricted = given.matrix("unrestricted");
  const Dense restricted = given.matrix("restricted");
  const Dense series = given.matrix("series");
  Model model{{series.n_cols, given.count("lags"), unrestricted.n_cols, restricted.n_cols},
              series,
              Dense(unrestricted.n_rows, unrestricted.n_cols + restricted.n_cols),
              std::nullopt,
              read_adjustment(given),
              given.has("lag_penalties") ? given.matrix("lag_penalties") : Dense()};
  if (restricted.n_rows != model.periods()) boundary::refuse("terms differ in length", "model");
  const std::size_t split = unrestricted.size();
  for (std::size_t i = 0; i < split; ++i) model.fixed[i] = unrestricted[i];
  for (std::size_t i = 0; i < restricted.size(); ++i) model.fixed[split + i] = restricted[i];
  if (const Index constant = given.count("constant"); constant > 0) model.constant = constant - 1;
  return model;
}

enum class Start : bool {
  observed,  // The observed initial values and the fitted fixed terms
  zero       // Neither: Cavaliere, Taylor and Trenkler (2013), eq. 3.1
};

inline Start read_start(const Fields& given) {
  return given.choice<Start>("recursion", {{"observed", Start::observed}, {"zero", Start::zero}});
}

// The process that a model's coefficients describe. The caller adds the residuals.
template <class Matrix>
Process<Matrix> process_of(const Model& model, const Matrix& coefficients, Start start) {
  const Layout& layout = model.layout;
  const Index p = layout.series;
  Matrix fixed_part = above(block(coefficients, 0, 0, layout.unrestricted, p),
                            block(coefficients, layout.short_run() + p, 0, layout.restricted, p))
                          .t();
  if (start == Start::zero) fixed_part.zeros();
  Dense initial(p, layout.lags);
  for (Index t = 0; t < layout.lags; ++t) {
    for (Index i = 0; i < p; ++i) initial(i, t) = start == Start::zero ? 0 : model.series(t, i);
  }
  return {block(coefficients, layout.short_run(), 0, p, p).t(),
          block(coefficients, layout.unrestricted, 0, layout.lagged_changes(), p).t(),
          fixed_part * Dense(model.fixed.t()), Matrix(), initial};
}

}  // namespace cointboot
