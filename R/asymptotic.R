# Doornik's (1998) gamma approximations to the limit distributions of the rank tests. The mean and
# the variance are linear in n^2, n, sqrt(n), 1, [n = 1] and [n = 2], where n is the number of
# common trends. The rows are Johansen's five cases.

limit_surfaces <- list(
  trace = list(
    mean = rbind(
      c(2, -1.00, 0, 0.07, 0.07, 0),
      c(2, 2.01, 0, 0, 0.06, 0.05),
      c(2, 1.05, 0, -1.55, -0.50, -0.23),
      c(2, 4.05, 0, 0.50, -0.23, -0.07),
      c(2, 2.85, 1.35, -5.10, -0.10, -0.06)
    ),
    variance = rbind(
      c(3, -0.33, 0, -0.55, 0, 0),
      c(3, 3.60, 0, 0.75, -0.40, -0.30),
      c(3, 1.80, 0, 0, -2.80, -1.10),
      c(3, 5.70, 0, 3.20, -1.30, -0.50),
      c(3, 4.00, 0, 0.80, -5.80, -2.66)
    )
  ),
  eigen = list(
    mean = rbind(
      c(0, 6.0019, -2.7764, -2.7558, 0.67185, 0.11490),
      c(0, 5.9498, -2.3669, 0.43402, 0.04836, 0.018198),
      c(0, 5.8271, -1.5666, -1.6487, -1.6118, -0.25949),
      c(0, 5.8658, -1.7552, 2.5595, -0.34443, -0.077991),
      c(0, 5.6364, -0.21447, -0.90531, -3.5166, -0.47966)
    ),
    variance = rbind(
      c(0, 1.8806, 14.714, -15.499, 1.1136, 0.070508),
      c(0, 2.2231, 12.058, -7.9064, 0.58592, -0.034324),
      c(0, 2.0785, 13.074, -9.7846, -3.3680, -0.24528),
      c(0, 1.9955, 12.841, -5.5428, 1.2425, 0.41949),
      c(0, 2.0899, 12.393, -5.3303, -7.1523, -0.25260)
    )
  )
)

#' The shape and rate of the limit distribution under each null rank
#'
#' @param model `cointboot_johansen`.
#' @param rank `integer`.
#' @param statistic `character(1)`: `"trace"` or `"eigen"`.
#' @noRd
rank_limit <- function(model, rank, statistic) {
  n <- ncol(model$series) - rank
  case <- deterministic_cases[[model$deterministic]]$case
  terms <- cbind(n^2, n, sqrt(n), 1, n == 1L, n == 2L)
  mean <- drop(terms %*% limit_surfaces[[statistic]]$mean[case, ])
  variance <- drop(terms %*% limit_surfaces[[statistic]]$variance[case, ])
  list(shape = mean^2 / variance, rate = mean / variance)
}

#' @param statistic `numeric`.
#' @param limit `list` with `shape` and `rate`.
#' @noRd
limit_p_value <- function(statistic, limit) {
  stats::pgamma(statistic, limit$shape, limit$rate, lower.tail = FALSE)
}

#' @param level `numeric(1)`.
#' @param limit `list` with `shape` and `rate`.
#' @noRd
limit_critical_value <- function(level, limit) {
  stats::qgamma(level, limit$shape, limit$rate, lower.tail = FALSE)
}
