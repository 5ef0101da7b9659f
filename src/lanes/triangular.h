// Cholesky, QR and triangular solves in the lanes. Nothing pivots, so all lanes take the same
// steps.
#pragma once

#include "lanes/worker.h"

namespace cointboot {

// Entries (i, first) ... (i, first + Cols - 1) of the Cholesky factor, and the zeros that mirror
// them. The tile that holds the pivot sets the row's `scale`.
template <Index Cols, class Vector>
[[gnu::always_inline]] inline void eliminate(Vector* x, std::size_t size, std::size_t i,
                                             std::size_t first, Vector& scale) {
  Vector* pivot_column = x + i * size;
  Vector* columns = x + first * size;
  Vector sums[Cols];
#pragma GCC unroll 8
  for (Index j = 0; j < Cols; ++j) sums[j] = columns[j * size + i];
  for (std::size_t l = 0; l < i; ++l) {
#pragma GCC unroll 8
    for (Index j = 0; j < Cols; ++j) sums[j] -= pivot_column[l] * columns[j * size + l];
  }
  if (first == i) scale = sqrt(sums[0]) * (1 / sums[0]);
#pragma GCC unroll 8
  for (Index j = 0; j < Cols; ++j) {
    pivot_column[first + j] = Vector{};
    columns[j * size + i] = sums[j] * scale;
  }
}

// Turns the upper triangle of a moment matrix into its factor. Returns the lanes in which some
// column's unexplained share of its sum of squares is below `least_share`, or not a number.
template <class Vector>
[[gnu::flatten, gnu::noinline]] auto cholesky(MatrixOf<Vector>& x, NumberIn<Vector> least_share,
                                              Worker& worker) {
  constexpr Index tile = 6;
  const Index n = x.n_cols;
  decltype(Vector{} < Vector{}) doubtful{};
  for (Index i = 0; i < n; ++i) {
    if (i % 32 == 31) worker.checkpoint();
    const Vector total = x(i, i);
    Vector scale{};
    for (Index first = i; first < n; first += tile) {
      with_constant<tile>(n - first,
                          [&](auto cols) { eliminate<cols()>(x.colptr(0), n, i, first, scale); });
    }
    doubtful |= ~(x(i, i) * x(i, i) > least_share * total);
  }
  return doubtful;
}

// Makes row j of `upper` part of the factor of (upper; rows), by one Householder reflection that
// clears column j of `rows`.
inline void reflect(LaneMatrix& upper, LaneMatrix& rows, Index j) {
  const Lane* column = rows.colptr(j);
  const Lane norm = sqrt(upper(j, j) * upper(j, j) + dot(column, column, rows.n_rows));
  const Lane head = upper(j, j) + norm;
  const Lane scale = reciprocal_or_zero(norm * head);
  upper(j, j) = norm;
  for (Index l = j + 1; l < upper.n_cols; ++l) {
    const Lane weight = scale * (head * upper(j, l) + dot(column, rows.colptr(l), rows.n_rows));
    upper(j, l) = weight * head - upper(j, l);
    add_scaled(rows.colptr(l), -weight, column, rows.n_rows);
  }
}

inline LaneMatrix triangular_factor(LaneMatrix x) {
  LaneMatrix upper = zeros(x.n_cols, x.n_cols);
  for (Index j = 0; j < x.n_cols; ++j) reflect(upper, x, j);
  return upper;
}

inline LaneMatrix solve_upper(const LaneMatrix& upper, LaneMatrix x) {
  for (Index i = x.n_rows; i-- > 0;) {
    const Lane scale = 1.0 / upper(i, i);
    for (Index j = 0; j < x.n_cols; ++j) {
      x(i, j) *= scale;
      add_scaled(x.colptr(j), -x(i, j), upper.colptr(i), i);
    }
  }
  return x;
}

template <class Vector>
MatrixOf<Vector> divide_upper(MatrixOf<Vector> x, const MatrixOf<Vector>& upper) {
  const std::size_t rows = x.n_rows;
  for (Index j = 0; j < x.n_cols; ++j) {
    const Vector* divisors = upper.colptr(j);
    const Vector scale = 1 / divisors[j];
    for (std::size_t i = 0; i < rows; ++i) {
      Vector* row = x.colptr(0) + i;
      Vector rest = row[j * rows];
      for (std::size_t l = 0; l < j; ++l) rest -= row[l * rows] * divisors[l];
      row[j * rows] = rest * scale;
    }
  }
  return x;
}

}  // namespace cointboot
