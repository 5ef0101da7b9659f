// Values that all lanes share. For algebra on them, make a LaneMatrix of them.
#pragma once

namespace cointboot {

template <class Number>
class DenseOf {
 public:
  using elem_type = Number;

  DenseOf() : DenseOf(0, 0) {}
  DenseOf(Index rows, Index cols) : n_rows(rows), n_cols(cols), data_(size()) {}  // Of zeros
  DenseOf(const Number* values, Index rows, Index cols) : DenseOf(rows, cols) {
    if (size() > 0) std::memcpy(colptr(0), values, size() * sizeof(Number));
  }

  std::size_t size() const { return std::size_t{n_rows} * n_cols; }
  Number* colptr(Index col) {
    return reinterpret_cast<Number*>(data_.data()) + std::size_t{col} * n_rows;
  }
  const Number* colptr(Index col) const {
    return reinterpret_cast<const Number*>(data_.data()) + std::size_t{col} * n_rows;
  }
  Number& operator()(Index row, Index col) { return colptr(col)[row]; }
  Number operator()(Index row, Index col) const { return colptr(col)[row]; }
  Number& operator[](std::size_t i) { return colptr(0)[i]; }
  Number operator[](std::size_t i) const { return colptr(0)[i]; }

  DenseOf t() const {
    DenseOf transposed(n_cols, n_rows);
    for (Index j = 0; j < n_cols; ++j) {
      for (Index i = 0; i < n_rows; ++i) transposed(j, i) = (*this)(i, j);
    }
    return transposed;
  }

  Index n_rows;
  Index n_cols;

 private:
  // A type of this unit's own, so that its vector's code is not shared with other units either.
  struct Element {
    Number value;
  };

  std::vector<Element> data_;
};

using Dense = DenseOf<double>;

}  // namespace cointboot
