// R's way in to the bounds tests and Westerlund's test.
#include "bind.h"
#include "bounds/estimate.h"

namespace cb = cointboot;
using Rcpp::Named;

namespace {

std::vector<arma::mat> as_matrices(const Rcpp::List& list) {
  std::vector<arma::mat> matrices;
  for (SEXP x : list) matrices.push_back(Rcpp::as<arma::mat>(x));
  return matrices;
}

// From ecm_terms(), which counts from 1.
std::vector<cb::Term> as_terms(const Rcpp::List& terms) {
  const auto source = cb::field<std::vector<int>>(terms, "source");
  const auto index = cb::field<std::vector<int>>(terms, "index");
  const auto lag = cb::field<std::vector<int>>(terms, "lag");
  std::vector<cb::Term> result;
  result.reserve(source.size());
  for (std::size_t j = 0; j < source.size(); ++j) {
    result.push_back({static_cast<cb::Term::Source>(source[j] - 1),
                      static_cast<cb::Index>(index.at(j) - 1), lag.at(j)});
  }
  return result;
}

// From new_panel_process().
cb::Panel as_panel(const Rcpp::List& process, const Rcpp::List& draws) {
  cb::Panel panel{{},
                  cb::field<arma::mat>(process, "residuals"),
                  cb::as_draws(draws),
                  cb::field<cb::Index>(process, "burn_in")};
  for (const Rcpp::List unit : cb::field<Rcpp::List>(process, "units")) {
    panel.units.push_back(
        {{cb::field<arma::mat>(unit, "levels"), cb::field<arma::mat>(unit, "changes"),
          cb::field<arma::mat>(unit, "forcing"), arma::mat(),
          cb::field<arma::mat>(unit, "initial")},
         as_terms(unit["terms"]),
         cb::field<arma::mat>(unit, "fixed")});
  }
  return panel;
}

cb::BoundsLayout as_bounds_layout(const Rcpp::List& layout) {
  return {cb::field<cb::Index>(layout, "regressors"), cb::field<cb::Index>(layout, "tested"),
          cb::field<bool>(layout, "system")};
}

cb::WesterlundLayout as_westerlund_layout(const Rcpp::List& layout) {
  return {cb::field<cb::Index>(layout, "dx_terms"), cb::field<cb::Index>(layout, "leads"),
          cb::field<cb::Index>(layout, "bandwidth"), cb::field<bool>(layout, "centre_changes")};
}

Rcpp::List wrap_equations(const cb::Equations& equations, const cb::BoundsLayout& layout) {
  Rcpp::List coefficients;
  Rcpp::List roots;
  arma::mat statistics;
  for (const auto& [root, z] : equations.estimates) {
    coefficients.push_back(cb::wrap_vector(root * z));
    roots.push_back(root);
    if (layout.tested == 0) continue;
    const cb::Regression<arma::mat> levels{root.tail_rows(layout.tested), z};
    statistics = cb::above(statistics, cb::level_statistics(levels, layout));
  }
  return Rcpp::List::create(Named("coefficients") = coefficients, Named("roots") = roots,
                            Named("residuals") = equations.residuals,
                            Named("statistics") = cb::wrap_vector(statistics));
}

template <class Job>
Rcpp::List run_job(const Job& job, int count, const Rcpp::List& execution) {
  cb::Execution running = cb::as_execution(execution);
  const cb::Replicates replicates = cb::replicate(job, count, running);
  return Rcpp::List::create(Named("draws") = arma::mat(replicates.values.t()),
                            Named("failed") = replicates.failed(),
                            Named("redone") = replicates.redone);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List sur_cpp(const Rcpp::List& designs, const Rcpp::List& layout) {
  const cb::BoundsLayout shape = as_bounds_layout(layout);
  const cb::SurFit fit = cb::fit_sur(as_matrices(designs), shape.tested, shape.system);
  Rcpp::List result = Rcpp::List::create(Named("ols") = wrap_equations(fit.ols, shape),
                                         Named("least_pivots") = cb::wrap_vector(fit.least_pivots),
                                         Named("system_wald") = fit.system_wald);
  if (fit.fgls) result["fgls"] = wrap_equations(*fit.fgls, shape);
  return result;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List choose_lags_cpp(const arma::mat& design, const std::vector<int>& groups, double penalty,
                           const Rcpp::List& execution) {
  cb::Execution running = cb::as_execution(execution);
  const cb::LagChoice choice =
      cb::choose_lags(design, {groups.begin(), groups.end()}, penalty, running);
  return Rcpp::List::create(
      Named("counts") = std::vector<int>(choice.counts.begin(), choice.counts.end()),
      Named("is_exact") = choice.is_exact);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List bounds_draws_cpp(const Rcpp::List& process, const Rcpp::List& layout,
                            const Rcpp::List& draws, int count, const Rcpp::List& execution) {
  const cb::Panel panel = as_panel(process, draws);
  return run_job(cb::BoundsJob{panel, as_bounds_layout(layout)}, count, execution);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List westerlund_cpp(const Rcpp::List& designs, const arma::mat& changes,
                          const Rcpp::List& layout) {
  cb::WesterlundSums<arma::mat> sums(as_westerlund_layout(layout), changes.n_cols);
  arma::mat units;
  for (const arma::mat& design : as_matrices(designs)) {
    units = cb::beside(units, sums.add(design, changes.col(units.n_cols)));
  }
  return Rcpp::List::create(Named("statistics") = cb::wrap_vector(sums.statistics()),
                            Named("units") = units);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List westerlund_draws_cpp(const Rcpp::List& process, const Rcpp::List& layout,
                                const Rcpp::List& draws, int count, const Rcpp::List& execution) {
  const cb::Panel panel = as_panel(process, draws);
  return run_job(cb::WesterlundJob{panel, as_westerlund_layout(layout)}, count, execution);
}
