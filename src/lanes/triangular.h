// Cholesky, QR and triangular solves in the lanes. Nothing pivots, so all lanes take the same
// steps.
#pragma once

#include "lanes/matrix.h"

namespace cointboot::COINTBOOT_LANES {

// Entries (i, first) ... (i, first + Cols - 1) of the Cholesky factor, before their scaling.
template <Index Cols>
inline void eliminate(LaneMatrix& x, Index i, Index first) {
  const std::size_t stride = x.n_rows;
  const Lane* pivot_column = x.colptr(i);
  Lane* columns = x.colptr(first);
  Lane sums[Cols];
#pragma GCC unroll 8
  for (Index j = 0; j < Cols; ++j) sums[j] = columns[j * stride + i];
  for (Index l = 0; l < i; ++l) {
#pragma GCC unroll 8
    for (Index j = 0; j < Cols; ++j) sums[j] -= pivot_column[l] * columns[j * stride + l];
  }
#pragma GCC unroll 8
  for (Index j = 0; j < Cols; ++j) columns[j * stride + i] = sums[j];
}

// Turns the upper triangle of a moment matrix into its factor. Returns the lanes in which some
// column's unexplained share of its sum of squares is below `least_share`, or not a number.
inline Mask cholesky(LaneMatrix& x, double least_share, Worker& worker) {
  constexpr Index tile = 6;
  const Index n = x.n_cols;
  Mask doubtful{};
  for (Index i = 0; i < n; ++i) {
    if (i % 32 == 31) worker.checkpoint();
    const Lane total = x(i, i);
    for (Index first = i; first < n; first += tile) {
      with_constant<tile>(n - first, [&](auto cols) { eliminate<cols()>(x, i, first); });
    }
    doubtful |= ~(x(i, i) > least_share * total);
    const Lane scale = sqrt(x(i, i)) * (1.0 / x(i, i));
    for (Index j = i; j < n; ++j) x(i, j) *= scale;
    for (Index below = i + 1; below < n; ++below) x(below, i) = Lane{};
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

inline LaneMatrix divide_upper(LaneMatrix x, const LaneMatrix& upper) {
  for (Index j = 0; j < x.n_cols; ++j) {
    const Lane scale = 1.0 / upper(j, j);
    for (Index i = 0; i < x.n_rows; ++i) {
      Lane rest = x(i, j);
      for (Index l = 0; l < j; ++l) rest -= x(i, l) * upper(l, j);
      x(i, j) = rest * scale;
    }
  }
  return x;
}

}  // namespace cointboot::COINTBOOT_LANES
