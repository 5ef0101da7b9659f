// The bootstrap rank tests of Cavaliere, Rahbek and Taylor (2012, CRT), Cavaliere, Taylor and
// Trenkler (2013, CTT) and Swensen (2006): the null process of each, and its replicates.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/replicate.h"
#include "model/bartlett.h"

namespace cointboot {

enum class RankStatistic : bool { trace, eigen };

enum class RankBootstrap : std::uint8_t { bias_corrected, restricted, swensen };

// What to do when the process has a root outside the unit circle.
enum class RootRule : std::uint8_t { ignore, switch_back, shrink, stop };

struct RankOptions {
  RankStatistic statistic;
  RankBootstrap bootstrap;
  Draws draws;
  Index replicates;       // B; 0 skips the bootstrap
  Index bias_replicates;  // B1
  RootRule roots;
  bool correct_alpha;
  Start start;
  bool fast_double;
  bool may_screen;    // Whether a replicate far from the observed statistic may have fewer digits
  arma::mat weights;  // What each period's residuals are multiplied by; empty for 1
  arma::mat scales;   // For each order: what puts its statistic on the scale of the observed one
  Index seasons;      // 1 without seasonal dummies
};

struct RankResult {
  arma::cx_vec estimate_roots;
  arma::cx_vec process_roots;
  BartlettTerms bartlett;
  double correction = 0;  // The share of the estimated bias that was taken off
  Index bias_failures = 0;
  Replicates replicates;  // None if RootRule::stop applied
};

// The observed `statistics`, one for each rank or none, are what replicates are screened against.
std::vector<RankResult> test_ranks(const Model& model, const std::vector<Index>& ranks,
                                   const std::vector<double>& statistics,
                                   const RankOptions& options, Execution& execution);

}  // namespace cointboot
