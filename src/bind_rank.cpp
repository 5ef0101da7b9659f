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

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List rank_test_cpp(const Rcpp::List& model, const std::vector<int>& ranks,
                         const Rcpp::List& options, const Rcpp::List& execution) {
  cb::Execution running = cb::as_execution(execution);
  Rcpp::List results;
  for (const cb::RankResult& result : cb::test_ranks(
           cb::as_model(model), {ranks.begin(), ranks.end()}, as_rank_options(options), running)) {
    results.push_back(Rcpp::List::create(
        Named("roots") = cb::wrap_roots(result.estimate_roots),
        Named("process_roots") = cb::wrap_roots(result.process_roots),
        Named("stable") = cb::is_stable(result.process_roots),
        Named("bartlett") = cb::wrap_bartlett(result.bartlett),
        Named("correction") = result.correction, Named("bias_failures") = result.bias_failures,
        Named("draws") = result.replicates.values, Named("failed") = result.replicates.failed(),
        Named("redone") = result.replicates.redone));
  }
  return results;
}
