# The verbs of a fitted VECM: their time, against the rank test's and against vars::irf; and their
# peak memory, against their own estimates.

source("bench/common.R")
need(c("urca", "vars", "callr"))
set.seed(1)
options(cointboot.threads = 1L)

y <- vars::Canada[, c("prod", "e", "U", "rw")]
fit <- vecm(y, 1L, lags = 3L, deterministic = "rtrend")
var <- vars::vec2var(urca::ca.jo(y, ecdet = "trend", K = 3L), 1L)
peer <- seconds(function() vars::irf(var, n.ahead = 20L, runs = 20L), rounds = 1L) / 20
B <- 9999L
calls <- list(
  rank_test = function() rank_test(fit$model, rank = 1L, B = B),
  confint = function() confint(fit, method = "bootstrap", B = B),
  diagnose = function() diagnose(fit, B = B),
  impulse_response = function() impulse_response(fit, B = B)
)
time <- vapply(calls, seconds, 1) / B
report("Canada, 3 lags, rank 1, B = 9,999, one thread; per replicate", data.frame(
  verb = names(calls), us = 1e6 * time, rank_replicates = time / time[[1L]],
  vars_ratio = c(NA, NA, NA, peer / time[[4L]])
))

# Each takes a fit and the number of replicates.
verbs <- list(
  restriction_test = function(fit, B) restriction_test(fit, "y1 = -y2", B = B),
  variable_tests = function(fit, B) variable_tests(fit, B),
  causality_test = function(fit, B) causality_test(fit, "y2", B = B),
  constancy_test = function(fit, B) constancy_test(fit, B = B),
  confint = function(fit, B) confint(fit, method = "bootstrap", B = B),
  diagnose = function(fit, B) diagnose(fit, B = B),
  impulse_response = function(fit, B) impulse_response(fit, B = B),
  predict = function(fit, B) predict(fit, B = B),
  common_trends = function(fit, B) common_trends(fit)
)
fit <- vecm(benchmark_data(5L, 100L), 2L, lags = NULL)
report("5 series, 100 rows, rank 2, chosen lags, B = 999; whole calls", data.frame(
  verb = names(verbs),
  seconds = vapply(verbs, function(verb) {
    seconds(function() suppressWarnings(verb(fit, 999L)), rounds = 1L)
  }, 1)
))

#' The megabytes that a verb expects to need on two threads, and those that it takes
#'
#' @param verb `function`, as in `verbs`.
#' @param fit `cointboot_vecm`.
#' @param B `numeric(1)`.
memory <- function(verb, fit, B) {
  file <- tempfile()
  cat(0, "\n", file = file)
  on.exit(unlink(file))
  peak <- peak_megabytes(function(verb, fit, B, file) {
    options(cointboot.threads = 2L, cointboot.progress = FALSE)
    record <- function(bytes, ...) cat(bytes, "\n", file = file, append = TRUE)
    utils::assignInNamespace("check_memory", record, "cointboot")
    suppressWarnings(verb(fit, B))
  }, verb, fit, B, file)
  c(estimate = max(scan(file, quiet = TRUE)) / 1e6, peak = peak)
}

#' @param fit `cointboot_vecm`.
#' @param replicates Named `numeric`: each verb's `B`.
memory_table <- function(fit, replicates) {
  used <- mapply(memory, verbs[names(replicates)], list(fit), replicates)
  data.frame(
    verb = names(replicates), B = replicates, t(used), share = used["peak", ] / used["estimate", ]
  )
}

# The search picks its longest order, which takes the most memory.
y <- benchmark_data(8L, 50000L)
y[] <- stats::filter(y, c(0, 0, 0.5), "recursive")
long <- vecm(y, 1L, lags = NULL)
report(
  "Megabytes for 8 series, 50,000 rows and chosen lags",
  memory_table(long, vapply(verbs, function(verb) 16, 1))
)
short <- vecm(benchmark_data(2L, 20L), 1L, lags = 1L)
report("Megabytes for 2 series, 20 rows and 1 lag", memory_table(short, c(
  restriction_test = 2e6, variable_tests = 5e5, causality_test = 2e6, constancy_test = 2e6,
  confint = 2e6, diagnose = 2e6, impulse_response = 2e5, predict = 1e6
)))
