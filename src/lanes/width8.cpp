// The kernels for 8 lanes: AVX-512.
#define COINTBOOT_WIDTH 8
#include "lanes/prelude.h"

#ifdef COINTBOOT_HAS_WIDTH8

#if defined(__x86_64__) && defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,fma"))), apply_to = function)
#elif defined(__x86_64__)
#pragma GCC push_options
#pragma GCC target("avx512f,avx512dq,fma")
#endif

#include "lanes/unit.h"

#if defined(__x86_64__) && defined(__clang__)
#pragma clang attribute pop
#elif defined(__x86_64__)
#pragma GCC pop_options
#endif

void boundary::run_width8(const char* name, const Node& job, Shift& shift) {
  run_kernel(name, job, shift);
}

double boundary::end_of_width8(double x) { return x + x; }

#endif
