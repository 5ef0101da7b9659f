// What the rank test asks of the engine.
#pragma once

#include "engine/replicate.h"

namespace cointboot {

enum class RankStatistic : bool { trace, eigen };

// The coefficients (Gamma, alpha beta')' at rank r, whose mean reveals their bias.
struct BiasJob {
  const Model& model;
  const Process<arma::mat>& process;
  Draws draws;
  Index rank;

  Index outputs() const {
    return (model.layout.regressors() - model.layout.unrestricted) * model.layout.series;
  }
};

// The statistic for rank r; with a second level, also that of the fast double bootstrap's sample.
struct RankJob {
  struct SecondLevel {
    Draws draws;
    Start start;
    arma::mat bias;  // Taken off each first-level estimate, as it was off the observed one
  };

  const Model& model;
  const Process<arma::mat>& process;
  Draws draws;
  Index rank;
  RankStatistic statistic;
  std::optional<SecondLevel> second_level;

  Index outputs() const { return second_level ? 2 : 1; }
};

}  // namespace cointboot
