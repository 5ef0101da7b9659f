// The kernels for 4 lanes: AVX2.
#include "lanes/prelude.h"

#ifdef COINTBOOT_WIDE_LANES

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
#endif

#define COINTBOOT_WIDTH 4
#define COINTBOOT_LANES width4
#include "lanes/kernels.h"

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
