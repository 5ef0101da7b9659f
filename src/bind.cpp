#include "bind.h"

namespace cointboot {

// NOLINTNEXTLINE(misc-no-recursion): as deep as the list
Node as_node(SEXP x) {
  Node node;
  if (TYPEOF(x) == VECSXP) {
    SEXP names = Rf_getAttrib(x, R_NamesSymbol);
    node.items.reserve(static_cast<std::size_t>(Rf_xlength(x)));
    for (R_xlen_t i = 0; i < Rf_xlength(x); ++i) {
      SEXP part = VECTOR_ELT(x, i);
      if (Rf_isVector(part) == FALSE) continue;
      node.add(Rf_isNull(names) == TRUE ? "" : CHAR(STRING_ELT(names, i)), as_node(part));
    }
  } else if (TYPEOF(x) == STRSXP) {
    for (R_xlen_t i = 0; i < Rf_xlength(x); ++i) node.add("", CHAR(STRING_ELT(x, i)));
    if (!node.items.empty()) node.text = node.items.front().text;
  } else if (Rf_isNumeric(x) == TRUE) {
    const Rcpp::Shield<SEXP> values(Rf_coerceVector(x, REALSXP));
    node.values.assign(REAL(values), REAL(values) + Rf_xlength(x));
    node.rows = static_cast<unsigned>(Rf_nrows(x));
    node.cols = 1;
    SEXP dimensions = Rf_getAttrib(x, R_DimSymbol);
    for (int i = 1; i < Rf_length(dimensions); ++i) node.cols *= INTEGER(dimensions)[i];
  }
  return node;
}

Execution as_execution(const Rcpp::List& execution) {
  return {Rcpp::as<int>(execution["threads"]), Rcpp::as<int>(execution["lanes"]),
          [report = Rcpp::as<Rcpp::Function>(execution["report"])](double share) {
            poll_r();
            report(share);
          }};
}

NamedList& NamedList::add_object(const char* name, SEXP value) {
  const Rcpp::Shield<SEXP> held(value);
  if (used_ == 0) items_ = Rf_allocVector(VECSXP, 16);
  if (used_ == Rf_xlength(items_)) items_ = Rf_xlengthgets(items_, 2 * used_);
  SET_VECTOR_ELT(items_, used_++, Rf_mkChar(name));
  SET_VECTOR_ELT(items_, used_++, value);
  return *this;
}

NamedList::operator Rcpp::List() const {
  const R_xlen_t count = used_ / 2;
  const Rcpp::Shield<SEXP> list(Rf_allocVector(VECSXP, count));
  const Rcpp::Shield<SEXP> names(Rf_allocVector(STRSXP, count));
  for (R_xlen_t i = 0; i < count; ++i) {
    SET_STRING_ELT(names, i, VECTOR_ELT(items_, 2 * i));
    SET_VECTOR_ELT(list, i, VECTOR_ELT(items_, 2 * i + 1));
  }
  Rf_setAttrib(list, R_NamesSymbol, names);
  return SEXP(list);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree
Rcpp::RObject wrap_node(const Node& node) {
  if (!node.text.empty()) return Rcpp::wrap(node.text);
  if (node.items.empty()) return Rcpp::wrap(arma::mat(node.values.data(), node.rows, node.cols));
  NamedList list;
  for (const Node& item : node.items) list.add(item.name.c_str(), wrap_node(item));
  return Rcpp::wrap(Rcpp::List(list));
}

Rcpp::NumericVector wrap_vector(const arma::mat& x) { return {x.begin(), x.end()}; }

Rcpp::ComplexVector wrap_roots(const arma::cx_vec& roots) {
  return Rcpp::wrap(std::vector<std::complex<double>>(roots.begin(), roots.end()));
}

Rcpp::List wrap_rank_fits(const std::vector<RankFit>& fits) {
  return NamedList()
      .add("log_det", column_of(fits, &RankFit::log_det))
      .add("eigenvalue", column_of(fits, &RankFit::eigenvalue))
      .add("trace", column_of(fits, &RankFit::trace))
      .add("max_eigen", column_of(fits, &RankFit::max_eigen));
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

Rcpp::List wrap_replicates(const Replicates& replicates) {
  NamedList values;
  for (const Output& output : replicates.outputs) {
    Rcpp::NumericVector array(output.values.data(), output.values.data() + output.values.size());
    if (!output.is_number) {
      array.attr("dim") = Rcpp::Dimension(output.rows, output.cols, replicates.count);
    }
    values.add(output.name.c_str(), array);
  }
  return NamedList()
      .add("values", Rcpp::List(values))
      .add("failed", static_cast<double>(replicates.failed()))
      .add("redone", static_cast<double>(replicates.redone));
}

Rcpp::List wrap_fit(const RestrictedFit& fit) {
  const Standardised& coordinates = fit.coordinates;
  const Layout& layout = fit.sample.model.layout;
  const Dynamics dynamics = dynamics_of(layout, fit.alpha, fit.beta, fit.coefficients);
  const arma::mat residuals = fit.sample.residuals(fit.coefficients) * coordinates.series_unmap;
  // The factor of the user's regressors, recovered without another pass over the data.
  const arma::mat regressors =
      diagonal_block(fit.sample.factor, 0, layout.regressors()) * coordinates.regressor_unmap;
  return NamedList()
      .add("alpha", coordinates.restore_alpha(fit.alpha))
      .add("beta", coordinates.restore_beta(fit.beta))
      .add("coefficients", coordinates.restore_coefficients(fit.coefficients))
      .add("residuals", residuals)
      .add("factor", triangular_factor(regressors))
      .add("roots", wrap_roots(free_roots(dynamics)))
      .add("statistic", fit.statistic)
      .add("starts", fit.convergence.starts)
      .add("starts_at_best", fit.convergence.starts_at_best)
      .add("iterations", fit.convergence.iterations);
}

}  // namespace cointboot
