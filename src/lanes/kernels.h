// Every kernel, compiled once for each width by width2.cpp, width4.cpp and width8.cpp.
#pragma once

#include "bounds/kernels.h"
#include "lanes/path_kernel.h"
#include "present_value/kernels.h"
#include "rank/kernels.h"
#include "restriction/kernels.h"

namespace cointboot::COINTBOOT_LANES {

// NOLINTNEXTLINE(misc-definitions-in-headers): each width includes this once, in its own namespace
void run(Job job, Shift& shift) {
  const Recycler recycler;
  std::visit([&shift](const auto* chosen) { run_kernel(*chosen, shift); }, job);
}

}  // namespace cointboot::COINTBOOT_LANES
