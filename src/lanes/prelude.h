// Everything that the kernels share with the rest of the program. It is included before the
// instruction set is switched: the linker keeps one copy of each inline function, and a copy with
// AVX in it would crash an older processor.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <new>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "bounds/jobs.h"
#include "engine/replicate.h"
#include "lanes/targets.h"
#include "present_value/jobs.h"
#include "rank/jobs.h"
#include "restriction/jobs.h"
