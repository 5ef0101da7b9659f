// The kernels for 2 lanes: SSE2 or NEON, which every 64-bit processor has.
#include "lanes/prelude.h"

#define COINTBOOT_WIDTH 2
#define COINTBOOT_LANES width2
#include "lanes/kernels.h"
