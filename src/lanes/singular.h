// Singular values in the lanes, by one-sided Jacobi rotations. They keep small values accurate
// beside huge ones, as in an explosive sample, where the eigenvalues of x'x would not.
#pragma once

#include "lanes/triangular.h"

namespace cointboot {

// Makes columns a and b orthogonal. Returns the lanes in which they were still far from it.
template <class Vector, class Count>
inline auto rotate(Vector* a, Vector* b, Count count, NumberIn<Vector> least_cosine) {
  const std::size_t rows = count;
  Vector aa{};
  Vector bb{};
  Vector ab{};
#pragma GCC unroll 8
  for (std::size_t i = 0; i < rows; ++i) {
    aa += a[i] * a[i];
    bb += b[i] * b[i];
    ab += a[i] * b[i];
  }
  // Equal, orthogonal columns then turn by 0, not by 0 / 0.
  const auto tiny = broadcast_as<Vector>(is_single<Vector> ? 1e-15 : 1e-150);
  const Vector gap = abs(bb - aa) + tiny;
  const Vector radius = sqrt(gap * gap + 4 * ab * ab);
  const Vector square = 2 * radius * (gap + radius);
  const Vector scale = sqrt(square) * (1 / square);
  const Vector cosine = (gap + radius) * scale;
  const Vector sine = times_sign(2 * ab, bb - aa) * scale;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < rows; ++i) {
    const Vector first = a[i];
    const Vector second = b[i];
    a[i] = cosine * first - sine * second;
    b[i] = sine * first + cosine * second;
  }
  return ab * ab > least_cosine * least_cosine * aa * bb;
}

// Sweeps converge quadratically, so the last one squares the cosines that it finds.
template <class Vector, class Count>
inline void orthogonalise(MatrixOf<Vector>& x, Count rows, NumberIn<Vector> least_cosine) {
  constexpr int most_sweeps = 40;
  const Index n = x.n_cols;
  const Index rounds = n % 2 == 0 && n > 0 ? n - 1 : n;
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    decltype(Vector{} < Vector{}) unfinished{};
    // A round-robin tournament: a round's pairs share no column, so their rotations overlap in
    // time.
    for (Index round = 0; round < rounds; ++round) {
      for (Index i = 0; i < rounds; ++i) {
        const Index rival = round >= i ? round - i : round + rounds - i;
        const Index j = rival == i ? rounds : rival;
        if (i < j && j < n) unfinished |= rotate(x.colptr(i), x.colptr(j), rows, least_cosine);
      }
    }
    if (!any(reinterpret_cast<Mask>(unfinished))) return;
  }
}

inline void swap_where(Mask condition, Lane& a, Lane& b) {
  const Lane first = select(condition, b, a);
  b = select(condition, a, b);
  a = first;
}

inline Singular<LaneMatrix> left_singular(LaneMatrix x, Vectors vectors) {
  // A wide matrix has the same left vectors as the square that spans its rows.
  if (x.n_cols > x.n_rows) x = triangular_factor(x.t()).t();
  // The values' error is the square of the vectors'.
  const double least_cosine = vectors == Vectors::compute ? 1e-6 : 1e-4;
  with_unrolled<6, 3>(x.n_rows, [&](auto rows) { orthogonalise(x, rows, least_cosine); });

  LaneMatrix squares(x.n_cols, 1);
  const Index rows = vectors == Vectors::compute ? x.n_rows : 0;
  for (Index j = 0; j < x.n_cols; ++j) {
    squares[j] = dot(x.colptr(j), x.colptr(j), x.n_rows);
    if (rows > 0) {
      const Lane scale = reciprocal_or_zero(sqrt(squares[j]));
      for (Index i = 0; i < rows; ++i) x(i, j) *= scale;
    }
    for (Index l = j; l > 0; --l) {
      const Mask misplaced = squares[l] > squares[l - 1];
      swap_where(misplaced, squares[l], squares[l - 1]);
      for (Index i = 0; i < rows; ++i) swap_where(misplaced, x(i, l), x(i, l - 1));
    }
  }
  return {std::move(squares), std::move(x)};
}

}  // namespace cointboot
