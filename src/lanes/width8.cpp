// The kernels for 8 lanes: AVX-512.
#include "lanes/prelude.h"

#ifdef COINTBOOT_WIDE_LANES

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,fma"))), apply_to = function)
#else
#pragma GCC target("avx512f,avx512dq,fma")
#endif

#define COINTBOOT_WIDTH 8
#define COINTBOOT_LANES width8
#include "lanes/kernels.h"

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
