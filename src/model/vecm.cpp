#include "model/vecm.h"

#include <algorithm>
#include <complex>
#include <numeric>
#include <utility>

#include "model/reduced_rank.h"

namespace cointboot {
namespace {

// Applied to the design matrix this gives the residuals; applied to its factor, their factor.
arma::mat unexplained(const arma::mat& design, const arma::mat& coefficients) {
  return design * above(-coefficients, arma::eye(coefficients.n_cols, coefficients.n_cols));
}

}  // namespace

Adjustment<arma::mat> adjustment_within(const arma::mat& span) {
  const arma::mat basis = extend_to_basis(span);
  const Index p = span.n_rows;
  return {block(basis, 0, 0, p, span.n_cols), block(basis, 0, span.n_cols, p, p - span.n_cols)};
}

arma::mat design_of(const Model& model) {
  const Layout& layout = model.layout;
  if (model.series.n_rows != model.periods() + layout.lags) {
    boundary::refuse("the series and the terms differ in length", "model");
  }
  const auto size = arma::size(model.periods(), layout.series);
  const arma::mat changes = arma::diff(model.series);
  arma::mat design(model.periods(), layout.columns(), arma::fill::none);
  for (Index term = 0; term < model.fixed.n_cols; ++term) {
    design.col(layout.fixed_column(term)) = model.fixed.col(term);
  }
  for (Index lag = 0; lag < layout.lags; ++lag) {
    design.submat(0, layout.change_column(lag), size) =
        changes.submat(layout.lags - 1 - lag, 0, size);
  }
  design.submat(0, layout.short_run(), size) = model.series.submat(layout.lags - 1, 0, size);
  return design;
}

Sample::Sample(Model source)
    : model(std::move(source)), design(design_of(model)), factor(triangular_factor(design)) {}

arma::mat Sample::residuals(const arma::mat& coefficients) const {
  return unexplained(design, coefficients);
}

arma::mat Sample::omega(const arma::mat& coefficients) const {
  return omega_of(factor, coefficients, model.periods());
}

bool can_screen(const Sample& sample, const Draws& draws, Index replicates) {
  constexpr Index fewest = 400;  // With fewer, most of a call's time is R's.
  constexpr bool is_little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
  const bool is_wild = draws.resample == Resample::wild || draws.resample == Resample::mammen ||
                       draws.resample == Resample::rademacher;
  if (!is_little_endian || !is_wild || replicates < fewest) return false;
  // Beyond these, too many replicates would be redone.
  constexpr Index most_series = 8;
  constexpr double poor_pivot = 0.07;
  return sample.model.lag_penalties.size() <= 1 && sample.model.layout.series <= most_series &&
         least_pivot(sample.factor) > poor_pivot;
}

arma::mat omega_of(const arma::mat& factor, const arma::mat& coefficients, Index periods) {
  const arma::mat root = unexplained(factor, coefficients);
  return root.t() * root / static_cast<double>(periods);
}

std::vector<RankFit> rank_fits(const arma::mat& odds, double log_det, Index periods) {
  const auto count = static_cast<double>(periods);
  std::vector<RankFit> fits(odds.n_elem + 1, {log_det, NA_REAL, NA_REAL, NA_REAL});
  double gain = 0;
  for (Index rank = odds.n_elem; rank-- > 0;) {
    const double own = std::log1p(odds[rank]);
    gain += own;
    fits[rank] = {log_det + gain, odds[rank] / (1 + odds[rank]), count * gain, count * own};
  }
  return fits;
}

Unrestricted::Unrestricted(const arma::mat& factor, const Model& model, Index periods)
    : data(concentrate(factor, model.layout)) {
  const Index conditioning = model.at_rank(0).conditioning_count();
  const Hypothesis<arma::mat> full_rank = model.at_rank(model.layout.series - conditioning);
  const ReducedRank<arma::mat> solution(data, full_rank, Vectors::compute);
  odds = solution.odds();
  beta = solution.beta();

  double log_det = solution.log_det();
  if (model.partial) {
    const arma::mat marginal = triangular_factor(data.r0 * model.partial->conditioning);
    log_det -= 2 * sum_log_diagonal(marginal, 0, conditioning);
  }
  ranks = rank_fits(odds, log_det, periods);
}

Dynamics dynamics_of(const Layout& layout, const arma::mat& alpha, const arma::mat& beta,
                     const arma::mat& coefficients) {
  return {alpha, rows(beta, 0, layout.series),
          rows(coefficients, layout.unrestricted, layout.lagged_changes()).t()};
}

Companion companion_form(const Dynamics& dynamics) {
  const Index p = dynamics.alpha.n_rows;
  const Index r = dynamics.alpha.n_cols;
  const Index lagged = dynamics.gamma.n_cols;
  const Index states = r + lagged;
  Companion form{arma::mat(states, states), arma::mat(states, p)};
  for (Index col = 0; col < states; ++col) {
    const double* effects = col < r ? dynamics.alpha.colptr(col) : dynamics.gamma.colptr(col - r);
    double* column = form.transition.colptr(col);
    for (Index i = 0; i < r; ++i) {
      column[i] = std::inner_product(effects, effects + p, dynamics.beta.colptr(i), 0.0);
    }
    if (lagged > 0) std::copy_n(effects, p, column + r);
    if (col < r) {
      column[col] += 1;
    } else if (col + p < states) {
      column[col + p] = 1;
    }
  }
  for (Index shock = 0; shock < p; ++shock) {
    for (Index i = 0; i < r; ++i) form.impact.at(i, shock) = dynamics.beta.at(shock, i);
    if (lagged > 0) form.impact.at(r + shock, shock) = 1;
  }
  return form;
}

arma::cx_vec free_roots(const Dynamics& dynamics) {
  arma::cx_vec roots = eigenvalues(companion_form(dynamics).transition);
  std::stable_sort(roots.begin(), roots.end(), [](std::complex<double> a, std::complex<double> b) {
    return std::norm(a) > std::norm(b);
  });
  return roots;
}

bool is_stable(const arma::cx_vec& roots) {
  return std::all_of(roots.begin(), roots.end(),
                     [](std::complex<double> root) { return std::norm(root) < 1; });
}

}  // namespace cointboot
