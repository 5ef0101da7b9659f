# What a Monte Carlo experiment reads from each kind of result.

#' @param result Any object: what the user's `test` returned.
#' @return A list of what `outcome_of()` gives for each result, with the names of a list of them.
#' @noRd
read_outcomes <- function(result) {
  if (!is.list(result) || is.object(result)) {
    return(list(outcome_of(result)))
  }
  if (!has_distinct_names(result)) {
    fail("outcome", "`test` returned a list that lacks distinct names. Name each of its results.")
  }
  lapply(result, outcome_of)
}

#' @param x Any object.
#' @noRd
has_distinct_names <- function(x) {
  names <- names(x)
  length(names) > 0L && !anyNA(names) && all(nzchar(names)) && !anyDuplicated(names)
}

#' @param field `character(1)`.
#' @param records `list` of lists.
#' @noRd
gather_field <- function(field, records) {
  unlist(lapply(records, `[[`, field), use.names = FALSE)
}

#' A field of all outcomes, with a value for each p-value
#'
#' @inheritParams gather_field
#' @param sizes `integer`. Each outcome's number of p-values.
#' @param absent What stands in where an outcome lacks the field.
#' @noRd
gather_optional <- function(field, records, sizes, absent) {
  parts <- lapply(records, `[[`, field)
  values <- rep_len(absent, sum(sizes))
  values[rep(lengths(parts) > 0L, sizes)] <- unlist(parts, use.names = FALSE)
  values
}

#' @param result Any object.
#' @return The `method` and `p`; where they apply, the `case`, `unstable` and the selected `rank`.
#' @noRd
outcome_of <- function(result) {
  if (!inherits(result, "cointboot_result")) {
    return(if (inherits(result, "cointboot_outcome")) unclass(result) else plain_outcome(result))
  }
  outcome <- all_p_values(check_format(result))
  if (is.null(outcome)) refuse_outcome(result) else outcome
}

#' @param result Any object: an `htest`, or p-values.
#' @noRd
plain_outcome <- function(result) {
  if (inherits(result, "htest")) result <- unname(result$p.value)
  is_numeric <- is.numeric(result) || (is.logical(result) && all(is.na(result)))
  if (!is_numeric || any(result < 0 | result > 1, na.rm = TRUE)) refuse_outcome(result)
  if (length(result) == 1L && is.null(names(result))) names(result) <- "p_value"
  if (!has_distinct_names(result)) refuse_outcome(result)
  list(method = names(result), p = as.numeric(result))
}

#' @param result Any object.
#' @noRd
refuse_outcome <- function(result) {
  fail(
    "outcome", "`test` must return a test's result, or p-values between 0 and 1 with distinct ",
    "names, not ", describe_value(result), "."
  )
}
