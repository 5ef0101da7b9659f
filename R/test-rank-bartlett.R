# Johansen's (2002) Bartlett factor for the trace test, a(T, n) (1 + b / T).
#
# The response surfaces for a, g and h are not the article's: they were re-estimated by simulation
# on n = 1 ... 12 and T = 16 ... 1024 with n / T <= 0.25. Their rows are for no deterministic term
# and for a restricted constant, trend and quadratic.

bartlett_surfaces <- list(
  # n/T, 1/T, 1/(nT), (n/T)^2, n/T^2, 1/T^2, (n/T)^3
  a = rbind(
    c(0.496, 0.083, -0.598, 0.541, 0.685, -0.319, 1.791),
    c(0.520, -0.153, -0.130, 0.335, 2.398, -0.996, 2.325),
    c(0.547, -0.413, 0.000, 0.029, 4.533, -1.275, 3.187),
    c(0.567, -0.581, 0.151, -0.397, 7.104, -0.880, 4.419)
  ),
  # 1, 1/n, 1/n^2, 1/n^3
  g = rbind(
    c(-0.509, 0.057, -0.024, -0.085),
    c(-0.504, 0.251, -0.126, 0.053),
    c(-1.504, 1.723, -1.221, 0.382),
    c(-2.457, 4.490, -4.742, 1.978)
  ),
  # 1/n, 1/n^2, 1/n^3, 1/n^4
  h = rbind(
    c(0, 0.005, 0.082, 0),
    c(0, 0.003, 0.108, 0),
    c(-0.016, 3.597, -2.841, 1.007),
    c(0.093, 9.487, -10.325, 4.413)
  )
)

#' What no Bartlett factor is known for, or `NULL`
#'
#' @inheritParams rank_limit
#' @noRd
rank_bartlett_obstacle <- function(model, statistic) {
  if (statistic == "trace") nonstandard_feature(model) else "the maximum-eigenvalue test"
}

#' The factor is linear in the terms that depend on the parameters, with these weights
#'
#' @param n `integer`. The number of common trends under each rank.
#' @param model `list` with `deterministic` and `season`.
#' @param periods `integer`. The number of observations: one, or one for each of `n`.
#' @noRd
bartlett_weights <- function(n, model, periods = model$nobs) {
  case <- deterministic_cases[[model$deterministic]]
  n_d <- length(case$unrestricted)
  # An unrestricted term borrows the surface of the model that restricts the next power of t.
  row <- c(1L, 2L, 3L, 3L, 4L)[case$case]
  ratio <- n / periods
  w <- bartlett_surfaces$a[row, ]
  a <- 1 + ratio * (w[1L] + ratio * (w[4L] + ratio * w[7L])) +
    (w[2L] + w[3L] / n + (w[5L] * n + w[6L]) / periods) / periods
  cubic <- function(w) w[1L] + (w[2L] + (w[3L] + w[4L] / n) / n) / n
  g <- cubic(bartlett_surfaces$g[row, ])
  h <- cubic(bartlett_surfaces$h[row, ]) / n

  # A lone common trend that drifts is deterministic in the limit, which is then chi-squared.
  drifts <- n == 1L & n_d > 0L & length(case$restricted) == 0L
  if (any(drifts)) {
    exact <- periods * (digamma((periods - n_d) / 2) - digamma((periods - n_d - 1) / 2))
    a <- ifelse(drifts, exact, a)
    g[drifts] <- 1
    h[drifts] <- 0
  }

  # b = c1 (1 + h) + (n (c2 + seasons - 1) + 2 (c3 + n_d c1 + z)) g / n^2
  slope <- a / periods
  dynamic <- slope * g / n^2
  list(
    constant = a + n * (season_count(model) - 1) * dynamic,
    c1 = slope * (1 + h) + 2 * n_d * dynamic, c2 = n * dynamic, c3 = 2 * dynamic
  )
}
