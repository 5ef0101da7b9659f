// The kernels for 2 lanes: SSE2 or NEON, which every 64-bit processor has.
#define COINTBOOT_WIDTH 2
#include "lanes/prelude.h"

#include "lanes/unit.h"

void boundary::run_width2(const char* name, const Node& job, Shift& shift) {
  run_kernel(name, job, shift);
}
