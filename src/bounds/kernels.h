// The bounds tests' and Westerlund's statistics in the lanes.
#pragma once

#include "bounds/lane_sur.h"

namespace cointboot::COINTBOOT_LANES {

inline void run_kernel(const BoundsJob& job, Shift& shift) {
  LaneSur sur(job, shift);
  for_each_block(shift, [&](std::size_t first) { return sur.statistics(first); });
}

// dy over the whole sample, from the initial values on.
inline LaneMatrix all_changes(const Path& path, Index history) {
  LaneMatrix changes(history + path.steps(), 1);
  for (Index t = 0; t < changes.n_rows; ++t) changes[t] = *path.change(t, history);
  return changes;
}

inline void run_kernel(const WesterlundJob& job, Shift& shift) {
  PanelSampler sampler(job.panel);
  for_each_block(shift, [&](std::size_t first) {
    const LaneMatrix& design = sampler.draw(first, shift.worker);
    WesterlundSums<LaneMatrix> sums(job.layout, sampler.units());
    for (Index unit = 0; unit < sampler.units(); ++unit) {
      if (unit % 16 == 15) shift.worker.checkpoint();
      sums.add(block(design, sampler.first_term(unit), 0, sampler.terms(unit), design.n_cols).t(),
               all_changes(sampler.path(unit), job.panel.units[unit].process.initial.n_cols - 1));
    }
    return sums.statistics();
  });
}

}  // namespace cointboot::COINTBOOT_LANES
