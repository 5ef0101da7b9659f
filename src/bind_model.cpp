// R's way in to the model and to the engine itself.
#include "bind.h"
#include "model/reduced_rank.h"

namespace cb = cointboot;
using Rcpp::Named;

// [[Rcpp::export(rng = false)]]
arma::mat design_cpp(const Rcpp::List& model) { return cb::as_model(model).design(); }

// [[Rcpp::export(rng = false)]]
Rcpp::List johansen_cpp(const Rcpp::List& model) {
  const cb::Sample sample(cb::as_model(model));
  const cb::Layout& layout = sample.model.layout;
  const cb::Index conditioning = sample.model.at_rank(0).conditioning_count();
  const auto full_rank = sample.model.at_rank(layout.series - conditioning);
  const auto data = cb::concentrate(sample.factor, layout);
  const cb::ReducedRank<arma::mat> solution(data, full_rank, cb::Vectors::compute);
  const arma::mat beta = solution.beta() * std::sqrt(static_cast<double>(sample.model.periods()));

  return Rcpp::List::create(Named("odds") = cb::wrap_vector(solution.odds()), Named("beta") = beta,
                            Named("alpha") = cb::loadings(data, beta, full_rank.alpha),
                            Named("log_det") = solution.log_det(),
                            Named("least_pivot") = cb::least_pivot(sample.factor));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector bartlett_terms_cpp(const Rcpp::List& parameters, int seasons, int known) {
  const cb::Dynamics dynamics{cb::field<arma::mat>(parameters, "alpha"),
                              cb::field<arma::mat>(parameters, "beta"),
                              cb::field<arma::mat>(parameters, "gamma")};
  return cb::wrap_bartlett(
      cb::bartlett_terms(dynamics, cb::field<arma::mat>(parameters, "omega"), seasons, known));
}

// [[Rcpp::export(rng = false)]]
int widest_lanes_cpp() { return cb::widest_lanes(); }

// [[Rcpp::export(rng = false)]]
arma::mat paths_cpp(const Rcpp::List& process, const Rcpp::List& draws, int count,
                    const Rcpp::List& execution) {
  const cb::PathJob job{cb::as_process(process), cb::as_draws(draws)};
  cb::Execution running = cb::as_execution(execution);
  return cb::replicate(job, count, running).values;
}
