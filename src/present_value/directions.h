// The dense algebra of a search, which takes most of a joint system's time.
//
// A long search magnifies rounding errors until they decide where it ends. Seeded results depend on
// that, so the sums here and in restrictions.h must keep the order of their terms.
#pragma once

#include "lanes/triangular.h"

namespace cointboot {

// target += the sum over l < count of weights[l] times the `length` numbers from x + l stride on.
[[gnu::noinline]] inline void add_combination(Lane* target, Index length, const Lane* x,
                                              std::size_t stride, const Lane* weights,
                                              Index count) {
  constexpr Index tile = 9;  // Sums that stay in registers
  for (; length >= tile; length -= tile, target += tile, x += tile) {
    Lane sums[tile];
#pragma GCC unroll 9
    for (Index i = 0; i < tile; ++i) sums[i] = target[i];
    for (std::size_t l = 0; l < count; ++l) {
#pragma GCC unroll 9
      for (Index i = 0; i < tile; ++i) sums[i] += weights[l] * x[l * stride + i];
    }
#pragma GCC unroll 9
    for (Index i = 0; i < tile; ++i) target[i] = sums[i];
  }
  for (std::size_t l = 0; l < count; ++l) add_scaled(target, weights[l], x + l * stride, length);
}

// One pass over the columns of x from `first` to `end`. Each loses its number's multiple of column
// j - 1, and its number becomes its product with column j.
[[gnu::noinline]] inline void sweep(LaneMatrix& x, Index j, Index first, Index end, Lane* numbers) {
  constexpr Index tile = 4;
  const std::size_t rows = x.n_rows;
  const Lane* last = x.colptr(j > 0 ? j - 1 : 0);
  const Lane* pivot = x.colptr(j);
  for (; first < end; first += tile) {
    with_constant<tile>(end - first, [&](auto count) {
      constexpr Index cols = count();
      Lane* target = x.colptr(first);
      Lane multiples[cols];
      Lane sums[cols] = {};
#pragma GCC unroll 4
      for (Index l = 0; l < cols; ++l) multiples[l] = numbers[first + l];
      for (std::size_t i = 0; i < rows; ++i) {
        const Lane taken = last[i];
        Lane own;
#pragma GCC unroll 4
        for (Index l = 0; l < cols; ++l) {
          const Lane rest = target[l * rows + i] -= multiples[l] * taken;
          if (l == 0) own = pivot[i];  // Only now, since it may be that target
          sums[l] += own * rest;
        }
      }
#pragma GCC unroll 4
      for (Index l = 0; l < cols; ++l) numbers[first + l] = sums[l];
    });
  }
}

// Takes each column of x out of the later ones. at_pivot(j, sum of squares) sees column j once it
// is final. multiple(j, l, product) says how much of it column l loses.
template <class AtPivot, class Multiple>
void eliminate_columns(LaneMatrix& x, Worker& worker, const AtPivot& at_pivot,
                       const Multiple& multiple) {
  // A panel's columns stay in the cache while all earlier ones pass.
  constexpr Index cache_lanes = 24 * 1024 / sizeof(Lane);
  const Index panel = std::max<Index>(cache_lanes / x.n_rows, 4);
  LaneMatrix numbers = zeros(x.n_cols, 1);
  for (Index first = 0; first < x.n_cols; first += panel) {
    if (first > 0) worker.checkpoint();
    const Index end = std::min(first + panel, x.n_cols);
    for (Index j = 0; j < end; ++j) {
      if (j >= first) {
        sweep(x, j, j, j + 1, numbers.colptr(0));
        at_pivot(j, numbers[j]);
      }
      const Index later = std::max(j + 1, first);
      sweep(x, j, later, end, numbers.colptr(0));
      for (Index l = later; l < end; ++l) numbers[l] = multiple(j, l, numbers[l]);
    }
  }
}

// gradients = basis root, with an orthonormal basis. A gradient that depends on those before it is
// left out: its column of the basis is zero, and its pivot is infinite.
struct Directions {
  LaneMatrix basis;
  LaneMatrix root;
  LaneMatrix rank;  // 1 x 1

  // Gram and Schmidt's method, which unlike Householder's can pass over a column.
  [[gnu::noinline]] Directions(LaneMatrix gradients, Worker& worker)
      : basis(std::move(gradients)), root(zeros(basis.n_cols, basis.n_cols)), rank(zeros(1, 1)) {
    constexpr double least_share = 1e-18;
    const auto normalise = [&](Index j, Lane own) {
      const Mask is_dependent = own <= least_share * (own + dot(root.colptr(j), root.colptr(j), j));
      root(j, j) =
          select(is_dependent, broadcast(std::numeric_limits<double>::infinity()), sqrt(own));
      const Lane scale = 1.0 / root(j, j);
      Lane* column = basis.colptr(j);
      for (Index i = 0, rows = basis.n_rows; i < rows; ++i) column[i] *= scale;
      rank[0] += select(is_dependent, Lane{}, broadcast(1.0));
    };
    eliminate_columns(basis, worker, normalise,
                      [&](Index j, Index l, Lane product) { return root(j, l) = product; });
  }

  // How far along each direction the restrictions' values are from zero, as one row.
  [[gnu::noinline]] LaneMatrix distances(const LaneMatrix& values) const {
    return divide_upper(reshape(values, 1, root.n_cols), root);
  }

  // The same for each row of x, a few rows at a time so that they stay in the cache.
  LaneMatrix distances_by_row(LaneMatrix x) const {
    constexpr Index few = 9;
    const LaneMatrix minus_root = root * broadcast(-1.0);
    for (Index first = 0; first < x.n_rows; first += few) {
      const Index count = std::min(few, x.n_rows - first);
      for (Index j = 0; j < x.n_cols; ++j) {
        add_combination(&x(first, j), count, &x(first, 0), x.n_rows, minus_root.colptr(j), j);
        const Lane scale = 1.0 / root(j, j);
        for (Index i = first; i < first + count; ++i) x(i, j) *= scale;
      }
    }
    return x;
  }
};

}  // namespace cointboot
