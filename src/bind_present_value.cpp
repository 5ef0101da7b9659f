// R's way in to the present-value test.
#include "bind.h"
#include "present_value/jobs.h"

namespace cb = cointboot;

namespace {

// From theory_weights().
cb::Theory as_theory(const Rcpp::List& theory) {
  return {cb::field<arma::mat>(theory, "levels"), cb::field<arma::mat>(theory, "changes")};
}

// From spread_system().
cb::Hypothesis<arma::mat> as_spreads(const Rcpp::List& system, const cb::Layout& layout) {
  return {layout.series - 1,
          {{cb::field<arma::mat>(system, "known"), cb::field<arma::mat>(system, "span")}},
          std::nullopt};
}

}  // namespace

// `first` and `last` are rows of the series, from 1; the initial values are among them.
// [[Rcpp::export(rng = false)]]
arma::mat present_value_cpp(const Rcpp::List& system, const Rcpp::List& theories,
                            const std::vector<int>& first, const std::vector<int>& last,
                            const Rcpp::List& execution) {
  const cb::Model model = cb::as_model(system);
  cb::StretchJob job{model.layout, model.design(), {}, as_spreads(system, model.layout), {}};
  for (const Rcpp::List theory : theories) job.theories.push_back(as_theory(theory));
  for (std::size_t i = 0; i < first.size(); ++i) {
    const auto start = static_cast<std::size_t>(first[i]) - 1;
    const auto end = static_cast<std::size_t>(last.at(i)) - model.layout.lags;
    if (start >= end || end > model.periods()) throw std::out_of_range("no such rows");
    job.stretches.push_back({start, end});
  }
  cb::Execution running = cb::as_execution(execution);
  return cb::replicate(job, job.stretches.size(), running).values;
}

// [[Rcpp::export(rng = false)]]
arma::mat present_value_draws_cpp(const Rcpp::List& system, const Rcpp::List& theory,
                                  const Rcpp::List& process, const Rcpp::List& draws, int count,
                                  const Rcpp::List& execution) {
  const cb::Model model = cb::as_model(system);
  const cb::PresentValueJob job{model,
                                cb::as_process(process),
                                cb::field<arma::mat>(process, "coefficients"),
                                cb::as_draws(draws),
                                as_spreads(system, model.layout),
                                as_theory(theory)};
  cb::Execution running = cb::as_execution(execution);
  return cb::replicate(job, count, running).values;
}
