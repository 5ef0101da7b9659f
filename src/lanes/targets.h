// Which instruction sets the kernels are built for, besides the baseline.
#pragma once

// MinGW does not align AVX registers that it spills to the stack, so Windows keeps to the baseline.
#if defined(__x86_64__) && !defined(_WIN32)
#define COINTBOOT_WIDE_LANES
#endif
