#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "algebra/dense.h"
#include "algebra/loops.h"

namespace cointboot {

arma::mat block(const arma::mat& x, Index row, Index col, Index rows, Index cols) {
  if (rows == 0 || cols == 0) return {rows, cols, arma::fill::zeros};
  return x.submat(row, col, arma::size(rows, cols));
}

arma::mat beside(const arma::mat& left, const arma::mat& right) {
  return arma::join_rows(left, right);
}

arma::mat above(const arma::mat& top, const arma::mat& bottom) {
  return arma::join_cols(top, bottom);
}

// Rcpp::checkUserInterrupt() would turn the error of a time limit into an interrupt.
void poll_r() {
  Rcpp::unwindProtect([]() -> SEXP {
    R_CheckUserInterrupt();
    return R_NilValue;
  });
}

namespace {

// The QR decomposition is written out: LAPACK's takes several times as long on the reference BLAS,
// which R ships with, and cannot be interrupted.
//
// Makes `row` row j of the factor of (factor so far; rows), by one Householder reflection that
// clears column j of `rows`. The columns are scaled to about 1.
void reflect(double* row, arma::mat& rows, Index j) {
  constexpr double negligible = 1e-280;
  const double* column = rows.colptr(j);
  const double squares = loops::inner_product(column, column, rows.n_rows);
  if (squares < negligible) return;
  const double norm = std::sqrt(row[j] * row[j] + squares);
  const double head = row[j] + norm;
  const double scale = 1 / (norm * head);
  row[j] = norm;
  for (Index l = j + 1; l < rows.n_cols; ++l) {
    double* other = rows.colptr(l);
    const double weight =
        scale * (head * row[l] + loops::inner_product(column, other, rows.n_rows));
    row[l] = weight * head - row[l];
    loops::subtract_multiple(other, weight, column, rows.n_rows);
  }
}

// Dividing by it is exact, and leaves no square to overflow.
double power_of_two_near(const double* x, Index count) {
  double largest = 0;
  for (Index i = 0; i < count; ++i) largest = std::max(largest, std::abs(x[i]));
  return std::isnormal(largest) ? std::ldexp(1.0, std::ilogb(largest)) : 1;
}

// A singular system gives NaN, as it does in the lanes, for the caller to count or refuse.
void spoil_if_singular(arma::mat& solution, const arma::mat& upper) {
  for (Index i = 0; i < upper.n_cols; ++i) {
    if (upper(i, i) == 0) solution.fill(arma::datum::nan);
  }
}

}  // namespace

GrowingFactor::GrowingFactor(const arma::mat& x)
    : source_(&x),
      units_(x.n_cols, arma::fill::none),
      lower_(x.n_cols, x.n_cols, arma::fill::zeros) {
  for (Index j = 0; j < x.n_cols; ++j) units_[j] = power_of_two_near(x.colptr(j), x.n_rows);
}

void GrowingFactor::add_rows(Index first, Index end) {
  constexpr Index rows_at_once = 64;  // So that they stay in the cache
  constexpr std::size_t work_of_a_moment = 50'000'000;
  const Index n = lower_.n_cols;
  arma::mat rows;
  std::size_t work = 0;
  for (; first < end; first += rows_at_once) {
    const Index count = std::min(rows_at_once, end - first);
    rows.zeros(loops::round_up(count), n);
    for (Index j = 0; j < n; ++j) {
      const double scale = 1 / units_[j];
      for (Index i = 0; i < count; ++i) rows.at(i, j) = scale * source_->at(first + i, j);
    }
    for (Index j = 0; j < n; ++j) {
      reflect(lower_.colptr(j), rows, j);
      work += std::size_t{count} * (n - j);
      if (work < work_of_a_moment) continue;
      poll_r();
      work = 0;
    }
  }
}

arma::mat GrowingFactor::upper() const {
  arma::mat upper(arma::size(lower_), arma::fill::zeros);
  for (Index j = 0; j < upper.n_cols; ++j) {
    for (Index i = 0; i <= j; ++i) upper.at(i, j) = units_[j] * lower_.at(j, i);
  }
  return upper;
}

bool GrowingFactor::is_faint() const {
  for (Index j = 0; j < lower_.n_cols; ++j) {
    if (lower_.at(j, j) < 1e-100) return true;
  }
  return false;
}

arma::mat triangular_factor(const arma::mat& x) {
  GrowingFactor factor(x);
  factor.add_rows(0, x.n_rows);
  return factor.upper();
}

double least_pivot(const arma::mat& factor) {
  double least = 1;
  for (Index j = 0; j < factor.n_cols; ++j) {
    const double share = factor(j, j) / arma::norm(factor.col(j));
    least = std::min(least, std::isfinite(share) ? share : 0);
  }
  return least;
}

arma::mat solve_upper(const arma::mat& upper, arma::mat x) {
  if (x.n_rows != upper.n_cols) throw std::logic_error("solve_upper(): the sizes differ");
  for (Index j = 0; j < x.n_cols; ++j) {
    for (Index i = x.n_rows; i-- > 0;) {
      const double solved = x.at(i, j) /= upper(i, i);
      for (Index l = 0; l < i; ++l) x.at(l, j) -= solved * upper.at(l, i);
    }
  }
  spoil_if_singular(x, upper);
  return x;
}

arma::mat divide_upper(arma::mat x, const arma::mat& upper) {
  if (x.n_cols != upper.n_cols) throw std::logic_error("divide_upper(): the sizes differ");
  for (Index j = 0; j < x.n_cols; ++j) {
    double* column = x.colptr(j);
    for (Index l = 0; l < j; ++l) {
      const double weight = upper(l, j);
      const double* solved = x.colptr(l);
      for (Index i = 0; i < x.n_rows; ++i) column[i] -= weight * solved[i];
    }
    const double pivot = upper(j, j);
    for (Index i = 0; i < x.n_rows; ++i) column[i] /= pivot;
  }
  spoil_if_singular(x, upper);
  return x;
}

// arma::eig_gen() would compile the algebra of complex eigenvectors too.
arma::cx_vec eigenvalues(arma::mat x) {
  const Index n = x.n_rows;
  arma::cx_vec values(n);
  if (n == 0) return values;
  arma::mat parts(n, 2);
  arma::blas_int info = 1;
  if (x.is_finite()) {
    char no_vectors = 'N';
    auto size = static_cast<arma::blas_int>(n);
    arma::blas_int work_size = (n < 64 ? 4 : 128) * size;  // Only a large matrix gains from more
    arma::vec work(static_cast<Index>(work_size), arma::fill::none);
    double unused = 0;
    arma::lapack::geev(&no_vectors, &no_vectors, &size, x.memptr(), &size, parts.colptr(0),
                       parts.colptr(1), &unused, &size, &unused, &size, work.memptr(), &work_size,
                       &info);
  }
  if (info != 0) parts.fill(arma::datum::nan);
  for (Index i = 0; i < n; ++i) values[i] = {parts(i, 0), parts(i, 1)};
  return values;
}

Singular<arma::mat> left_singular(const arma::mat& x, Vectors vectors) {
  const Index count = std::min(x.n_rows, x.n_cols);
  arma::vec values;
  arma::mat left;
  arma::mat unused;
  const bool solved = count > 0 && x.is_finite() &&
                      (vectors == Vectors::compute ? arma::svd_econ(left, values, unused, x, "left")
                                                   : arma::svd(values, x));
  if (solved) return {arma::square(values), left};
  const auto missing = arma::fill::value(arma::datum::nan);
  return {arma::mat(count, 1, missing), arma::mat(x.n_rows, count, missing)};
}

double sum_log1p(const arma::mat& x, Index first, Index last) {
  double sum = 0;
  for (Index i = first; i < last; ++i) sum += std::log1p(x(i));
  return sum;
}

double sum_log_diagonal(const arma::mat& x, Index first, Index last) {
  double sum = 0;
  for (Index i = first; i < last; ++i) sum += std::log(x(i, i));
  return sum;
}

arma::mat extend_to_basis(const arma::mat& x) {
  if (x.n_cols == 0) return arma::eye(x.n_rows, x.n_rows);
  arma::mat basis;
  arma::mat unused;
  if (!arma::qr(basis, unused, x)) throw std::runtime_error("the QR decomposition failed");
  return basis;
}

}  // namespace cointboot
