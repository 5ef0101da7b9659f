# The size and power of present_value_test(), on rates that obey the theory or break it.
# Run from this folder; it writes results/present-value-size.csv. Rates are in percent.
library(cointboot)
options(width = 120L, cointboot.progress = FALSE)

discount <- 0.95
maturity <- 12L

#' Two correlated shocks in each period
#'
#' @param n `integer(1)`.
#' @param volatility `character(1)`: `"constant"`; `"garch"`, a common GARCH(1, 1) factor; or
#'   `"shift"`, a standard deviation that triples for the last third of the sample.
draw_shocks <- function(n, volatility) {
  shocks <- matrix(rnorm(2L * n), n)
  scale <- rep(1, n)
  if (volatility == "shift") scale[seq_len(n) > 100 + (n - 100) * 2 / 3] <- 3
  if (volatility == "garch") {
    for (t in 2:n) scale[t] <- sqrt(0.05 + (0.15 * shocks[t - 1L, 1L]^2 + 0.8) * scale[t - 1L]^2)
  }
  scale * cbind(shocks[, 1L], 0.3 * shocks[, 1L] + sqrt(1 - 0.3^2) * shocks[, 2L])
}

# For each kind of process: its passing premium's order (-1 for none), and how it is tested. In
# `nested` and `overstated` the hypothesis allows a longer premium than some spread has.
processes <- read.table(header = TRUE, text = "
  process    order form    ma_order lags second
  exact         -1 exact          0    2     NA
  inexact        0 inexact        0    2     NA
  ma1            1 inexact        1    3     NA
  nested        -1 inexact        0    2     NA
  joint          0 inexact        0    2    0
  joint_ma1      1 inexact        1    4    0.5
  overstated     1 inexact        1    3    0
")

#' Long rates and a short rate
#'
#' The short rate's change is an AR(1). Without a passing premium it also follows a persistent
#' signal, which the spread reveals. A joint system's second long rate adds a premium of its own,
#' with the weight `second` on the last shock to the first's.
#'
#' @param n `integer(1)`.
#' @param theory `character(1)`: `"discount"` or `"maturity"`.
#' @param process `character(1)`: a row of `processes`.
#' @param volatility `character(1)`.
#' @param holds `logical(1)`. If not, the exact spread is 1.5 times too large, and the passing
#'   premium has an autoregressive root of 0.5.
draw_rates <- function(n, theory, process, volatility, holds) {
  design <- as.list(processes[processes$process == process, ])
  total <- n + 100L
  shocks <- draw_shocks(total, volatility)
  recur <- function(x, root) c(stats::filter(x, root, "recursive"))
  lagged <- function(x) c(0, x[-total])
  signal <- if (design$order < 0) recur(0.3 * shocks[, 2L], 0.8) else numeric(total)
  change <- recur(shocks[, 1L] + lagged(signal), 0.4)

  transition <- rbind(c(0.4, 1), c(0, 0.8))
  forecast <- c(1, 0)
  weights <- 0
  for (weight in if (theory == "discount") discount^(1:200) else 1 - (1:maturity) / maturity) {
    forecast <- forecast %*% transition
    weights <- weights + weight * forecast
  }
  spread <- drop(cbind(change, signal) %*% t(weights))
  if (design$order < 0) {
    spread <- spread * if (holds) 1 else 1.5
  } else {
    passing <- shocks[, 2L] + design$order * 0.5 * lagged(shocks[, 1L])
    spread <- spread + recur(passing, if (holds) 0 else 0.5)
  }
  short <- cumsum(change)
  long <- short + 1 + spread
  second <- if (!is.na(design$second)) {
    long + 0.5 + draw_shocks(total, volatility)[, 1L] + design$second * lagged(shocks[, 2L])
  }
  c(design, list(rates = cbind(second, long, short)[-(1:100), ], theory = theory))
}

#' @param sample `list`, from `draw_rates()`.
p_values <- function(sample) {
  # With 119 replicates, both 5% and a third of it are levels that a p-value can have.
  test <- present_value_test(
    sample$rates, "short",
    lags = sample$lags, ma_order = sample$ma_order, form = sample$form,
    discount = if (sample$theory == "discount") discount,
    maturity = if (sample$theory == "maturity") maturity,
    joint = ncol(sample$rates) > 2L, B = 119L, threads = 1L
  )
  table <- test$table
  c(
    setNames(table$p_asymptotic[3:5], paste0(table$test[3:5], "_asymptotic")),
    setNames(table$p_bootstrap, c("rank", "beta", table$test[3:5])),
    verdict = min(test$verdict$least_p * test$verdict$tests, 1)
  )
}

#' Rejection rates at the 5% level, and how often LR is missing, one row for each design
#'
#' @param reps `integer(1)`.
#' @param volatility,process,theory `character`. Every combination is a design.
#' @inheritParams draw_rates
rejection_rates <- function(reps, volatility, process, theory, holds) {
  designs <- expand.grid(
    n = 400L, volatility = volatility, process = process, theory = theory, holds = holds,
    stringsAsFactors = FALSE
  )
  do.call(rbind, lapply(split(designs, seq_len(nrow(designs))), function(design) {
    result <- monte_carlo(draw_rates, p_values, reps, designs = design)$table
    rates <- c(
      setNames(result$rejection_rate, result$method),
      LR_missing = result$failed[result$method == "LR"] / reps
    )
    message(toString(c(design, round(100 * rates, 1L))))
    cbind(design, reps, t(round(100 * rates, 1L)))
  }))
}

theories <- c("discount", "maturity")
volatilities <- c("constant", "garch", "shift")
pairs <- processes$process[is.na(processes$second)]
systems <- processes$process[!is.na(processes$second)]

set.seed(2)
rates <- rbind(
  rejection_rates(2000L, volatilities, pairs, theories, holds = TRUE),
  rejection_rates(300L, "garch", pairs, theories, holds = FALSE),
  rejection_rates(1000L, "garch", systems, "discount", holds = TRUE),
  rejection_rates(100L, "garch", systems, "discount", holds = FALSE)
)
write.csv(rates, "results/present-value-size.csv", row.names = FALSE)
print(rates, row.names = FALSE)
