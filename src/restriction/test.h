// The VECM under restrictions, and the likelihood-ratio test of them with its bootstraps.
#pragma once

#include <vector>

#include "model/bartlett.h"
#include "model/standardise.h"
#include "restriction/jobs.h"

namespace cointboot {

// A model in standardised coordinates, fitted under a restriction given in the user's.
class RestrictedFit {
 public:
  RestrictedFit(const Model& model, Restriction given);

  Standardised coordinates;
  Sample sample;
  Restriction restriction;
  Maximum maximum;
  arma::mat alpha;
  arma::mat coefficients;
  double statistic;  // LR against the same rank without restrictions
};

struct RestrictionOptions {
  Draws draws;
  Index replicates;  // B; 0 skips the bootstrap
  bool fast_double;
  Index seasons;  // 1 without seasonal dummies
};

struct BasisResult {
  BartlettTerms bartlett;
  bool stable;
  Replicates replicates;
};

BasisResult test_restriction(const RestrictedFit& fit, Basis basis,
                             const RestrictionOptions& options, Execution& execution);

}  // namespace cointboot
