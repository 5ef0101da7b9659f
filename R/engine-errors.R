# The error distributions of the papers' experiments. Each takes the numbers of periods and of
# series, then its own parameters, and returns independent series with time along the columns.

#' @param errors Any object: the argument's value.
#' @param n,p `integer(1)`. The numbers of periods and of series.
#' @param ... The distribution's parameters.
#' @param .known `character`. The caller's other arguments, to suggest a spelling.
#' @return A `p` x `n` matrix.
#' @noRd
draw_errors <- function(errors, n, p, ..., .known = character()) {
  if (is.function(errors) || is.matrix(errors)) {
    check_dots(..., .known = .known)
    return(t(check_matrix(if (is.matrix(errors)) errors else errors(n, p), "errors", n, p)))
  }
  draw <- error_distributions[[check_choice(errors, "errors", names(error_distributions))]]
  if (...length() > 0L) check_dots(..., .allowed = names(formals(draw))[-(1:2)], .known = .known)
  draw(n, p, ...)
}

#' @inheritParams draw_errors
#' @noRd
normal_errors <- function(n, p) {
  errors <- rnorm(n * p)
  dim(errors) <- c(p, n)
  errors
}

#' @inheritParams draw_errors
#' @param df Any object: the degrees of freedom.
#' @noRd
student_errors <- function(n, p, df = 5) {
  check_parameter(df, "df", is_number(df) && df > 2, "a number above 2")
  matrix(stats::rt(n * p, df), p) * sqrt((df - 2) / df)
}

#' @inheritParams draw_errors
#' @param weights,means,sds Any objects: one number for each component.
#' @noRd
mixture_errors <- function(n, p, weights = c(0.15, 0.85), means = 0, sds = c(1.77, 0.78)) {
  is_positive <- function(x) are_numbers(x) && all(x > 0)
  check_parameter(weights, "weights", is_positive(weights), "positive numbers")
  count <- length(weights)
  check_parameter(sds, "sds", is_positive(sds), "positive numbers")
  sds <- check_each(sds, "sds", count, "component")
  means <- check_each(means, "means", count, "component")
  weights <- weights / sum(weights)
  means <- means - sum(weights * means)
  component <- sample.int(count, n * p, replace = TRUE, prob = weights)
  (means[component] + sds[component] * normal_errors(n, p)) / sqrt(sum(weights * (means^2 + sds^2)))
}

#' @inheritParams draw_errors
#' @param arch,garch Any objects: the coefficients of the last square and of the last variance.
#' @noRd
garch_errors <- function(n, p, arch = 0.095, garch = 0.881) {
  check_parameter(arch, "arch", is_number(arch) && arch >= 0 && arch < 1, "from 0 to below 1")
  check_parameter(
    garch, "garch", is_number(garch) && garch >= 0 && arch + garch < 1,
    "from 0 to below 1 - `arch`, for a finite variance"
  )
  errors <- normal_errors(n, p)
  variance <- 1
  for (t in seq_len(n)) {
    errors[, t] <- current <- sqrt(variance) * errors[, t]
    variance <- 1 - arch - garch + arch * current^2 + garch * variance
  }
  errors
}

#' @inheritParams garch_errors
#' @noRd
arch_errors <- function(n, p, arch = 0.5) {
  garch_errors(n, p, arch, 0)
}

#' @inheritParams draw_errors
#' @noRd
bilinear_errors <- function(n, p) {
  noise <- normal_errors(n + 1L, p)
  noise[, -1L, drop = FALSE] * noise[, -(n + 1L), drop = FALSE]
}

#' @inheritParams draw_errors
#' @param ma Any object: a coefficient for each lag, or a row of them for each series.
#' @noRd
moving_average_errors <- function(n, p, ma = 0.45) {
  check_parameter(ma, "ma", are_numbers(ma), "finite numbers")
  ma <- if (is.matrix(ma)) check_matrix(ma, "ma", p) else matrix(ma, p, length(ma), byrow = TRUE)
  noise <- normal_errors(n + ncol(ma), p)
  now <- ncol(ma) + seq_len(n)
  errors <- noise[, now, drop = FALSE]
  for (lag in seq_len(ncol(ma))) errors <- errors + ma[, lag] * noise[, now - lag, drop = FALSE]
  errors
}

#' @inheritParams draw_errors
#' @param at,ratio Any objects: the share of the periods before the shift, and its size.
#' @noRd
shift_errors <- function(n, p, at = 0.5, ratio = 3) {
  at <- check_share(at, "at")
  check_parameter(ratio, "ratio", are_numbers(ratio) && all(ratio > 0), "positive")
  errors <- normal_errors(n, p)
  after <- seq_len(n) > at * n
  errors[, after] <- errors[, after] * check_each(ratio, "ratio", p, "series")
  errors
}

error_distributions <- list(
  normal = normal_errors, t = student_errors, mixture = mixture_errors, arch = arch_errors,
  garch = garch_errors, bilinear = bilinear_errors, ma = moving_average_errors, shift = shift_errors
)
