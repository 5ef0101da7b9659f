// The library headers that kernels may use. They come before the instruction set is switched,
// because the linker keeps one copy of each of their functions for the whole program. A kernel that
// includes any other does not compile: see lanes/unit.h.
#pragma once

#include "compile_time.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <memory>
#include <new>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#if defined(__x86_64__) && COINTBOOT_WIDTH == 2
#include <emmintrin.h>
#elif defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "engine/boundary.h"
#include "lanes/targets.h"
