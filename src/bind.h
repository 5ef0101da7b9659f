// Between R's lists and the core's structs.
#pragma once

#include <vector>

#include "engine/listing.h"
#include "engine/replicate.h"
#include "model/bartlett.h"
#include "model/fit.h"

namespace cointboot {

// Numbers, words and lists of them. NULL, and whatever else a kernel cannot use, is left out.
Node as_node(SEXP x);

Execution as_execution(const Rcpp::List& execution);  // From new_execution()

// Rcpp::List::create() is compiled anew for each set of types.
class NamedList {
 public:
  template <class Value>
  NamedList& add(const char* name, const Value& value) {
    return add_object(name, Rcpp::wrap(value));
  }
  operator Rcpp::List() const;

 private:
  NamedList& add_object(const char* name, SEXP value);

  Rcpp::RObject items_;  // Names and values in turn, with room for more
  R_xlen_t used_ = 0;
};

// One member of each record.
template <class Record>
std::vector<double> column_of(const std::vector<Record>& records, double Record::*member) {
  std::vector<double> column;
  column.reserve(records.size());
  for (const Record& record : records) column.push_back(record.*member);
  return column;
}

Rcpp::RObject wrap_node(const Node& node);
Rcpp::NumericVector wrap_vector(const arma::mat& x);
Rcpp::ComplexVector wrap_roots(const arma::cx_vec& roots);
Rcpp::List wrap_rank_fits(const std::vector<RankFit>& fits);
Rcpp::NumericVector wrap_bartlett(const BartlettTerms& terms);
Rcpp::List wrap_replicates(const Replicates& replicates);
Rcpp::List wrap_fit(const RestrictedFit& fit);

// A test's work on the observed sample, which run_routine() calls by name.
using Routine = Rcpp::List(const Fields& given, Execution& execution);

#define COINTBOOT_ROUTINE(name, function) COINTBOOT_LIST(Routine, name, function)

}  // namespace cointboot
