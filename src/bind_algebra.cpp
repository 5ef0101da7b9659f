// Small steps for which R's own functions spend longer on their arguments than on the work, which
// adds up in a Monte Carlo study.
#include <algorithm>
#include <cmath>
#include <vector>

#include "bind.h"

namespace cb = cointboot;

namespace {

// A quantile of the draws times `sign`, at or below the median. The first draws give a bound under
// which it nearly always lies, so that only the `tail` below that bound has to be searched.
double lower_quantile(const std::vector<double>& draws, double sign, double probability,
                      std::vector<double>& tail) {
  const std::size_t count = draws.size();
  if (count == 0) return NA_REAL;
  const double position = std::max(probability * static_cast<double>(count + 1) - 1, 0.0);
  const auto below = static_cast<std::size_t>(position + 1e-9);
  const auto keep = [&](std::size_t first_draws, double bound) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < first_draws; ++i) {
      tail[kept] = sign * draws[i];
      kept += tail[kept] <= bound ? 1 : 0;
    }
    return kept;
  };
  const auto nth = [&](std::size_t n, std::size_t among) {
    std::nth_element(tail.data(), tail.data() + n, tail.data() + among);
    return tail[n];
  };
  tail.resize(count);
  const std::size_t pilot = keep(count / 16 + 1, R_PosInf);
  std::size_t kept = keep(count, nth(std::min(below / 10 + 2, pilot - 1), pilot));
  if (kept < below + 2) kept = keep(count, R_PosInf);

  const double low = nth(below, kept);
  const double weight = position - static_cast<double>(below);
  if (weight < 1e-9) return low;
  const double high = *std::min_element(tail.data() + below + 1, tail.data() + kept);
  return (1 - weight) * low + weight * high;
}

}  // namespace

// Standard deviations, with the number of rows as the divisor.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector column_spreads_cpp(const arma::mat& x) {
  return cb::wrap_vector(arma::stddev(x, 1));
}

// The R of x = QR.
// [[Rcpp::export(rng = false)]]
arma::mat triangular_factor_cpp(const arma::mat& x) { return cb::triangular_factor(x); }

// That of a constant and the columns of x.
// [[Rcpp::export(rng = false)]]
double least_pivot_cpp(const arma::mat& x) {
  return cb::least_pivot(cb::triangular_factor(cb::beside(arma::ones(x.n_rows, 1), x)));
}

// R^-1, whose product with its transpose is (x'x)^-1.
// [[Rcpp::export(rng = false)]]
arma::mat inverse_factor_cpp(const arma::mat& x) {
  return cb::solve_upper(cb::triangular_factor(x), arma::eye(x.n_cols, x.n_cols));
}

// The quantiles of type 6 in each row of a matrix with `rows` rows, without its NaNs. A band has
// hundreds of rows, and sorting them in R would take longer than drawing them.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix row_quantiles_cpp(const Rcpp::NumericVector& x, int rows,
                                      const std::vector<double>& probabilities) {
  Rcpp::NumericMatrix quantiles(rows, static_cast<int>(probabilities.size()));
  const double* values = x.begin();
  const R_xlen_t size = x.size();
  std::vector<double> draws;
  std::vector<double> tail;
  for (int row = 0; row < rows; ++row) {
    if (row % 64 == 63) Rcpp::checkUserInterrupt();
    draws.clear();
    for (R_xlen_t i = row; i < size; i += rows) {
      if (!std::isnan(values[i])) draws.push_back(values[i]);
    }
    for (int j = 0; j < quantiles.ncol(); ++j) {
      const double probability = probabilities[j];
      const double sign = probability > 0.5 ? -1 : 1;
      quantiles(row, j) =
          sign * lower_quantile(draws, sign, std::min(probability, 1 - probability), tail);
    }
  }
  return quantiles;
}

// The largest modulus of a square matrix's eigenvalues; NaN if they cannot be found.
// [[Rcpp::export(rng = false)]]
double spectral_radius_cpp(const arma::mat& x) {
  double radius = 0;
  for (const auto& root : cb::eigenvalues(x)) radius = std::max(std::abs(root), radius);
  return radius;
}
