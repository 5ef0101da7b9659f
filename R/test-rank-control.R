#' Fine settings of the bootstrap rank test
#'
#' Give the result to [rank_test()] as `control`. The defaults suit most studies; the other settings
#' reproduce published variants of the bootstrap, or save time.
#'
#' @param B1 `integer(1)`. Replicates in the first stage, which estimates the bias.
#' @param roots `character(1)`. What to do when the process to be simulated has a root outside the
#'   unit circle:
#'   * `"ignore"`: simulate it anyway, as Cavaliere, Taylor and Trenkler advise;
#'   * `"switch"`: fall back on the uncorrected estimates;
#'   * `"shrink"`: reduce the correction until the roots are inside, as in Kilian (1998);
#'   * `"stop"`: run no bootstrap for that rank, as in Cavaliere, Rahbek and Taylor. It is an error
#'     if the answer depends on that rank.
#' @param correct_alpha `logical(1)`. Correct the bias of \eqn{\alpha} too. Each draw's \eqn{\beta}
#'   is first normalised on the estimate, in the metric of the levels' variance. In our simulations
#'   it moved the size by 0.3 points at most.
#' @param recursion `character(1)`. `"observed"` starts from the observed initial values and keeps
#'   the fitted deterministic, seasonal and exogenous terms. `"zero"` starts from zero without them,
#'   which is valid only where the statistic does not depend on them: with `deterministic` `"none"`,
#'   `"rconstant"` or `"rtrend"`, and no exogenous regressors.
#' @param fast_double `logical(1)`, or `NULL` for `TRUE` with the bias-corrected bootstrap only.
#'   Report the fast double bootstrap's p-value, at about twice the cost. One more sample is
#'   drawn from the fit to each replicate, corrected by the same estimate of the bias; the p-value
#'   is the share of the replicates above the second level's \eqn{1 - p^*} quantile. Like
#'   \eqn{p^*}, it is never below \eqn{1 / (B + 1)}.
#' @param ... Must be empty.
#' @return A list for [rank_test()]'s `control`.
#' @inherit rank_test references
#' @examples
#' set.seed(1)
#' rank_test(us_yields[c("r3", "r120")], control = boot_control(roots = "shrink"))
#' @export
boot_control <- function(B1 = 299, roots = c("ignore", "switch", "shrink", "stop"),
                         correct_alpha = FALSE, recursion = c("observed", "zero"),
                         fast_double = NULL, ...) {
  if (...length() > 0L) check_dots(..., .known = names(formals(boot_control)))
  reuse(new_control, B1, roots, correct_alpha, recursion, fast_double)
}

#' @inheritParams boot_control
#' @noRd
new_control <- function(B1, roots, correct_alpha, recursion, fast_double) {
  control <- list(
    B1 = check_count(B1, "B1", 1L, limits$replicates),
    roots = check_choice(roots, "roots", c("ignore", "switch", "shrink", "stop")),
    correct_alpha = check_flag(correct_alpha, "correct_alpha"),
    recursion = check_choice(recursion, "recursion", c("observed", "zero")),
    fast_double = if (!is.null(fast_double)) check_flag(fast_double, "fast_double")
  )
  class(control) <- "cointboot_control"
  control
}

# What a call that gives no `control` would otherwise look up each time
default_control <- do.call(new_control, formals(boot_control)[names(formals(new_control))])

#' Refuse settings that do not suit the method
#'
#' @param control Any object: the argument's value.
#' @param bootstrap `character(1)`.
#' @noRd
check_control <- function(control, bootstrap) {
  if (!inherits(control, "cointboot_control")) {
    fail(
      "argument", "`control` must come from boot_control(), not be ", describe_value(control), "."
    )
  }
  if (is.null(control$fast_double)) control$fast_double <- bootstrap == "bias_corrected"
  if (control$fast_double && bootstrap == "swensen") {
    fail("argument", "`fast_double = TRUE` needs the bias-corrected or the restricted bootstrap.")
  }
  control
}

#' Refuse to start from zero where the statistic depends on the terms left out
#'
#' @param model `cointboot_johansen`.
#' @noRd
check_zero_recursion <- function(model) {
  obstacle <- if (model$deterministic %in% c("constant", "trend")) {
    paste("an", deterministic_names[[model$deterministic]])
  } else if (!is.null(used_exogenous(model))) {
    "exogenous regressors"
  } else if (!is.null(model$season) && model$deterministic == "none") {
    "seasonal dummies and no constant"
  }
  if (!is.null(obstacle)) {
    fail(
      "argument", "`recursion = \"zero\"` is not valid with ", obstacle,
      ", whose coefficients the statistic depends on. Use `recursion = \"observed\"`."
    )
  }
}
