// R's lists and strings as the core's structs and enums. R has checked their contents.
#pragma once

#include <initializer_list>
#include <stdexcept>
#include <string>
#include <utility>

#include "engine/replicate.h"
#include "model/bartlett.h"

namespace cointboot {

template <class Value>
Value field(const Rcpp::List& list, const char* name) {
  return Rcpp::as<Value>(list[name]);
}

template <class Enum>
Enum choice(const Rcpp::List& list, const char* name,
            std::initializer_list<std::pair<const char*, Enum>> choices) {
  const auto given = field<std::string>(list, name);
  for (const auto& [spelling, value] : choices) {
    if (given == spelling) return value;
  }
  throw std::invalid_argument("unknown " + std::string(name) + ": " + given);
}

Model as_model(const Rcpp::List& model);                   // From core_model()
Draws as_draws(const Rcpp::List& draws);                   // From new_draws()
Execution as_execution(const Rcpp::List& execution);       // From new_execution()
Process<arma::mat> as_process(const Rcpp::List& process);  // As for simulate_process()

Rcpp::NumericVector wrap_vector(const arma::mat& x);
Rcpp::ComplexVector wrap_roots(const arma::cx_vec& roots);
Rcpp::NumericVector wrap_bartlett(const BartlettTerms& terms);

}  // namespace cointboot
