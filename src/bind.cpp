#include "bind.h"

namespace cointboot {

Model as_model(const Rcpp::List& model) {
  Model result;
  result.series = field<arma::mat>(model, "series");
  const auto unrestricted = field<arma::mat>(model, "unrestricted");
  const auto restricted = field<arma::mat>(model, "restricted");
  result.fixed = beside(unrestricted, restricted);
  result.layout = {result.series.n_cols, field<Index>(model, "lags"), unrestricted.n_cols,
                   restricted.n_cols};
  if (result.series.n_rows != result.periods() + result.layout.lags) {
    throw std::invalid_argument("the model's series and terms differ in length");
  }
  if (const auto constant = field<Index>(model, "constant"); constant > 0) {
    result.constant = constant - 1;
  }
  if (!Rf_isNull(model["adjusting"])) {
    result.partial = adjustment_within(field<arma::mat>(model, "adjusting"));
  }
  return result;
}

Draws as_draws(const Rcpp::List& draws) {
  const auto key = field<std::vector<double>>(draws, "key");
  return {choice<Resample>(draws, "resample",
                           {{"wild", Resample::wild},
                            {"rademacher", Resample::rademacher},
                            {"mammen", Resample::mammen},
                            {"iid", Resample::iid},
                            {"normal", Resample::normal},
                            {"given", Resample::given}}),
          (static_cast<std::uint64_t>(key.at(0)) << 32U) | static_cast<std::uint64_t>(key.at(1)),
          static_cast<std::uint64_t>(field<double>(draws, "stream"))};
}

Execution as_execution(const Rcpp::List& execution) {
  return {field<int>(execution, "threads"), field<int>(execution, "lanes"),
          [report = field<Rcpp::Function>(execution, "report")](double share) {
            Rcpp::checkUserInterrupt();
            report(share);
          }};
}

Process<arma::mat> as_process(const Rcpp::List& process) {
  return {field<arma::mat>(process, "levels"), field<arma::mat>(process, "changes"),
          field<arma::mat>(process, "forcing"), field<arma::mat>(process, "residuals"),
          field<arma::mat>(process, "initial")};
}

Rcpp::NumericVector wrap_vector(const arma::mat& x) { return {x.begin(), x.end()}; }

Rcpp::ComplexVector wrap_roots(const arma::cx_vec& roots) {
  return Rcpp::wrap(std::vector<std::complex<double>>(roots.begin(), roots.end()));
}

Rcpp::NumericVector wrap_bartlett(const BartlettTerms& terms) {
  using Rcpp::Named;
  return Rcpp::NumericVector::create(
      Named("v") = terms.adjustment.plain, Named("c") = terms.adjustment.dynamic,
      Named("z") = terms.adjustment.seasonal, Named("v_free") = terms.free.plain,
      Named("c_free") = terms.free.dynamic, Named("z_free") = terms.free.seasonal,
      Named("c1") = terms.permanent.plain, Named("c2") = terms.memory,
      Named("c3") = terms.permanent.dynamic, Named("z_permanent") = terms.permanent.seasonal);
}

}  // namespace cointboot
