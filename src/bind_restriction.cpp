// R's way in to the VECM and the tests of restrictions on it.
#include "bind.h"
#include "model/reduced_rank.h"
#include "restriction/test.h"

namespace cb = cointboot;
using Rcpp::Named;

namespace {

// From core_restriction().
cb::Restriction as_restriction(const Rcpp::List& given) {
  cb::Restriction restriction;
  restriction.closed.rank = cb::field<cb::Index>(given, "rank");
  if (!Rf_isNull(given["known"])) {
    restriction.closed.beta = {cb::field<arma::mat>(given, "known"),
                               cb::field<arma::mat>(given, "span")};
  }
  if (!Rf_isNull(given["adjusting"])) {
    restriction.closed.alpha = {cb::field<arma::mat>(given, "adjusting"), {}};
  }
  if (!Rf_isNull(given["start"])) restriction.start = cb::field<arma::mat>(given, "start");
  for (const Rcpp::List vector : cb::field<Rcpp::List>(given, "separate")) {
    restriction.separate.push_back(
        {cb::field<arma::mat>(vector, "span"), cb::field<cb::Index>(vector, "free")});
  }
  return restriction;
}

Rcpp::List wrap_fit(const cb::RestrictedFit& fit) {
  const cb::Standardised& coordinates = fit.coordinates;
  const cb::Dynamics dynamics =
      cb::dynamics_of(fit.sample.model.layout, fit.alpha, fit.maximum.beta, fit.coefficients);
  const arma::mat residuals = fit.sample.residuals(fit.coefficients) * coordinates.series_unmap;
  // The factor of the user's regressors, recovered without another pass over the data.
  const arma::mat regressors =
      cb::diagonal_block(fit.sample.factor, 0, fit.sample.model.layout.regressors()) *
      coordinates.regressor_unmap;
  return Rcpp::List::create(
      Named("alpha") = coordinates.restore_alpha(fit.alpha),
      Named("beta") = coordinates.restore_beta(fit.maximum.beta),
      Named("coefficients") = coordinates.restore_coefficients(fit.coefficients),
      Named("residuals") = residuals, Named("factor") = cb::triangular_factor(regressors),
      Named("roots") = cb::wrap_roots(cb::free_roots(dynamics)), Named("statistic") = fit.statistic,
      Named("starts") = fit.maximum.starts, Named("starts_at_best") = fit.maximum.starts_at_best,
      Named("iterations") = fit.maximum.iterations);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List vecm_cpp(const Rcpp::List& model, const Rcpp::List& restriction) {
  return wrap_fit(cb::RestrictedFit(cb::as_model(model), as_restriction(restriction)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List restriction_test_cpp(const Rcpp::List& model, const Rcpp::List& restriction,
                                const Rcpp::List& settings, const Rcpp::List& execution) {
  const cb::RestrictedFit fit(cb::as_model(model), as_restriction(restriction));
  const cb::RestrictionOptions options{
      cb::as_draws(settings["draws"]), cb::field<cb::Index>(settings, "B"),
      cb::field<bool>(settings, "fast_double"), cb::field<cb::Index>(settings, "seasons")};
  const auto bases = cb::field<std::vector<std::string>>(settings, "basis");
  cb::Execution running = cb::as_execution(execution);
  running.expect(bases.size() * options.replicates);

  Rcpp::List results;
  for (const std::string& name : bases) {
    if (!std::isfinite(fit.statistic)) break;
    const cb::Basis basis = name == "restricted" ? cb::Basis::restricted : cb::Basis::unrestricted;
    const cb::BasisResult result = cb::test_restriction(fit, basis, options, running);
    results.push_back(Rcpp::List::create(Named("bartlett") = cb::wrap_bartlett(result.bartlett),
                                         Named("stable") = result.stable,
                                         Named("draws") = result.replicates.values,
                                         Named("failed") = result.replicates.failed(),
                                         Named("redone") = result.replicates.redone),
                      name);
  }
  return Rcpp::List::create(Named("fit") = wrap_fit(fit), Named("bases") = results);
}
