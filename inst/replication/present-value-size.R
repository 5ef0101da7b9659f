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

#' A long and a short rate
#'
#' The short rate's change is an AR(1). In the exact form it also follows a persistent signal, which
#' the spread reveals. In the inexact forms the spread holds a passing premium instead.
#'
#' @param n `integer(1)`.
#' @param theory `character(1)`: `"discount"` or `"maturity"`.
#' @param form `character(1)`: `"exact"`, `"inexact"` or `"ma1"`.
#' @param volatility `character(1)`.
#' @param holds `logical(1)`. If not, the exact spread is 1.5 times too large, and the passing
#'   premium has an autoregressive root of 0.5.
draw_rates <- function(n, theory, form, volatility, holds) {
  total <- n + 100L
  shocks <- draw_shocks(total, volatility)
  recur <- function(x, root) c(stats::filter(x, root, "recursive"))
  lagged <- function(x) c(0, x[-total])
  signal <- if (form == "exact") recur(0.3 * shocks[, 2L], 0.8) else numeric(total)
  change <- recur(shocks[, 1L] + lagged(signal), 0.4)

  transition <- rbind(c(0.4, 1), c(0, 0.8))
  forecast <- c(1, 0)
  weights <- 0
  for (weight in if (theory == "discount") discount^(1:200) else 1 - (1:maturity) / maturity) {
    forecast <- forecast %*% transition
    weights <- weights + weight * forecast
  }
  spread <- drop(cbind(change, signal) %*% t(weights))
  if (form == "exact") {
    spread <- spread * if (holds) 1 else 1.5
  } else {
    passing <- shocks[, 2L] + (form == "ma1") * 0.5 * lagged(shocks[, 1L])
    spread <- spread + recur(passing, if (holds) 0 else 0.5)
  }
  short <- cumsum(change)
  list(rates = cbind(long = short + 1 + spread, short)[-(1:100), ], theory = theory, form = form)
}

#' A pair, or in an inexact form a joint system, whose second long rate adds a premium of its own
#'
#' @inheritParams draw_rates
#' @param joint `logical(1)`.
draw_system <- function(n, theory, form, volatility, holds, joint) {
  sample <- draw_rates(n, theory, form, volatility, holds)
  if (joint) {
    own <- 0.5 + draw_shocks(n + 100L, volatility)[-(1:100), 1L]
    sample$rates <- cbind(second = sample$rates[, "long"] + own, sample$rates)
  }
  sample
}

#' @param sample `list`, from `draw_system()`.
#' @param ... Passed to `present_value_test()`.
run_test <- function(sample, ...) {
  is_moving_average <- sample$form == "ma1"
  present_value_test(
    sample$rates, "short",
    lags = 2L + is_moving_average, ma_order = as.integer(is_moving_average),
    discount = if (sample$theory == "discount") discount,
    maturity = if (sample$theory == "maturity") maturity,
    form = if (is_moving_average) "inexact" else sample$form, joint = ncol(sample$rates) > 2L,
    B = 99L, threads = 1L, ...
  )
}

#' @inheritParams run_test
p_values <- function(sample) {
  test <- run_test(sample)
  table <- test$table
  # With the estimate given as known, the statistic is the same and the replicates hold it fixed.
  is_linear <- sample$form == "exact" && sample$theory == "discount"
  fixed <- if (is_linear) run_test(sample, premium = test$premium$estimate)$table$p_bootstrap[4L]
  c(
    setNames(table$p_asymptotic[3:5], paste0(table$test[3:5], "_asymptotic")),
    setNames(table$p_bootstrap, c("rank", "beta", table$test[3:5])),
    white_fixed_premium = c(fixed, NA)[1L],
    verdict = min(test$verdict$least_p * test$verdict$tests, 1)
  )
}

#' Rejection rates at the 5% level, one row for each design
#'
#' @param designs `data.frame` of `draw_system()`'s arguments.
#' @param reps `integer(1)`.
rejection_rates <- function(designs, reps) {
  do.call(rbind, lapply(split(designs, seq_len(nrow(designs))), function(design) {
    result <- monte_carlo(draw_system, p_values, reps, designs = design)$table
    message(toString(c(design, round(100 * result$rejection_rate, 1L))))
    cbind(design, reps, t(setNames(round(100 * result$rejection_rate, 1L), result$method)))
  }))
}

grid <- function(volatility, holds) {
  expand.grid(
    n = 400L, volatility = volatility, form = c("exact", "inexact", "ma1"),
    theory = c("discount", "maturity"), holds = holds, joint = FALSE, stringsAsFactors = FALSE
  )
}

joint_design <- function(holds) {
  data.frame(
    n = 400L, volatility = "garch", form = c("inexact", "ma1"), theory = "discount", holds,
    joint = TRUE
  )
}

set.seed(2)
rates <- rbind(
  rejection_rates(grid(c("constant", "garch", "shift"), TRUE), 500L),
  rejection_rates(grid("garch", FALSE), 100L),
  rejection_rates(joint_design(TRUE), 500L),
  rejection_rates(joint_design(FALSE), 100L)
)
dir.create("results", showWarnings = FALSE)
write.csv(rates, "results/present-value-size.csv", row.names = FALSE)
print(rates, row.names = FALSE)
