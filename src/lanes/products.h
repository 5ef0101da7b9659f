// Sums of products over time, in tiles that fill the registers. Most of a long sample's time is
// spent here.
#pragma once

#include "lanes/matrix.h"

namespace cointboot {

// `count` neighbouring variables, whose next period lies `stride` elements on.
template <class Vector>
struct Variables {
  const Vector* first;
  Index count;
  Index stride;
};

enum class Part : bool { whole, upper };

// GCC would load an operand again for each use, and the loads would then set the pace.
template <class Vector>
[[gnu::always_inline]] inline Vector load_once(const volatile Vector* x) {
  return *x;
}

template <Index Rows, Index Cols, Part Wanted, class Vector>
[[gnu::noinline]] void add_tile(const Vector* a, std::size_t a_stride, const Vector* b,
                                std::size_t b_stride, Index steps, Vector* sums,
                                std::size_t sums_stride) {
  // A few sums would wait on themselves, so odd and even periods are summed apart if the 16
  // registers have room.
  constexpr Index count = Wanted == Part::whole ? Rows * Cols : Rows * (Rows + 1) / 2;
  constexpr Index copies = 2 * count + Cols < 16 ? 2 : 1;
  Vector tile[copies][Rows][Cols] = {};
  const auto add_period = [&](Vector(&own)[Rows][Cols]) __attribute__((always_inline)) {
    Vector right[Cols];
#pragma GCC unroll 8
    for (Index i = 0; i < Rows; ++i) {
      const Vector left = load_once(a + i);
#pragma GCC unroll 8
      for (Index j = 0; j < Cols; ++j) {
        if (i == 0) right[j] = load_once(b + j);
        if (Wanted == Part::whole || i <= j) own[i][j] += left * right[j];
      }
    }
    a += a_stride;
    b += b_stride;
  };
  if (steps % copies != 0) add_period(tile[0]);
  for (Index left = steps / copies; left > 0; --left) {
    add_period(tile[0]);
    if constexpr (copies > 1) add_period(tile[1]);
  }
#pragma GCC unroll 8
  for (Index j = 0; j < Cols; ++j) {
#pragma GCC unroll 8
    for (Index i = 0; i < Rows; ++i) {
      if constexpr (copies > 1) tile[0][i][j] += tile[1][i][j];
      if (Wanted == Part::whole || i <= j) sums[j * sums_stride + i] += tile[0][i][j];
    }
  }
}

// The size of the next tile. One left over would wait on its own sums, so 4 + 1 becomes 3 + 2.
constexpr Index next_tile(Index left, Index most) {
  return left == most + 1 ? most - 1 : std::min(left, most);
}

// sums(i, first_col + j) += the sum over t of a_i(t) b_j(t). Part::upper skips j < i, and needs at
// least as many b as a.
template <class Vector>
inline void add_products(const Variables<Vector>& a, const Variables<Vector>& b, Index steps,
                         MatrixOf<Vector>& sums, Index first_col = 0, Part part = Part::whole) {
  constexpr Index most_rows = 4;
  for (Index i = 0; i < a.count; i += next_tile(a.count - i, most_rows)) {
    with_constant<most_rows>(next_tile(a.count - i, most_rows), [&](auto height) {
      constexpr Index rows = height();
      // The sums, a row's operand and those of the columns must fit in 16 registers.
      constexpr Index most_cols = 15 / (rows + 1);
      Index j = 0;
      if (part == Part::upper) {
        add_tile<rows, rows, Part::upper>(a.first + i, a.stride, b.first + i, b.stride, steps,
                                          &sums(i, first_col + i), sums.n_rows);
        j = i + rows;
      }
      for (; j < b.count; j += next_tile(b.count - j, most_cols)) {
        with_constant<most_cols>(next_tile(b.count - j, most_cols), [&](auto cols) {
          add_tile<rows, cols(), Part::whole>(a.first + i, a.stride, b.first + j, b.stride, steps,
                                              &sums(i, first_col + j), sums.n_rows);
        });
      }
    });
  }
}

}  // namespace cointboot
