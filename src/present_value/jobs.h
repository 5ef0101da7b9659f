// What the present-value test asks of the engine.
//
// The model's series are W = (S_1, ..., S_n, r): the spreads, then the short rate, with a
// restricted constant. Given the premia, its *state* x_t = (dW_t, ..., dW_{t-k+2}, S_t - premium)
// has m = pk - 1 elements, and dW_{t+1} = coefficients' x_t + e. That is a linear transformation of
// Campbell and Shiller's (1987) VAR, to which the statistics are invariant.
#pragma once

#include "engine/replicate.h"

namespace cointboot {

// A theory says that n sums over j of (levels_j (S_{t+j} - premium) + changes_j' dW_{t+j+1}) cannot
// be forecast from x_t.
struct Theory {
  arma::mat levels;   // n x horizons
  arma::mat changes;  // p x (n horizons), one horizon after another

  Index horizons() const { return levels.n_cols; }
};

inline Index state_size(const Layout& layout) { return layout.series * layout.lags - 1; }

// The Wald, White and LR statistics, and their degrees of freedom.
constexpr Index theory_outputs = 4;

// The three steps on stretches of the observed sample, one in each lane. The outputs are the least
// share of a column's length that is its own, the trace and LR statistics, the premia, the
// coefficients, and for each theory its statistics and restricted coefficients.
struct StretchJob {
  Layout layout;
  arma::mat design;
  std::vector<Range> stretches;   // Rows of the design
  Hypothesis<arma::mat> spreads;  // The spreads are the relations
  std::vector<Theory> theories;   // The exact one, then the inexact one if it is wanted

  Index outputs() const {
    const Index coefficients = state_size(layout) * layout.series;
    return 3 + spreads.rank + coefficients +
           static_cast<Index>(theories.size()) * (theory_outputs + coefficients);
  }
};

// A theory's statistics, with its restrictions centred at the coefficients that are simulated.
struct PresentValueJob {
  Model model;
  Process<arma::mat> process;
  arma::mat coefficients;  // m x p
  Draws draws;
  Hypothesis<arma::mat> spreads;
  Theory theory;

  static Index outputs() { return theory_outputs; }
};

}  // namespace cointboot
