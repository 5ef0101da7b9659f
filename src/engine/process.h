// What replicates are drawn from: a process, and a way to draw its shocks.
#pragma once

#include <cstdint>

#include "model/model.h"

namespace cointboot {

enum class Resample : std::uint8_t {
  wild,        // Centred residuals times N(0, 1) weights
  rademacher,  // ... times -1 or 1
  mammen,      // ... times Mammen's two-point weights
  iid,         // Centred residuals, drawn with replacement
  normal,      // N(0, Omega)
  given        // The residuals as they are, in order
};

// The draws of replicate b depend on the key, the stream and b alone.
struct Draws {
  Resample resample = Resample::wild;
  std::uint64_t key = 0;
  std::uint64_t stream = 0;  // Tells apart the stages of one test

  Draws substream(std::uint64_t index) const { return {resample, key, (stream << 16U) + index}; }
};

// dX_t = levels X_{t-1} + changes (dX_{t-1}, ..., dX_{t-k+1}) + forcing_t + e_t, for t = 1 ... T.
// Time runs along the columns.
template <class Matrix>
struct Process {
  Matrix levels;      // p x p
  Matrix changes;     // p x (k - 1) p
  Matrix forcing;     // p x T: the deterministic, seasonal and exogenous terms
  Matrix residuals;   // p x T, which the shocks are drawn from
  arma::mat initial;  // p x k, the oldest first
};

enum class Start : bool {
  observed,  // The observed initial values and the fitted fixed terms
  zero       // Neither: Cavaliere, Taylor and Trenkler (2013), eq. 3.1
};

// The process that a model's coefficients describe. The caller adds the residuals.
template <class Matrix>
Process<Matrix> process_of(const Model& model, const Matrix& coefficients, Start start) {
  const Layout& layout = model.layout;
  const Index p = layout.series;
  Matrix fixed_part = above(block(coefficients, 0, 0, layout.unrestricted, p),
                            block(coefficients, layout.short_run() + p, 0, layout.restricted, p))
                          .t();
  arma::mat initial = block(model.series, 0, 0, layout.lags, p).t();
  if (start == Start::zero) {
    fixed_part.zeros();
    initial.zeros();
  }
  return {block(coefficients, layout.short_run(), 0, p, p).t(),
          block(coefficients, layout.unrestricted, 0, layout.lagged_changes(), p).t(),
          fixed_part * arma::mat(model.fixed.t()), Matrix(), initial};
}

}  // namespace cointboot
