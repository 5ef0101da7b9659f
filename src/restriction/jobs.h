// What the tests of restrictions ask of the engine.
#pragma once

#include "engine/replicate.h"
#include "restriction/restriction.h"

namespace cointboot {

// Which estimates the samples are drawn from.
enum class Basis : bool { restricted, unrestricted };

// The LR statistic; with a second level, also that of the fast double bootstrap's sample.
struct RestrictionJob {
  const Model& model;
  const Process<arma::mat>& process;
  Draws draws;
  const Restriction& null;
  Basis basis;
  std::optional<Draws> second_level;

  Index outputs() const { return second_level ? 2 : 1; }
};

// One sample's LR statistic, and what a bootstrap from that sample would simulate and test.
struct Tested {
  double statistic;
  arma::mat coefficients;
  Restriction null;
};

// For restrictions without a closed form, one replicate at a time. NaN if it does not converge.
double iterated_statistic(const Model& model, const arma::mat& factor, const Restriction& null);
Tested iterated_test(const RestrictionJob& job, const arma::mat& factor);

}  // namespace cointboot
