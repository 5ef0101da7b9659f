// The engine's entry: B replicates of a job. A job is a null process with what its statistic
// needs; its kernel, which computes the statistic in the lanes, is listed in lanes/kernels.h.
#pragma once

#include <atomic>
#include <variant>

#include "engine/parallel.h"
#include "engine/process.h"

namespace cointboot {

// The simulated series themselves: X_1 ... X_T, one period after another.
struct PathJob {
  Process<arma::mat> process;
  Draws draws;

  Index outputs() const { return process.forcing.n_elem; }
};

struct BiasJob;
struct PresentValueJob;
struct RankJob;
struct RestrictionJob;
struct BoundsJob;
struct WesterlundJob;
struct StretchJob;

using Job =
    std::variant<const PathJob*, const BiasJob*, const RankJob*, const RestrictionJob*,
                 const BoundsJob*, const WesterlundJob*, const StretchJob*, const PresentValueJob*>;

struct Replicates {
  arma::mat values;  // outputs x B, NaN where a replicate failed
  Index redone = 0;  // Samples whose moments lost too many digits, and that were redone by QR

  Index failed() const;
};

// What a kernel gets on each thread.
struct Shift {
  Worker& worker;
  arma::mat& values;
  std::atomic<Index>& redone;
};

// The widest lanes that this processor and build offer: 2, 4 or 8.
int widest_lanes();

Replicates replicate(Job job, Index outputs, Index count, Execution& execution);

template <class SomeJob>
Replicates replicate(const SomeJob& job, Index count, Execution& execution) {
  return replicate(&job, job.outputs(), count, execution);
}

}  // namespace cointboot
