// The p-values in a rank test's table.
#pragma once

#include "bind.h"
#include "engine/p_value.h"
#include "rank/bootstrap.h"

namespace cointboot {

// The factor of each row's `terms`, by bartlett_weights(). NA where it is not positive.
inline std::vector<double> bartlett_factors(const Fields& weights,
                                            const std::vector<BartlettTerms>& terms) {
  const arma::mat constant = weights.matrix("constant");
  const arma::mat c1 = weights.matrix("c1");
  const arma::mat c2 = weights.matrix("c2");
  const arma::mat c3 = weights.matrix("c3");
  std::vector<double> factors(terms.size());
  for (Index i = 0; i < factors.size(); ++i) {
    const BartlettTraces& permanent = terms[i].permanent;
    const double factor = constant(i) + c1(i) * permanent.plain + c2(i) * terms[i].memory +
                          c3(i) * (permanent.dynamic + permanent.seasonal);
    factors[i] = factor > 0 ? factor : NA_REAL;
  }
  return factors;
}

// By rank_reference(), for the ranks of one sample after another.
inline NamedList asymptotic_columns(const Fields& reference, const std::vector<double>& statistics,
                                    const std::vector<BartlettTerms>& terms) {
  const arma::mat shape = reference["limit"].matrix("shape");
  const arma::mat rate = reference["limit"].matrix("rate");
  std::vector<double> plain(statistics.size(), NA_REAL);
  std::vector<double> corrected = plain;
  const auto factors =
      reference.has("weights") ? bartlett_factors(reference["weights"], terms) : plain;
  for (Index i = 0; i < plain.size(); ++i) {
    const Index rank = i % shape.n_elem;
    const auto upper_tail = [&](double x) {
      return R::pgamma(x, shape[rank], 1 / rate(rank), 0, 0);
    };
    plain[i] = upper_tail(statistics[i]);
    if (factors.at(i) > 0) corrected[i] = upper_tail(statistics[i] / factors[i]);
  }
  NamedList columns;
  columns.add("p_asymptotic", plain).add("bartlett_factor", factors).add("p_bartlett", corrected);
  return columns;
}

inline Rcpp::List wrap_rank_table(const Fields& given, const std::vector<RankResult>& results) {
  const std::vector<double>& statistics = given["statistics"].node().values;
  std::vector<BartlettTerms> terms(results.size());
  std::vector<double> p(results.size(), NA_REAL);
  std::vector<double> se = p;
  const Rcpp::LogicalVector stable(results.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    terms[i] = results[i].bartlett;
    LOGICAL(stable)[i] = static_cast<int>(is_stable(results[i].process_roots));
    const Replicates& replicates = results[i].replicates;
    if (replicates.count == 0) continue;
    const Output* second = replicates.find("second");
    p[i] = p_value(replicates.at("first").values, statistics.at(i),
                   second == nullptr ? nullptr : &second->values);
    se[i] = p_value_se(p[i], replicates.count - replicates.failed(), second != nullptr);
  }
  return asymptotic_columns(given["reference"], statistics, terms)
      .add("p_bootstrap", p)
      .add("p_bootstrap_se", se)
      .add("stable", stable);
}

}  // namespace cointboot
