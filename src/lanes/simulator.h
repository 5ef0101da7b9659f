// Simulates a process for one block of replicates after another.
#pragma once

#include "lanes/recursion.h"
#include "lanes/resampler.h"

namespace cointboot::COINTBOOT_LANES {

// Periods in a window: as many as leave room in a first-level cache, in whole batches of draws.
inline Index window_steps(Index series) {
  constexpr Index cache_lanes = 28 * 1024 / sizeof(Lane);
  return Generator::whole_batches(std::clamp<Index>(cache_lanes / (2 * series), 24, 128));
}

template <class Matrix>
class Simulator {
 public:
  // Keeps a reference to the process.
  Simulator(const Process<Matrix>& process, const Draws& draws)
      : process_(process), resampler_(process.residuals, draws), recursion_(process) {}

  // Calls visit() after each window of the path.
  template <class Visit>
  void run(std::size_t replicate, Path& path, Worker& worker, const Visit& visit) {
    const Index periods = process_.forcing.n_cols;
    const Index window = window_steps(path.series());
    path.start(process_.initial);
    for (Index period = 0; period < periods; period += window) {
      if (period > 0) worker.checkpoint();
      path.open(std::min(window, periods - period));
      resampler_.fill(replicate, period, path.steps(), path.change(0));
      recursion_.advance(path);
      visit();
    }
  }

 private:
  const Process<Matrix>& process_;
  Resampler<Matrix> resampler_;
  Recursion<Matrix> recursion_;
};

// A kernel's loop. statistics(first) returns the outputs of replicates first ... first + width - 1.
template <class Statistics>
inline void for_each_block(Shift& shift, const Statistics& statistics) {
  while (const std::optional<Range> range = shift.worker.next()) {
    for (std::size_t first = range->first; first < range->last; first += width) {
      const LaneMatrix outputs = statistics(first);
      for (Index lane = 0; lane < width && first + lane < range->last; ++lane) {
        double* column = shift.values.colptr(static_cast<Index>(first + lane));
        for (std::size_t i = 0; i < outputs.size(); ++i) column[i] = outputs[i][lane];
      }
    }
  }
}

}  // namespace cointboot::COINTBOOT_LANES
