#include "restriction/test.h"

#include <cmath>
#include <utility>

#include "restriction/nearest.h"
#include "restriction/switching.h"

namespace cointboot {
namespace {

Restriction convert(const Standardised& coordinates, Restriction restriction) {
  if (auto& beta = restriction.closed.beta) {
    beta = {coordinates.convert_beta(beta->known), coordinates.convert_beta(beta->span)};
  }
  if (auto& alpha = restriction.closed.alpha) {
    alpha = adjustment_within(coordinates.convert_alpha(alpha->adjusting));
  } else {
    alpha = coordinates.model.partial;
  }
  for (VectorRestriction& vector : restriction.separate) {
    vector.span = coordinates.convert_beta(vector.span);
  }
  if (!restriction.start.is_empty())
    restriction.start = coordinates.convert_beta(restriction.start);
  return restriction;
}

Maximum maximise(const Concentrated<arma::mat>& data, const Restriction& restriction) {
  if (!restriction.separate.empty()) return switching(data, restriction);
  const ReducedRank<arma::mat> solution(data, restriction.closed, Vectors::compute);
  return {solution.beta(), solution.log_det()};
}

double likelihood_ratio(const Model& model, const Concentrated<arma::mat>& data,
                        const Maximum& maximum) {
  const Hypothesis<arma::mat> free = model.at_rank(maximum.beta.n_cols);
  return static_cast<double>(model.periods()) *
         (maximum.log_det - ReducedRank<arma::mat>(data, free, Vectors::skip).log_det());
}

// The case that Omtzigt and Fachin leave open. Each span holds some of the restricted space; it is
// turned to hold the nearest part of the unrestricted space instead, which keeps the Jacobian's
// rank, and so the degrees of freedom.
void turn_separate(Restriction& restriction, const arma::mat& root, const arma::mat& unrestricted) {
  const arma::mat space = orthonormal(arma::mat(root * unrestricted));
  const arma::mat restricted = root * restriction.start;
  const arma::mat restricted_space = orthonormal(restricted);
  for (auto& [span, free] : restriction.separate) {
    const arma::mat basis = orthonormal(arma::mat(root * span));
    const arma::mat inside = left_singular(basis.t() * restricted_space, Vectors::compute).left;
    const arma::mat held = basis * columns(inside, 0, span.n_cols - free);
    span = solve_upper(root, turn_to_contain(basis, project(held, space)));
  }
  restriction.start = solve_upper(root, project(restricted, space));
}

// The estimate that a basis simulates, and the hypothesis that it tests on the samples.
std::pair<Estimate<arma::mat>, Restriction> null_process(const Model& model,
                                                         const arma::mat& factor, Restriction null,
                                                         const arma::mat& beta, Basis basis) {
  const Concentrated<arma::mat> data = concentrate(factor, model.layout);
  null.start = beta;
  if (basis == Basis::restricted) {
    return {estimate_given(factor, loadings(data, beta, null.closed.alpha), beta), null};
  }
  const Estimate<arma::mat> fit = estimate(factor, model.layout, model.at_rank(beta.n_cols));
  null.closed = nearest_true(data, null.closed, fit);
  turn_separate(null, levels_root(data), fit.beta);
  if (null.closed.known_count() == 0) return {fit, null};
  // The same estimate with the known vectors first, as the Bartlett factor needs it.
  return {estimate(factor, model.layout, null.closed), null};
}

}  // namespace

RestrictedFit::RestrictedFit(const Model& model, Restriction given)
    : coordinates(standardise(model)),
      sample(coordinates.model),
      restriction(convert(coordinates, std::move(given))) {
  const Concentrated<arma::mat> data = concentrate(sample.factor, model.layout);
  maximum = maximise(data, restriction);
  alpha = loadings(data, maximum.beta, restriction.closed.alpha);
  coefficients = estimate_given(sample.factor, alpha, maximum.beta).coefficients;
  statistic = likelihood_ratio(sample.model, data, maximum);
}

double iterated_statistic(const Model& model, const arma::mat& factor, const Restriction& null) {
  if (!factor.is_finite()) return arma::datum::nan;
  const Concentrated<arma::mat> data = concentrate(factor, model.layout);
  return likelihood_ratio(model, data, maximise(data, null));
}

Tested iterated_test(const RestrictionJob& job, const arma::mat& factor) {
  const Layout& layout = job.model.layout;
  const Concentrated<arma::mat> data = concentrate(factor, layout);
  const Maximum maximum = maximise(data, job.null);
  const double statistic = likelihood_ratio(job.model, data, maximum);
  if (!job.second_level || !std::isfinite(statistic)) {
    const auto missing = arma::fill::value(arma::datum::nan);
    return {statistic, arma::mat(layout.regressors(), layout.series, missing), {}};
  }
  auto [fit, null] = null_process(job.model, factor, job.null, maximum.beta, job.basis);
  return {statistic, std::move(fit.coefficients), std::move(null)};
}

BasisResult test_restriction(const RestrictedFit& fit, Basis basis,
                             const RestrictionOptions& options, Execution& execution) {
  const Sample& sample = fit.sample;
  const auto [truth, null] =
      null_process(sample.model, sample.factor, fit.restriction, fit.maximum.beta, basis);
  const Dynamics dynamics =
      dynamics_of(sample.model.layout, truth.alpha, truth.beta, truth.coefficients);
  BasisResult result{bartlett_terms(dynamics, sample.omega(truth.coefficients), options.seasons,
                                    null.closed.known_count()),
                     is_stable(free_roots(dynamics)),
                     {}};
  if (options.replicates == 0) return result;

  Process<arma::mat> process = process_of(sample.model, truth.coefficients, Start::observed);
  process.residuals = sample.residuals(truth.coefficients).t();
  const Draws draws = options.draws.substream(static_cast<std::uint64_t>(basis));
  RestrictionJob job{sample.model, process, draws.substream(0), null, basis, std::nullopt};
  if (options.fast_double) job.second_level = draws.substream(1);
  result.replicates = replicate(job, options.replicates, execution);
  return result;
}

}  // namespace cointboot
