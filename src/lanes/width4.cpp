// The kernels for 4 lanes: AVX2, or two NEON vectors.
#define COINTBOOT_WIDTH 4
#include "lanes/prelude.h"

#ifdef COINTBOOT_HAS_WIDTH4

#if defined(__x86_64__) && defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#elif defined(__x86_64__)
#pragma GCC push_options
#pragma GCC target("avx2,fma")
#endif

#include "lanes/unit.h"

#if defined(__x86_64__) && defined(__clang__)
#pragma clang attribute pop
#elif defined(__x86_64__)
#pragma GCC pop_options
#endif

void boundary::run_width4(const char* name, const Node& job, Shift& shift) {
  run_kernel(name, job, shift);
}

double boundary::end_of_width4(double x) { return x + x; }

#endif
