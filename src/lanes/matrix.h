// A matrix of lanes: one small matrix for each replicate, with Armadillo's names for the same
// things.
#pragma once

#include "lanes/recycler.h"
#include "lanes/single.h"

namespace cointboot {

// Whole-matrix operations stay out of line: copies in every kernel would lengthen the installation.
template <class Vector>
class MatrixOf {
 public:
  using elem_type = Vector;

  MatrixOf() = default;

  // The elements are left unset.
  [[gnu::noinline]] MatrixOf(Index rows, Index cols) : n_rows(rows), n_cols(cols) {
    if (size() == 0) return;
    // Aligned by hand: the allocators' own aligned path is several times slower.
    std::size_t space = (size() + 1) * sizeof(Vector);
    void* start = storage_ = Recycler::take(size() + 1);
    data_ = static_cast<Vector*>(std::align(sizeof(Vector), size() * sizeof(Vector), start, space));
  }

  // The same matrix in every lane.
  [[gnu::noinline]] explicit MatrixOf(const DenseOf<NumberIn<Vector>>& x)
      : MatrixOf(x.n_rows, x.n_cols) {
    for (std::size_t i = 0; i < size(); ++i) data_[i] = x[i] - Vector{};
  }

  [[gnu::noinline]] MatrixOf(const MatrixOf& other) : MatrixOf(other.n_rows, other.n_cols) {
    for (std::size_t i = 0; i < size(); ++i) data_[i] = other.data_[i];
  }
  MatrixOf(MatrixOf&& other) noexcept { swap(other); }
  [[gnu::noinline]] MatrixOf& operator=(MatrixOf other) noexcept {
    swap(other);
    return *this;
  }
  [[gnu::noinline]] ~MatrixOf() {
    if (storage_ != nullptr) Recycler::give_back(storage_, size() + 1);
  }

  std::size_t size() const { return std::size_t{n_rows} * n_cols; }
  Vector* colptr(Index col) { return data_ + std::size_t{col} * n_rows; }
  const Vector* colptr(Index col) const { return data_ + std::size_t{col} * n_rows; }
  Vector& operator()(Index row, Index col) { return colptr(col)[row]; }
  const Vector& operator()(Index row, Index col) const { return colptr(col)[row]; }
  Vector& operator[](std::size_t i) { return data_[i]; }
  const Vector& operator[](std::size_t i) const { return data_[i]; }

  [[gnu::noinline]] void zeros() {
    for (std::size_t i = 0; i < size(); ++i) data_[i] = Vector{};
  }

  [[gnu::noinline]] MatrixOf t() const {
    MatrixOf transposed(n_cols, n_rows);
    for (Index j = 0; j < n_cols; ++j) {
      for (Index i = 0; i < n_rows; ++i) transposed(j, i) = (*this)(i, j);
    }
    return transposed;
  }

  Index n_rows = 0;
  Index n_cols = 0;

 private:
  void swap(MatrixOf& other) noexcept {
    std::swap(n_rows, other.n_rows);
    std::swap(n_cols, other.n_cols);
    std::swap(storage_, other.storage_);
    std::swap(data_, other.data_);
  }

  void* storage_ = nullptr;
  Vector* data_ = nullptr;
};

using LaneMatrix = MatrixOf<Lane>;

[[gnu::noinline]] inline LaneMatrix zeros(Index rows, Index cols) {
  LaneMatrix x(rows, cols);
  x.zeros();
  return x;
}

[[gnu::noinline]] inline LaneMatrix identity(Index size) {
  LaneMatrix x = zeros(size, size);
  for (Index i = 0; i < size; ++i) x(i, i) = broadcast(1.0);
  return x;
}

// The same elements, column after column, in another shape.
inline LaneMatrix reshape(LaneMatrix x, Index rows, Index cols) {
  x.n_rows = rows;
  x.n_cols = cols;
  return x;
}

[[gnu::noinline]] inline LaneMatrix select(Mask condition, LaneMatrix yes, const LaneMatrix& no) {
  for (std::size_t i = 0; i < yes.size(); ++i) yes[i] = select(condition, yes[i], no[i]);
  return yes;
}

template <class... Lanes>
inline LaneMatrix column_of(const Lanes&... values) {
  LaneMatrix column(sizeof...(values), 1);
  Index row = 0;
  ((column[row++] = values), ...);
  return column;
}

template <class Vector>
inline Vector dot(const Vector* a, const Vector* b, Index count) {
  Vector sum{};
  for (Index i = 0; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

[[gnu::noinline]] inline Lane squared_norm(const LaneMatrix& x) {
  return dot(x.colptr(0), x.colptr(0), x.n_rows * x.n_cols);
}

// target += scale source
inline void add_scaled(Lane* target, Lane scale, const Lane* source, Index count) {
  for (Index i = 0; i < count; ++i) target[i] += scale * source[i];
}

[[gnu::noinline]] inline Lane sum_log1p(const LaneMatrix& x, Index first, Index last) {
  Lane sum{};
  for (Index i = first; i < last; ++i) sum += log1p(x[i]);
  return sum;
}

[[gnu::noinline]] inline Lane sum_log_diagonal(const LaneMatrix& x, Index first, Index last) {
  Lane sum{};
  for (Index i = first; i < last; ++i) sum += log(x(i, i));
  return sum;
}

[[gnu::noinline]] inline LaneMatrix operator+(LaneMatrix a, const LaneMatrix& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += b[i];
  return a;
}

[[gnu::noinline]] inline LaneMatrix operator-(LaneMatrix a, const LaneMatrix& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

[[gnu::noinline]] inline LaneMatrix operator*(LaneMatrix x, Lane scale) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scale;
  return x;
}

// a'b
[[gnu::noinline]] inline LaneMatrix cross_product(const LaneMatrix& a, const LaneMatrix& b) {
  LaneMatrix product(a.n_cols, b.n_cols);
  for (Index j = 0; j < b.n_cols; ++j) {
    for (Index i = 0; i < a.n_cols; ++i) product(i, j) = dot(a.colptr(i), b.colptr(j), a.n_rows);
  }
  return product;
}

// b is a LaneMatrix, or a Dense that all lanes share.
template <class Matrix>
[[gnu::noinline]] LaneMatrix multiply(const LaneMatrix& a, const Matrix& b) {
  LaneMatrix product(a.n_rows, b.n_cols);
  const std::size_t rows = a.n_rows;
  const std::size_t terms = a.n_cols;
  for (Index first = 0; first < rows; first += 4) {
    with_constant<4>(a.n_rows - first, [&](auto height) {
      constexpr Index tile = height();
      const auto* column = b.colptr(0);
      Lane* out = product.colptr(0) + first;
      for (Index left = b.n_cols; left > 0; --left, column += b.n_rows, out += rows) {
        Lane sums[tile] = {};
        const Lane* part = a.colptr(0) + first;
        for (std::size_t l = 0; l < terms; ++l, part += rows) {
#pragma GCC unroll 4
          for (Index i = 0; i < tile; ++i) sums[i] += part[i] * column[l];
        }
#pragma GCC unroll 4
        for (Index i = 0; i < tile; ++i) out[i] = sums[i];
      }
    });
  }
  return product;
}

inline LaneMatrix operator*(const LaneMatrix& a, const LaneMatrix& b) { return multiply(a, b); }
inline LaneMatrix operator*(const LaneMatrix& a, const Dense& b) { return multiply(a, b); }

// Copies rows x cols elements; in each matrix the next column lies `stride` elements on.
template <class Vector>
inline void copy_block(const Vector* from, std::size_t from_stride, Vector* to,
                       std::size_t to_stride, std::size_t rows, std::size_t cols) {
  if (from_stride == rows && to_stride == rows) rows *= std::exchange(cols, 1);
  for (; cols > 0; --cols, from += from_stride, to += to_stride) {
    std::memcpy(to, from, rows * sizeof(Vector));
  }
}

// Copies x into the target, from the given corner on.
[[gnu::noinline]] inline void place(LaneMatrix& target, Index row, Index col, const LaneMatrix& x) {
  if (x.size() == 0) return;
  copy_block(x.colptr(0), x.n_rows, &target(row, col), target.n_rows, x.n_rows, x.n_cols);
}

template <class Vector>
[[gnu::noinline]] MatrixOf<Vector> block(const MatrixOf<Vector>& x, Index row, Index col,
                                         Index rows, Index cols) {
  MatrixOf<Vector> part(rows, cols);
  if (part.size() > 0) copy_block(&x(row, col), x.n_rows, part.colptr(0), rows, rows, cols);
  return part;
}

[[gnu::noinline]] inline LaneMatrix beside(const LaneMatrix& left, const LaneMatrix& right) {
  LaneMatrix both(left.n_rows, left.n_cols + right.n_cols);
  place(both, 0, 0, left);
  place(both, 0, left.n_cols, right);
  return both;
}

[[gnu::noinline]] inline LaneMatrix above(const LaneMatrix& top, const LaneMatrix& bottom) {
  LaneMatrix both(top.n_rows + bottom.n_rows, top.n_cols);
  place(both, 0, 0, top);
  place(both, top.n_rows, 0, bottom);
  return both;
}

}  // namespace cointboot
