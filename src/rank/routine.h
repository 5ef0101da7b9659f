// R's way in to the rank test.
#pragma once

#include "bind.h"
#include "model/canonical.h"
#include "model/orders.h"
#include "model/windows.h"
#include "rank/bootstrap.cpp"  // NOLINT(bugprone-suspicious-include): see core.cpp
#include "rank/table.h"

namespace cointboot {

inline RankOptions read_rank_options(const Fields& options) {
  const Fields control = options["control"];
  return {
      options.choice<RankStatistic>(
          "statistic", {{"trace", RankStatistic::trace}, {"eigen", RankStatistic::eigen}}),
      options.choice<RankBootstrap>("bootstrap", {{"bias_corrected", RankBootstrap::bias_corrected},
                                                  {"restricted", RankBootstrap::restricted},
                                                  {"swensen", RankBootstrap::swensen},
                                                  {"none", RankBootstrap::restricted}}),
      read_draws(options["draws"]),
      options.count("B"),
      control.count("B1"),
      control.choice<RootRule>("roots", {{"ignore", RootRule::ignore},
                                         {"switch", RootRule::switch_back},
                                         {"shrink", RootRule::shrink},
                                         {"stop", RootRule::stop}}),
      control.flag("correct_alpha"),
      read_start(control),
      control.flag("fast_double"),
      options.flag("may_screen"),
      options.matrix("weights"),
      options.matrix("scales"),
      options.count("seasons")};
}

// One level of the replicates, with a column for each rank. One that was not simulated is NA.
inline Rcpp::NumericMatrix wrap_draws(const std::vector<RankResult>& results, const char* level,
                                      Index count) {
  Rcpp::NumericMatrix draws(static_cast<int>(count), static_cast<int>(results.size()));
  double* draw = draws.begin();
  for (const RankResult& result : results) {
    const Output* output = result.replicates.find(level);
    for (Index b = 0; b < count; ++b) *draw++ = output == nullptr ? NA_REAL : output->values[b];
  }
  return draws;
}

inline Rcpp::ComplexVector with_unit_roots(const arma::cx_vec& free, const Layout& layout) {
  arma::cx_vec all(layout.series * layout.lags, arma::fill::ones);
  all.tail(free.n_elem) = free;
  return wrap_roots(all);
}

// Each part of the result has an element or a column for each rank. Given the observed
// `statistics`, it has their p-values as a `table`.
inline Rcpp::List rank_routine(const Fields& given, Execution& execution) {
  const Model model = read_model(given["model"]);
  const RankOptions options = read_rank_options(given["settings"]);
  const arma::mat ranks = given.matrix("ranks");
  const auto statistics =
      given.has("statistics") ? given["statistics"].node().values : std::vector<double>();
  const auto results =
      test_ranks(model, {ranks.begin(), ranks.end()}, statistics, options, execution);

  const auto count = static_cast<int>(results.size());
  Rcpp::CharacterVector labels(count);
  Rcpp::List roots(count);
  Rcpp::List bootstrap_roots(count);
  Rcpp::NumericVector correction(count);
  Rcpp::NumericVector failed(count);
  Rcpp::NumericVector redone(count);
  double bias_failures = 0;
  for (int i = 0; i < count; ++i) {
    const RankResult& result = results[i];
    labels[i] = std::to_string(static_cast<int>(ranks[i]));
    roots[i] = with_unit_roots(result.estimate_roots, model.layout);
    bootstrap_roots[i] = with_unit_roots(result.process_roots, model.layout);
    correction[i] = result.correction;
    failed[i] = static_cast<double>(result.replicates.failed());
    redone[i] = static_cast<double>(result.replicates.redone);
    bias_failures += result.bias_failures;
  }
  const Rcpp::List dimnames = Rcpp::List::create(R_NilValue, labels);
  const auto labelled = [&](const auto& part) {
    if (Rf_isMatrix(part)) {
      Rf_setAttrib(part, R_DimNamesSymbol, dimnames);
    } else {
      Rf_setAttrib(part, R_NamesSymbol, labels);
    }
    return part;
  };
  return NamedList()
      .add("draws", labelled(wrap_draws(results, "first", options.replicates)))
      .add("second_draws", options.fast_double
                               ? SEXP(labelled(wrap_draws(results, "second", options.replicates)))
                               : R_NilValue)
      .add("roots", labelled(roots))
      .add("bootstrap_roots", labelled(bootstrap_roots))
      .add("correction", labelled(correction))
      .add("failed", labelled(failed))
      .add("redone", labelled(redone))
      .add("table", given.has("statistics") ? wrap_rank_table(given, results) : Rcpp::List())
      .add("bias_failures", bias_failures);
}
COINTBOOT_ROUTINE("rank_test", rank_routine);

// Each window's `first` and `last` row of the series, from 1, as rows of the design.
inline std::vector<Window> read_windows(const Fields& given, const Model& model) {
  const arma::mat first = given.matrix("first");
  const arma::mat last = given.matrix("last");
  std::vector<Window> windows(first.n_elem);
  for (Index i = 0; i < first.n_elem; ++i) {
    if (first[i] < 1 || last(i) - first[i] < model.layout.lags || last(i) > model.series.n_rows) {
      boundary::refuse("no such rows", "windows");
    }
    windows[i] = {static_cast<Index>(first[i]) - 1,
                  static_cast<Index>(last(i)) - model.layout.lags};
  }
  return windows;
}

// The same as CanonicalFits offers, for a model with weakly exogenous series.
class PartialFits {
 public:
  // Keeps references to the factor and the model.
  PartialFits(const arma::mat& factor, const Model& model, Index periods)
      : factor_(factor), model_(model), periods_(periods), solution_(factor, model, periods) {}

  const std::vector<RankFit>& ranks() const { return solution_.ranks; }

  Schur form(Index rank) const {
    const arma::mat beta = columns(solution_.beta, 0, rank);
    const auto fit = estimate_given(factor_, loadings(solution_.data, beta, model_.partial), beta);
    return standard_form(dynamics_of(model_.layout, fit.alpha, beta, fit.coefficients),
                         omega_of(factor_, fit.coefficients, periods_));
  }

 private:
  const arma::mat& factor_;
  const Model& model_;
  Index periods_;
  Unrestricted solution_;
};

// The test without a bootstrap in many windows. Each window has a `least_pivot`, and in the other
// parts an element for each of the `ranks`.
inline Rcpp::List rank_windows_routine(const Fields& given, Execution& execution) {
  const Model model = read_model(given["model"]);
  const arma::mat ranks = given.matrix("ranks");
  const Index seasons = given.count("seasons");
  const Fields reference = given["reference"];
  const bool has_bartlett = reference.has("weights");
  std::vector<double> pivots;
  std::vector<RankFit> fits;
  std::vector<BartlettTerms> bartlett;
  std::vector<double> stable;
  const auto keep = [&](const auto& solution) {
    for (const double each : ranks) {
      execution.poll();
      const auto rank = static_cast<Index>(each);
      fits.push_back(solution.ranks().at(rank));
      const Schur form = solution.form(rank);
      stable.push_back(is_stable(form) ? 1 : 0);
      if (has_bartlett) bartlett.push_back(bartlett_terms(form, rank, seasons, 0));
    }
  };
  const auto test = [&](const Window& window, const arma::mat& factor) {
    pivots.push_back(least_pivot(factor));
    if (model.partial) return keep(PartialFits(factor, model, window.periods()));
    keep(CanonicalFits(factor, model.layout, window.periods()));
  };
  visit_windows(design_of(model), read_windows(given, model), test);
  const auto statistic = reference.flag("is_trace") ? &RankFit::trace : &RankFit::max_eigen;
  return NamedList()
      .add("least_pivot", pivots)
      .add("ranks", wrap_rank_fits(fits))
      .add("table", Rcpp::List(asymptotic_columns(reference, column_of(fits, statistic), bartlett)))
      .add("stable", stable);
}
COINTBOOT_ROUTINE("rank_windows", rank_windows_routine);

// What the lag search compares in many windows: for each, the `log_dets` of all orders.
inline Rcpp::List window_orders_routine(const Fields& given, Execution& execution) {
  const Model model = read_model(given["model"]);
  std::vector<double> pivots;
  std::vector<double> log_dets;
  const auto compare = [&](const Window& /*window*/, const arma::mat& nested) {
    execution.poll();
    pivots.push_back(least_pivot(nested));
    for (const double log_det : order_log_dets(nested, model.layout)) log_dets.push_back(log_det);
  };
  visit_windows(nest_orders(design_of(model), model.layout), read_windows(given, model), compare);
  return NamedList().add("least_pivot", pivots).add("log_dets", log_dets);
}
COINTBOOT_ROUTINE("window_orders", window_orders_routine);

}  // namespace cointboot
