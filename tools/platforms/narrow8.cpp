// The kernels for 8 lanes in the baseline's instructions, for processors without AVX-512.
#define COINTBOOT_WIDTH 8
#include "lanes/prelude.h"

#define COINTBOOT_ANY_PROCESSOR
#include "lanes/unit.h"

void boundary::run_width8(const char* name, const Node& job, Shift& shift) {
  run_kernel(name, job, shift);
}

void boundary::run_width2(const char* name, const Node&, Shift&) { refuse("not built", name); }
void boundary::run_width4(const char* name, const Node&, Shift&) { refuse("not built", name); }
