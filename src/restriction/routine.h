// The likelihood-ratio test of restrictions: its null processes, and their replicates.
#pragma once

#include "bind.h"
#include "model/describe.h"
#include "restriction/nearest.h"

namespace cointboot {

inline Rcpp::List test_on_basis(const RestrictedFit& fit, const Restriction<arma::mat>& wider,
                                Basis basis, const Fields& settings, Execution& execution) {
  const Sample& sample = fit.sample;
  const Layout& layout = sample.model.layout;
  auto [truth, null] =
      basis == Basis::restricted
          ? restricted_basis<arma::mat>({fit.alpha, fit.beta, fit.coefficients}, fit.restriction)
          : unrestricted_basis(sample.factor, layout, fit.restriction, wider.closed, fit.beta);
  if (basis == Basis::unrestricted && null.closed.known_count() > 0) {
    // The same estimate with the known vectors first, as the Bartlett factor needs it.
    truth = estimate(sample.factor, layout, null.closed);
  }
  Process<arma::mat> process = process_of(sample.model, truth.coefficients, Start::observed);
  process.residuals = sample.residuals(truth.coefficients).t();
  const arma::mat weights = settings.matrix("residual_weights");
  for (Index i = 0; i < process.residuals.n_elem; ++i) {
    process.residuals[i] *= weights[i / layout.series];
  }

  const Draws draws = read_draws(settings["draws"]).substream(static_cast<std::uint64_t>(basis));
  Node job;
  job.add("model", describe(sample.model))
      .add("process", describe(process))
      .add("draws", describe(draws.substream(0)))
      .add("null", describe(null))
      .add("residual_weights", describe(weights))
      .add("wider", describe(wider))
      .add("is_restricted", basis == Basis::restricted ? 1.0 : 0.0);
  if (settings.flag("fast_double")) job.add("second_draws", describe(draws.substream(1)));
  if (settings.has("only_counts") && settings.flag("may_screen") &&
      can_screen(sample, draws, settings.count("B"))) {
    job.add("screen_against", fit.statistic);
  }

  const Dynamics dynamics = dynamics_of(layout, truth.alpha, truth.beta, truth.coefficients);
  const BartlettTerms bartlett =
      bartlett_terms(dynamics, sample.omega(truth.coefficients), settings.count("seasons"),
                     null.closed.known_count());
  return NamedList()
      .add("replicates",
           wrap_replicates(replicate("restriction", job, settings.count("B"), execution)))
      .add("bartlett", wrap_bartlett(bartlett))
      .add("stable", is_stable(free_roots(dynamics)));
}

inline Rcpp::List restriction_routine(const Fields& given, Execution& execution) {
  const RestrictedFit fit(read_model(given["model"]),
                          read_restriction<arma::mat>(given["restriction"]));
  const auto wider = convert(fit.coordinates, read_restriction<arma::mat>(given["wider"]));
  const Fields settings = given["settings"];
  const std::vector<Fields> bases = given["bases"].items();
  execution.expect(bases.size() * settings.count("B"));
  NamedList results;
  for (const Fields& name : bases) {
    if (!std::isfinite(fit.statistic)) break;
    const bool is_restricted = std::strcmp(name.text(), "restricted") == 0;
    results.add(name.text(),
                test_on_basis(fit, wider, is_restricted ? Basis::restricted : Basis::unrestricted,
                              settings, execution));
  }
  return NamedList().add("fit", wrap_fit(fit)).add("bases", Rcpp::List(results));
}
COINTBOOT_ROUTINE("restriction_test", restriction_routine);

}  // namespace cointboot
