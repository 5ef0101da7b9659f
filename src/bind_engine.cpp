// R's way in to the jobs.
#include "bind.h"
#include "engine/p_value.h"
#include "jobs.h"
#include "model/describe.h"

namespace cb = cointboot;

// [[Rcpp::export(rng = false)]]
int widest_lanes_cpp() { return cb::widest_lanes(); }

// [[Rcpp::export(rng = false)]]
Rcpp::List run_job_cpp(const std::string& name, SEXP job, int count, const Rcpp::List& execution) {
  cb::Execution running = cb::as_execution(execution);
  return cb::wrap_replicates(cb::replicate(name.c_str(), cb::as_node(job), count, running));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List run_routine_cpp(const std::string& name, SEXP given, const Rcpp::List& execution) {
  cb::Execution running = cb::as_execution(execution);
  const cb::Node node = cb::as_node(given);
  constexpr auto positions = std::make_integer_sequence<int, __COUNTER__>{};
  return cb::find_listed<cb::Routine>(name.c_str(), positions)(cb::Fields(node), running);
}

// A period in each row. NULL if the series overflow.
// [[Rcpp::export(rng = false)]]
SEXP follow_shocks_cpp(SEXP process, const Rcpp::List& execution) {
  cb::Execution running = cb::as_execution(execution);
  cb::Node job;
  job.add("process", cb::as_node(process))
      .add("draws", cb::describe(cb::Draws{cb::Resample::given}));
  const cb::Replicates paths = cb::replicate("paths", job, 1, running);
  if (paths.failed() > 0) return R_NilValue;
  const cb::Output& path = paths.at("series");
  return Rcpp::wrap(arma::mat(arma::mat(path.values.data(), path.rows, path.cols).t()));
}

// [[Rcpp::export(rng = false)]]
double p_value_cpp(SEXP draws, SEXP observed, SEXP second_draws) {
  const cb::Node second = cb::as_node(second_draws);
  return cb::p_value(cb::as_node(draws).values, Rf_asReal(observed),
                     Rf_isNull(second_draws) == TRUE ? nullptr : &second.values);
}
