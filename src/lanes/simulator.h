// Simulates a process for one block of replicates after another.
#pragma once

#include "lanes/recursion.h"
#include "lanes/resampler.h"

namespace cointboot {

// Periods in a window: as many as leave room in a first-level cache, in whole batches of draws.
inline Index window_steps(Index series) {
  constexpr Index cache_lanes = 28 * 1024 / sizeof(Lane);
  return whole_batches(std::clamp<Index>(cache_lanes / (2 * series), 24, 128));
}

template <class Matrix>
class Simulator {
 public:
  using Vector = VectorFor<Matrix>;

  // Keeps a reference to the process.
  Simulator(const Process<Matrix>& process, const Draws& draws)
      : process_(process), resampler_(process.residuals, draws), feedback_(process) {}

  // From now on each period's shocks are multiplied by its scale.
  void set_scales(Dense scales) { scales_ = std::move(scales); }

  // Simulates the worker's block, and calls visit() after each window of the path.
  template <class Visit>
  void run(PathOf<Vector>& path, Worker& worker, const Visit& visit) {
    const Index periods = process_.forcing.n_cols;
    const Index window = window_steps(path.series());
    path.start(process_.initial);
    for (Index period = 0; period < periods; period += window) {
      if (period > 0) worker.checkpoint();
      path.open(std::min(window, periods - period));
      const bool is_scaled = scales_.size() > 0;
      resampler_.fill(worker.first(), period, path.steps(), path.change(0),
                      is_scaled ? nullptr : process_.forcing.colptr(period));
      if (is_scaled) scale_and_force(path);
      feedback_.advance(path);
      visit();
    }
  }

 private:
  [[gnu::noinline]] void scale_and_force(PathOf<Vector>& path) const {
    const Index p = path.series();
    const auto* forcing = process_.forcing.colptr(path.period());
    Vector* change = path.change(0);
    for (Index t = 0; t < path.steps(); ++t, change += p, forcing += p) {
      const auto scale = broadcast_as<Vector>(scales_[path.period() + t]);
      for (Index i = 0; i < p; ++i) change[i] = forcing[i] + change[i] * scale;
    }
  }

  const Process<Matrix>& process_;
  Resampler<Matrix> resampler_;
  Feedback<Vector> feedback_;
  Dense scales_;
};

}  // namespace cointboot
