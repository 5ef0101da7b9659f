// What the bounds tests and Westerlund's test ask of the engine.
#pragma once

#include <vector>

#include "engine/replicate.h"

namespace cointboot {

// One column of an error-correction regression.
struct Term {
  enum class Source : std::uint8_t { fixed, level, change };

  Source source;
  Index index;  // Among the unit's fixed terms, or among its series, of which y is the first
  int lag;      // Negative for a lead
};

struct Unit {
  Process<arma::mat> process;  // Without residuals: the panel holds them
  std::vector<Term> terms;     // The regressors, then dy
  arma::mat fixed;             // T x fixed terms
};

// N units that each follow their own process, and whose shocks are drawn together.
struct Panel {
  std::vector<Unit> units;
  arma::mat residuals;  // One unit's series after another, by periods
  Draws draws;
  Index burn_in;  // Periods simulated before the T that are tested

  Index periods() const { return units.front().fixed.n_rows; }
};

// Each equation's last regressors are those tested: the levels of x, a restricted deterministic
// term if there is one, and y(-1).
struct BoundsLayout {
  static constexpr Index per_unit = 3;  // W, t, and the Wald statistic of the levels of x

  Index regressors;  // The number of series in x
  Index tested;
  bool system;  // Whether FGLS follows OLS
};

// Each unit's statistics by OLS; for a system, then each unit's by FGLS, and the system's W.
struct BoundsJob {
  const Panel& panel;
  BoundsLayout layout;

  Index outputs() const {
    const Index by_unit = BoundsLayout::per_unit * static_cast<Index>(panel.units.size());
    return layout.system ? 2 * by_unit + 1 : by_unit;
  }
};

// Each equation starts with its leads and lags of dx, and its last regressor is y(-1).
struct WesterlundLayout {
  Index dx_terms;
  Index leads;
  Index bandwidth;
  bool centre_changes;  // Whether dy loses its mean before its long-run variance is taken
};

// G_tau, G_alpha, P_tau and P_alpha.
struct WesterlundJob {
  const Panel& panel;
  WesterlundLayout layout;

  static Index outputs() { return 4; }
};

}  // namespace cointboot
