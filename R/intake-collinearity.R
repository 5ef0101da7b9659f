# Exact linear dependence among columns, whatever their units and levels.

#' A quick test that most data pass: each column is far from a constant and the ones before it
#'
#' @param x `numeric` matrix. A value that is not finite fails the test.
#' @noRd
is_clearly_independent <- function(x) {
  size <- dim(x)
  size[1L] > size[2L] && least_pivot_cpp(x) > 1e-6
}

#' Refuse series that are constant, or copies or combinations of others
#'
#' @param values `numeric` matrix of finite values, with column names.
#' @param where `character(1)`. Follows the names in a message, as " for unit `FRA`" does.
#' @inheritParams read_sample
#' @noRd
check_series_vary <- function(values, where = "", apart = FALSE) {
  if (apart) {
    for (j in seq_len(ncol(values))) check_series_vary(values[, j, drop = FALSE], where)
    return(invisible())
  }
  # So few rows are always dependent; the model says how many it needs.
  if (nrow(values) <= ncol(values) || is_clearly_independent(values)) {
    return(invisible())
  }
  involved <- colnames(values)[setdiff(find_dependence(cbind(1, values)), 1L) - 1L]
  if (length(involved) == 1L) {
    fail("constant", "`", involved, "` is constant", where, " over the sample. Leave it out.")
  }
  if (length(involved) > 1L) {
    fail(
      "collinear", "The series ", enumerate(involved), " are collinear", where, ": `",
      involved[length(involved)], "` is ",
      if (length(involved) == 2L) "a copy of the other, up to scale and level",
      if (length(involved) > 2L) "a linear combination of the others", ". Leave one of them out."
    )
  }
}

#' Refuse regressors among which there is an exact linear dependence
#'
#' @param x `numeric` matrix of finite values, with column names.
#' @param what `character(1)`. What the columns are, in the plural, as in "The regressors".
#' @param remedy `character(1)`. A sentence.
#' @noRd
check_collinearity <- function(x, what, remedy) {
  involved <- colnames(x)[find_dependence(x)]
  if (length(involved) > 0L) {
    fail(
      "collinear", toupper(substr(what, 1L, 1L)), substring(what, 2L), " are collinear: ",
      enumerate(involved),
      if (length(involved) == 1L) " is zero throughout. " else " are linearly dependent. ",
      remedy, if (!endsWith(remedy, ".")) "."
    )
  }
}

#' The positions of the columns in the first exact dependence, if there is one
#'
#' @param x `numeric` matrix of finite values.
#' @noRd
find_dependence <- function(x) {
  n <- nrow(x)
  columns <- seq_len(ncol(x))
  size <- vapply(columns, function(j) max(abs(x[, j])), 1)
  if (length(columns) == 0L || any(size == 0)) {
    return(utils::head(which(size == 0), 1L))
  }
  x <- x / rep(size, each = n)
  means <- colMeans(x)
  centred <- x - rep(means, each = n)
  constant <- which(colMeans(centred^2) < (8 * .Machine$double.eps)^2)
  if (length(constant) > 1L || length(constant) == length(columns)) {
    return(if (length(constant) > 1L) constant[1:2] else integer())
  }
  # Beside a constant, only deviations from the mean tell columns apart.
  others <- setdiff(columns, constant)
  z <- if (length(constant) == 1L) centred[, others, drop = FALSE] else x
  spread <- sqrt(colMeans(z^2))
  # A column that varies little about its level has lost digits to that level.
  tolerance <- min(1e-10 + 50 * .Machine$double.eps / min(spread), 1e-4)
  weights <- null_combination(z / rep(spread * sqrt(n), each = n), tolerance)
  if (is.null(weights)) {
    return(integer())
  }
  used <- abs(weights) > max(1e-7, 10 * tolerance)
  levels <- (weights * means[others] / spread)[used]
  needs_constant <- abs(sum(levels)) > 1e-7 * (1 + sum(abs(levels)))
  sort(c(others[used], if (needs_constant) constant))
}

#' Weights that combine the earliest dependent columns to zero; `NULL` if there are none
#'
#' @param z `numeric` matrix with columns of length one.
#' @param tolerance `numeric(1)`. The distance from the earlier columns that counts as none.
#' @noRd
null_combination <- function(z, tolerance) {
  triangle <- qr.R(qr(z, tol = 0))
  distance <- c(abs(diag(triangle)), numeric(ncol(z) - nrow(triangle)))
  last <- match(TRUE, distance < tolerance)
  if (!is.na(last)) {
    c(backsolve(triangle, triangle[, last], k = last - 1L), -1, numeric(ncol(z) - last))
  }
}
