# The size of the bootstrap bounds tests and of Westerlund's, in percent at the 5% level.
# Usage: Rscript bench/bounds-size.R [a pattern for the designs' names] [resample]
source("bench/common.R")
arguments <- commandArgs(trailingOnly = TRUE)
pattern <- c(arguments, "")[1L]

defaults <- list(
  units = 1, n = 100, roots = 1, deterministic = "constant", lags = 2, drift = 0, x_correlation = 0,
  correlation = 0.5, break_ratio = 1, cointegrated = 0
)

#' dy = drift + 0.3 dy(-1) + 0.5 sum(dx) + u, and x = root x(-1) + v
#'
#' @param design `list`, like `defaults`. The first `cointegrated` units also correct y - x1.
draw_panel <- function(design) {
  periods <- design$n + 50
  shocks <- function(correlation) {
    own <- matrix(rnorm(periods * design$units), periods)
    sqrt(correlation) * rnorm(periods) + sqrt(1 - correlation) * own
  }
  recur <- function(x, root) {
    for (t in 2:periods) x[t, ] <- x[t, ] + root * x[t - 1, ]
    x
  }
  x <- lapply(design$roots, function(root) recur(shocks(design$x_correlation), root))
  spread <- ifelse(seq_len(periods) > 50 + design$n / 2, design$break_ratio, 1)
  y <- design$drift + 0.5 * rbind(0, diff(Reduce(`+`, x))) + spread * shocks(design$correlation)
  speed <- -0.2 * (seq_len(design$units) <= design$cointegrated)
  for (t in 3:periods) {
    y[t, ] <- y[t, ] + 1.3 * y[t - 1, ] - 0.3 * y[t - 2, ] + speed * (y[t - 1, ] - x[[1]][t - 1, ])
  }
  series <- vapply(c(list(y), x), function(z) c(z[-(1:50), ]), numeric(design$n * design$units))
  colnames(series) <- c("y", paste0("x", seq_along(x)))
  series
}

#' One sample's rejections; with B = 99 an exact test rejects 5% of the time
#'
#' @inheritParams draw_panel
rejections <- function(design) {
  data <- draw_panel(design)
  common <- list(
    y ~ .,
    lags = if (!is.na(design$lags)) design$lags, deterministic = design$deterministic, B = 99,
    threads = 1
  )
  if (length(arguments) > 1L) common$resample <- arguments[2L]
  if (design$units == 1) {
    p <- do.call(bounds_test, c(common, list(data = data)))$table$p_bootstrap
    return(c(F = p[1L], t = p[3L]) <= 0.05)
  }
  data <- data.frame(unit = rep(seq_len(design$units), each = design$n), time = 1:design$n, data)
  common <- c(common, list(data = data, index = c("unit", "time")))
  if (isTRUE(design$westerlund)) {
    table <- do.call(westerlund_test, common)$table
    return(setNames(table$p_bootstrap <= 0.05, table$test))
  }
  table <- do.call(sur_bounds_test, common)$table
  is_null <- function(test) table$test == test & as.numeric(table$unit) > design$cointegrated
  c(
    W = mean(table$p_bootstrap[is_null("W")] <= 0.05),
    t = mean(table$p_bootstrap[is_null("t")] <= 0.05),
    sys_W = if (design$cointegrated == 0) table$p_bootstrap[table$test == "sys_W"] <= 0.05 else NA,
    any_stepdown = any(table$p_stepdown[is_null("W")] <= 0.05)
  )
}

#' @param title `character(1)`.
#' @param reps `numeric(1)`.
#' @param shared `list`: what all the designs change in `defaults`.
#' @param ... Named `list`s: what each changes.
report_size <- function(title, reps, shared, ...) {
  designs <- list(...)
  designs <- designs[grepl(pattern, paste(title, names(designs)))]
  rates <- lapply(designs, function(changes) {
    design <- modifyList(modifyList(defaults, shared), changes)
    set.seed(1)
    round(100 * rowMeans(replicate(reps, rejections(design))), 1L)
  })
  if (length(rates) > 0L) {
    rates <- data.frame(design = names(rates), do.call(rbind, rates))
    report(paste0(title, ", ", reps, " samples"), rates)
  }
}

report_size(
  "One equation", 2000, list(n = 50),
  "I(1)" = list(), "I(0), root 0.5" = list(roots = 0.5), "root 0.9" = list(roots = 0.9),
  "three I(1)" = list(roots = c(1, 1, 1)), "roots 1, 0.5, 0" = list(roots = c(1, 0.5, 0)),
  "drift 0.5" = list(drift = 0.5), "none" = list(deterministic = "none"),
  "rconstant" = list(deterministic = "rconstant"), "rtrend" = list(deterministic = "rtrend"),
  "trend" = list(deterministic = "trend"), "variance break" = list(break_ratio = 3),
  "chosen lags" = list(lags = NA), "chosen lags, T = 100" = list(lags = NA, n = 100)
)
report_size(
  "SUR", 1000, list(units = 5),
  "I(1)" = list(), "I(0), root 0.5" = list(roots = 0.5),
  "correlated I(1)" = list(x_correlation = 0.7, correlation = 0.75),
  "correlated I(0)" = list(x_correlation = 0.7, correlation = 0.75, roots = 0.5),
  "N = 10, T = 50" = list(units = 10, n = 50), "chosen lags" = list(lags = NA),
  "two units cointegrate" = list(cointegrated = 2)
)
report_size(
  "Westerlund", 1000, list(units = 5, westerlund = TRUE),
  "I(1)" = list(), "correlated I(1)" = list(x_correlation = 0.7, correlation = 0.75)
)
