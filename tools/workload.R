# Calls that reach every kernel, for the sanitizers and the checks on other platforms. Source it
# from the package's root. A verb joins by registering its example with the conformance test.

suppressPackageStartupMessages({
  library(testthat)
  library(cointboot)
})
options(cointboot.progress = FALSE)
helpers <- new.env(parent = asNamespace("cointboot"))
invisible(source_test_helpers("tests/testthat", helpers))

yields <- as.matrix(us_yields[361:420, c("r3", "r12", "r120")], rownames.force = FALSE)

#' Calls for the branches that the examples do not take. No number of replicates fills its blocks.
rare_calls <- function() {
  partial <- johansen(yields, 2, "rtrend", season = 4, breaks = 31, weakly_exogenous = "r120")
  plain <- johansen(yields, 2, "rconstant")
  control <- boot_control(B1 = 19, correct_alpha = TRUE, fast_double = TRUE)
  panel <- function() simulate_panel(40, 3, alpha = -0.2)
  index <- c("unit", "time")
  schemes <- stats::setNames(nm = c("wild", "rademacher", "mammen", "iid", "normal"))
  resampled <- lapply(schemes, function(resample) {
    function() {
      rank_test(yields, lags = 1, rank = 1, statistic = "eigen", resample = resample, B = 19)
    }
  })
  c(resampled, list(
    corrected = function() rank_test(plain, B = 19, control = control),
    partial = function() restriction_test(vecm(partial, 1), "r3 = -r12", alpha = "r12", B = 19),
    by_vector = function() {
      restriction_test(vecm(plain, 2), list(c("r3 = -r12", "r120 = 0"), "r12 = 0"), B = 19)
    },
    paths = function() unlist(simulate(vecm(partial, 0), 11)),
    chosen_lags = function() rank_test(yields, lags = NULL, B = 19, control = control),
    # Its replicates are in single precision, and only its p-values are the same everywhere.
    screened = function() {
      wild <- c("wild", "rademacher", "mammen")
      vapply(wild, function(resample) {
        test <- rank_test(plain, rank = 1, bootstrap = "restricted", resample = resample, B = 403)
        test$table$p_bootstrap
      }, 1)
    },
    intervals = function() confint(vecm(plain, 1), method = "bootstrap", B = 39),
    fallback = function() {
      explosive <- simulate_vecm(100, alpha = c(0.17, 0), beta = c(1, -1))
      test <- rank_test(explosive, lags = 1, rank = 1, B = 19)
      stopifnot("The QR fallback was not reached" = test$redone > 0)
      test
    }
  ), helpers$if_present(list(
    bounds_test = function() {
      size_check(bounds_test(r120 ~ r3, yields, B = 19), 2, keep = TRUE)
    },
    sur_bounds_test = function() sur_bounds_test(y ~ x, panel(), index, lags = 2, B = 19),
    westerlund_test = function() westerlund_test(y ~ x, panel(), index, leads = 1, B = 19),
    present_value_test = function() {
      test <- present_value_test(yields, "r3", discount = 0.99, ma_order = 1, joint = TRUE, B = 59)
      windows <- rolling(present_value_test(yields, "r3", "r120", discount = 0.99, B = 0), 50)
      pair <- present_value_test(yields, "r3", "r120", discount = 0.99, form = "exact", B = 403)
      screened <- rolling(pair, nrow(yields))
      c(test$table$p_bootstrap, windows$table$statistic, screened$table$p_bootstrap)
    }
  )))
}

#' The seeded numbers of every call
#'
#' @param lanes `integer(1)`.
run_workload <- function(lanes) {
  old <- options(cointboot.lanes = lanes)
  on.exit(options(old))
  lapply(c(helpers$result_examples(), rare_calls()), helpers$pinned_numbers)
}
