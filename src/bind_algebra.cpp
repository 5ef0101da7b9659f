// Small steps for which R's own functions spend longer on their arguments than on the work, which
// adds up in a Monte Carlo study.
#include <algorithm>
#include <vector>

#include "bind.h"

namespace cb = cointboot;

// For n from 1 to the length of x.
// [[Rcpp::export(rng = false)]]
double nth_smallest_cpp(std::vector<double> x, int n) {
  const auto nth = x.begin() + (n - 1);
  std::nth_element(x.begin(), nth, x.end());
  return *nth;
}

// Standard deviations, with the number of rows as the divisor.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector column_spreads_cpp(const arma::mat& x) {
  return cb::wrap_vector(arma::stddev(x, 1));
}

// The R of x = QR.
// [[Rcpp::export(rng = false)]]
arma::mat triangular_factor_cpp(const arma::mat& x) { return cb::triangular_factor(x); }

// [[Rcpp::export(rng = false)]]
double least_pivot_cpp(const arma::mat& x) { return cb::least_pivot(cb::triangular_factor(x)); }

// R^-1, whose product with its transpose is (x'x)^-1.
// [[Rcpp::export(rng = false)]]
arma::mat inverse_factor_cpp(const arma::mat& x) {
  return cb::solve_upper(cb::triangular_factor(x), arma::eye(x.n_cols, x.n_cols));
}
