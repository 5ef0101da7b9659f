// R's way in to the rank test.
#include "bind.h"
#include "rank/bootstrap.h"

namespace cb = cointboot;
using Rcpp::Named;

namespace {

cb::RankOptions as_rank_options(const Rcpp::List& options) {
  using cb::RankBootstrap;
  using cb::RankStatistic;
  using cb::RootRule;
  const auto control = cb::field<Rcpp::List>(options, "control");
  return {
      cb::choice<RankStatistic>(options, "statistic",
                                {{"trace", RankStatistic::trace}, {"eigen", RankStatistic::eigen}}),
      cb::choice<RankBootstrap>(options, "bootstrap",
                                {{"bias_corrected", RankBootstrap::bias_corrected},
                                 {"restricted", RankBootstrap::restricted},
                                 {"swensen", RankBootstrap::swensen},
                                 {"none", RankBootstrap::restricted}}),
      cb::as_draws(options["draws"]),
      cb::field<cb::Index>(options, "B"),
      cb::field<cb::Index>(control, "B1"),
      cb::choice<RootRule>(control, "roots",
                           {{"ignore", RootRule::ignore},
                            {"switch", RootRule::switch_back},
                            {"shrink", RootRule::shrink},
                            {"stop", RootRule::stop}}),
      cb::field<bool>(control, "correct_alpha"),
      cb::choice<cb::Start>(control, "recursion",
                            {{"observed", cb::Start::observed}, {"zero", cb::Start::zero}}),
      cb::field<bool>(control, "fast_double"),
      cb::field<cb::Index>(options, "seasons")};
}

// One level of the replicates, with a column for each rank. One that was not simulated is NA.
Rcpp::NumericMatrix wrap_draws(const std::vector<cb::RankResult>& results, cb::Index level,
                               const cb::RankOptions& options) {
  const bool is_drawn = level == 0 || options.fast_double;
  Rcpp::NumericMatrix draws(is_drawn ? static_cast<int>(options.replicates) : 0,
                            static_cast<int>(results.size()));
  auto* draw = draws.begin();
  for (const cb::RankResult& result : results) {
    const arma::mat& values = result.replicates.values;
    for (int b = 0; b < draws.nrow(); ++b) *draw++ = values.is_empty() ? NA_REAL : values(level, b);
  }
  return draws;
}

Rcpp::ComplexVector with_unit_roots(const arma::cx_vec& free, const cb::Layout& layout) {
  arma::cx_vec all(layout.series * layout.lags, arma::fill::ones);
  all.tail(free.n_elem) = free;
  return cb::wrap_roots(all);
}

}  // namespace

// Each part of the result has an element or a column for each rank.
// [[Rcpp::export(rng = false)]]
Rcpp::List rank_test_cpp(const Rcpp::List& model, const std::vector<int>& ranks,
                         const Rcpp::List& options, const Rcpp::List& execution) {
  const cb::Model core = cb::as_model(model);
  const cb::RankOptions settings = as_rank_options(options);
  cb::Execution running = cb::as_execution(execution);
  const auto results = cb::test_ranks(core, {ranks.begin(), ranks.end()}, settings, running);

  const auto count = static_cast<int>(results.size());
  Rcpp::CharacterVector labels(count);
  Rcpp::List roots(count);
  Rcpp::List bootstrap_roots(count);
  Rcpp::List bartlett(count);
  Rcpp::LogicalVector stable(count);
  Rcpp::NumericVector correction(count);
  Rcpp::NumericVector failed(count);
  Rcpp::NumericVector redone(count);
  double bias_failures = 0;
  for (int i = 0; i < count; ++i) {
    const cb::RankResult& result = results[i];
    labels[i] = std::to_string(ranks[i]);
    roots[i] = with_unit_roots(result.estimate_roots, core.layout);
    bootstrap_roots[i] = with_unit_roots(result.process_roots, core.layout);
    bartlett[i] = cb::wrap_bartlett(result.bartlett);
    stable[i] = static_cast<int>(cb::is_stable(result.process_roots));
    correction[i] = result.correction;
    failed[i] = result.replicates.failed();
    redone[i] = result.replicates.redone;
    bias_failures += result.bias_failures;
  }
  const auto labelled = [&labels](auto part) {
    if (Rf_isMatrix(part)) {
      part.attr("dimnames") = Rcpp::List::create(R_NilValue, labels);
    } else {
      part.attr("names") = labels;
    }
    return part;
  };
  return Rcpp::List::create(
      Named("draws") = labelled(wrap_draws(results, 0, settings)),
      Named("second_draws") = labelled(wrap_draws(results, 1, settings)),
      Named("roots") = labelled(roots), Named("bootstrap_roots") = labelled(bootstrap_roots),
      Named("correction") = labelled(correction), Named("failed") = labelled(failed),
      Named("redone") = labelled(redone), Named("stable") = stable, Named("bartlett") = bartlett,
      Named("bias_failures") = bias_failures);
}
