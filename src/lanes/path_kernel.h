// The kernel that returns the simulated series themselves.
#pragma once

#include "lanes/simulator.h"

namespace cointboot::COINTBOOT_LANES {

inline void run_kernel(const PathJob& job, Shift& shift) {
  const Index p = job.process.initial.n_rows;
  Simulator<arma::mat> simulator(job.process, job.draws);
  Path path(p, job.process.initial.n_cols, window_steps(p));
  for_each_block(shift, [&](std::size_t first) {
    LaneMatrix levels(p, job.process.forcing.n_cols);
    simulator.run(first, path, shift.worker, [&] {
      std::memcpy(levels.colptr(path.period()), path.level(1), sizeof(Lane) * p * path.steps());
    });
    return levels;
  });
}

}  // namespace cointboot::COINTBOOT_LANES
