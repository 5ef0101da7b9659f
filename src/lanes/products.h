// Sums of products over time, in tiles that fill the registers. Most of a long sample's time is
// spent here.
#pragma once

#include "lanes/matrix.h"

namespace cointboot::COINTBOOT_LANES {

// `count` neighbouring variables, whose next period lies `stride` elements on.
template <class Number>
struct Variables {
  const Number* first;
  Index count;
  Index stride;
};

template <Index Rows, Index Cols, class Number>
[[gnu::noinline]] void add_tile(const Number* a, Index a_stride, const Lane* b, Index b_stride,
                                Index steps, Lane* sums, std::size_t sums_stride) {
  Lane tile[Rows][Cols] = {};
  for (Index t = 0; t < steps; ++t, a += a_stride, b += b_stride) {
#pragma GCC unroll 8
    for (Index i = 0; i < Rows; ++i) {
#pragma GCC unroll 8
      for (Index j = 0; j < Cols; ++j) tile[i][j] += a[i] * b[j];
    }
  }
#pragma GCC unroll 8
  for (Index j = 0; j < Cols; ++j) {
#pragma GCC unroll 8
    for (Index i = 0; i < Rows; ++i) sums[j * sums_stride + i] += tile[i][j];
  }
}

enum class Part : bool { whole, upper };

// sums(i, first_col + j) += the sum over t of a_i(t) b_j(t). Part::upper may skip j < i.
template <class Number>
inline void add_products(const Variables<Number>& a, const Variables<Lane>& b, Index steps,
                         LaneMatrix& sums, Index first_col = 0, Part part = Part::whole) {
  constexpr Index most_rows = 4;
  constexpr Index most_sums = 12;  // Of 16 registers, the rest hold the operands.
  for (Index i = 0; i < a.count;) {
    // Five rows left are split 3 + 2, not 4 + 1.
    const Index left = a.count - i;
    const Index height = left == most_rows + 1 ? most_rows - 1 : std::min(left, most_rows);
    with_constant<most_rows>(height, [&](auto rows) {
      constexpr Index most_cols = std::min<Index>(most_sums / decltype(rows)::value, 8);
      for (Index j = part == Part::upper ? i : 0; j < b.count; j += most_cols) {
        with_constant<most_cols>(b.count - j, [&](auto cols) {
          add_tile<decltype(rows)::value, cols()>(a.first + i, a.stride, b.first + j, b.stride,
                                                  steps, &sums(i, first_col + j), sums.n_rows);
        });
      }
    });
    i += height;
  }
}

}  // namespace cointboot::COINTBOOT_LANES
