// The steps of a repeated call, for reuse(), that R's own functions would take too long over.
#include <algorithm>

#include "bind.h"

namespace {

// 16 is identical()'s defaults.
bool is_identical(SEXP x, SEXP y) { return R_compute_identical(x, y, 16) == TRUE; }

bool are_in_force(SEXP options) {
  SEXP names = Rf_getAttrib(options, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(options); ++i) {
    SEXP name = Rf_installChar(STRING_ELT(names, i));
    if (!is_identical(Rf_GetOption1(name), VECTOR_ELT(options, i))) return false;
  }
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the list
R_xlen_t count_values(SEXP x) {
  R_xlen_t count = Rf_xlength(x);
  if (TYPEOF(x) != VECSXP) return count;
  for (R_xlen_t i = 0; i < Rf_xlength(x); ++i) count += count_values(VECTOR_ELT(x, i));
  return count;
}

}  // namespace

// The first of reuse()'s calls that was given the same, and made under today's options; or NULL.
// [[Rcpp::export(rng = false)]]
SEXP find_call_cpp(SEXP calls, SEXP given) {
  for (R_xlen_t i = 0; i < Rf_xlength(calls); ++i) {
    SEXP call = VECTOR_ELT(calls, i);
    if (is_identical(VECTOR_ELT(call, 0), given) && are_in_force(VECTOR_ELT(call, 1))) return call;
  }
  return R_NilValue;
}

// A copy that shares no vector with x; NULL if x holds more than `most` values.
// [[Rcpp::export(rng = false)]]
SEXP small_copy_cpp(SEXP x, int most) {
  return count_values(x) > most ? R_NilValue : Rf_duplicate(x);
}

// A result like `blank`, with the `values` of the parts that it has by name. A matrix keeps the
// blank one's dimnames. A table is copied, since data.table changes them in place, and is filled
// column by column.
// [[Rcpp::export(rng = false)]]
SEXP fill_cpp(SEXP blank, SEXP values) {  // NOLINT(misc-no-recursion): a table holds no table
  const Rcpp::Shield<SEXP> filled(Rf_inherits(blank, "data.frame") ? Rf_duplicate(blank)
                                                                   : Rf_shallow_duplicate(blank));
  const R_xlen_t count = Rf_xlength(blank);
  const SEXP* names = STRING_PTR_RO(Rf_getAttrib(blank, R_NamesSymbol));
  SEXP given = Rf_getAttrib(values, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(values); ++i) {
    // R keeps one copy of each ASCII string.
    const R_xlen_t at = std::find(names, names + count, STRING_ELT(given, i)) - names;
    if (at == count) continue;
    SEXP part = VECTOR_ELT(blank, at);
    SEXP value = VECTOR_ELT(values, i);
    if (Rf_isMatrix(part) == TRUE) {
      SET_VECTOR_ELT(filled, at, Rf_shallow_duplicate(value));
      Rf_setAttrib(VECTOR_ELT(filled, at), R_DimNamesSymbol, Rf_getAttrib(part, R_DimNamesSymbol));
    } else {
      SET_VECTOR_ELT(filled, at, Rf_inherits(part, "data.frame") ? fill_cpp(part, value) : value);
    }
  }
  return filled;
}
