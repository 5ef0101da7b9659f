#include "model/bartlett.h"

#include <complex>

#include "model/reduced_rank.h"

namespace cointboot {
namespace {

using Complex = std::complex<double>;

// An equivalent system with Omega = I and orthonormal beta, which frees the inversions below from
// the units. The known vectors still span the first columns.
Dynamics whiten(const Dynamics& dynamics, const arma::mat& omega_root) {
  const Index p = omega_root.n_rows;
  const arma::mat beta = omega_root * dynamics.beta;
  const arma::mat beta_root = triangular_factor(beta);
  const auto unscale = [&](const arma::mat& x) -> arma::mat {
    return divide_upper(x.t(), omega_root).t();
  };
  arma::mat gamma = unscale(dynamics.gamma);
  for (Index first = 0; first < gamma.n_cols; first += p) {
    gamma.cols(first, first + p - 1) = columns(gamma, first, p) * omega_root.t();
  }
  return {unscale(dynamics.alpha) * beta_root.t(), divide_upper(beta, beta_root), gamma};
}

// Sigma = P Sigma P' + Q Q', summed by doubling.
arma::mat stationary_variance(const Companion& companion) {
  arma::mat variance = companion.impact * companion.impact.t();
  arma::mat power = companion.transition;
  for (int step = 0; step < 64 && arma::dot(power, power) > 1e-17; ++step) {
    variance += arma::mat(power * variance) * power.t();
    power = power * power;
  }
  return variance;
}

// E (a'a)^-1 E', where a is alpha from column `first` on, and E picks the state's matching rows.
arma::mat adjustment_variance(const arma::mat& alpha, Index first, Index states) {
  const Index count = alpha.n_cols - first;
  const arma::mat root = divide_upper(columns(arma::mat(arma::eye(states, states)), first, count),
                                      triangular_factor(columns(alpha, first, count)));
  return root * root.t();
}

// In P's eigenbasis each trace is a sum over the roots, so no Kronecker product is formed.
BartlettTraces traces(const arma::cx_vec& roots, const arma::cx_vec& diagonal, Index seasons) {
  BartlettTraces sums{0, 0, 0};
  const auto s = static_cast<int>(seasons);
  for (Index j = 0; j < roots.n_elem; ++j) {
    const Complex root = roots(j);
    Complex pairs = 0;
    for (const Complex other : roots) pairs += other / (1.0 - other * root);
    Complex power = 1;
    for (int i = 1; i < s; ++i) power *= root;
    const Complex seasonal = static_cast<double>(s) * (1.0 - root) * power / (1.0 - power * root);
    sums.plain += diagonal(j).real();
    sums.dynamic += (diagonal(j) * (root / (1.0 + root) + (1.0 - root) * pairs)).real();
    sums.seasonal += (diagonal(j) * (seasonal - 1.0)).real();
  }
  return sums;
}

}  // namespace

BartlettTerms bartlett_terms(const Dynamics& dynamics, const arma::mat& omega, Index seasons,
                             Index known) {
  const Index states = dynamics.alpha.n_cols + dynamics.gamma.n_cols;
  if (states == 0) return {};
  const double nan = arma::datum::nan;
  const BartlettTerms undefined{{nan, nan, nan}, {nan, nan, nan}, {nan, nan, nan}, nan};

  arma::mat omega_root;
  if (!omega.is_finite() || !arma::chol(omega_root, arma::symmatu(omega))) return undefined;
  const Dynamics white = whiten(dynamics, omega_root);
  const Companion companion = companion_form(white);
  const arma::mat identity = arma::eye(states, states);

  arma::cx_vec roots;
  arma::cx_mat basis;
  arma::cx_mat inverse_basis;
  arma::mat precision;
  arma::mat cumulated;
  const bool is_defined = arma::eig_gen(roots, basis, companion.transition) && is_stable(roots) &&
                          arma::inv(inverse_basis, basis) &&
                          arma::inv(precision, stationary_variance(companion)) &&
                          arma::inv(cumulated, arma::mat(identity - companion.transition));
  if (!is_defined) return undefined;

  const arma::cx_mat weighted_basis = precision * basis;
  const auto traces_of = [&](const arma::mat& variance) {
    const arma::cx_mat product = variance * weighted_basis;
    return traces(roots, arma::sum(inverse_basis % product.st(), 1), seasons);
  };
  const arma::mat long_run_root = cumulated * companion.impact;
  const arma::mat long_run = long_run_root * long_run_root.t();
  const arma::mat adjustment = adjustment_variance(white.alpha, 0, states);
  return {traces_of(adjustment), traces_of(adjustment_variance(white.alpha, known, states)),
          traces_of(long_run - adjustment),
          static_cast<double>(states) - arma::dot(long_run, precision)};
}

}  // namespace cointboot
