// The inner loops of our own decompositions, for which a call of the BLAS costs more than the work.
// They take four elements at a time, so each `count` is a multiple of `step`.
#pragma once

#include <cstring>

#include "algebra/dense.h"

namespace cointboot::loops {

constexpr Index step = 4;

constexpr Index round_down(Index count) { return count / step * step; }
constexpr Index round_up(Index count) { return round_down(count + step - 1); }

using Pair = double __attribute__((vector_size(2 * sizeof(double))));

inline Pair pair_at(const double* x) { return Pair{x[0], x[1]}; }
inline void put_pair(double* x, Pair value) { std::memcpy(x, &value, sizeof(Pair)); }

inline double inner_product(const double* x, const double* y, std::size_t count) {
  Pair first{};
  Pair second{};
  for (std::size_t i = 0; i < count; i += step) {
    first += pair_at(x + i) * pair_at(y + i);
    second += pair_at(x + i + 2) * pair_at(y + i + 2);
  }
  first += second;
  return first[0] + first[1];
}

inline void subtract_multiple(double* x, double weight, const double* y, std::size_t count) {
  for (std::size_t i = 0; i < count; i += step) {
    const Pair first = pair_at(x + i) - weight * pair_at(y + i);
    const Pair second = pair_at(x + i + 2) - weight * pair_at(y + i + 2);
    put_pair(x + i, first);
    put_pair(x + i + 2, second);
  }
}

// Numbers that stand `stride` apart, or columns that start so.
struct Strided {
  const double* first;
  std::size_t stride;
};

// Adds to x a weighted sum of `terms` columns.
inline void add_columns(double* x, Strided columns, Strided weights, std::size_t terms,
                        std::size_t count) {
  const auto add = [&](std::size_t first, auto&& sums) {
    constexpr std::size_t pairs = sizeof(sums) / sizeof(Pair);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < pairs; ++i) sums[i] = pair_at(x + first + 2 * i);
    for (std::size_t term = 0; term < terms; ++term) {
      const double weight = weights.first[term * weights.stride];
      const double* column = columns.first + term * columns.stride + first;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < pairs; ++i) sums[i] += weight * pair_at(column + 2 * i);
    }
#pragma GCC unroll 4
    for (std::size_t i = 0; i < pairs; ++i) put_pair(x + first + 2 * i, sums[i]);
  };
  Pair wide[step];
  Pair narrow[step / 2];
  std::size_t first = 0;
  for (; first + step < count; first += std::size_t{2} * step) add(first, wide);
  if (first < count) add(first, narrow);
}

}  // namespace cointboot::loops
