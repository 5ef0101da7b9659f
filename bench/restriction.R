# The bootstrap of a restriction on beta, per replicate, against a loop of ca.jo and blrtest.

source("bench/common.R")
need(c("urca", "callr"))
set.seed(1)

y <- benchmark_data(4L, 100L)
H <- cbind(c(1, -1, 0, 0, 0), diag(5L)[, 3:5])
# Estimation and test alone: a real loop would also have to simulate.
peer <- seconds(function() urca::blrtest(urca::ca.jo(y, ecdet = "const", K = 2L), H, 1L))

ours <- function(y, rank, beta, B = 999L, ...) {
  restriction_test(vecm(y, rank, deterministic = "rconstant"), beta, B = B, threads = 1L, ...)
}
calls <- list(
  "closed form, one bootstrap" = function() {
    ours(y, 1L, H, basis = "restricted", fast_double = FALSE)
  },
  "closed form, default: four samples a replicate" = function() ours(y, 1L, H),
  "an H for each vector, one bootstrap" = function() {
    ours(y, 2L, list(H[, c(1L, 4L)], diag(5L)[, 3:5]), basis = "restricted", fast_double = FALSE)
  }
)
time <- vapply(calls, seconds, 1) / 999
report("4 series, 100 rows, B = 999, one thread, 4 lanes; whole calls", data.frame(
  test = names(calls), urca_us = 1e6 * peer, ours_us = 1e6 * time, ratio = peer / time
))

B <- c(1e4, 1e5, 1e6)
report("Memory above R's own, default test", data.frame(
  B = B, megabytes = vapply(B, function(B) peak_megabytes(ours, y, 1L, H, B), 1),
  of_which_draws_kept = 4 * 8 * B / 1e6
))
