# The rank test without a bootstrap, in many windows at once. A window is batched if its design is
# a stretch of the whole sample's and its test has nothing to say. The others are left to rerun().
# The trend's origin and the first season differ from the window's own, which changes no statistic.

#' @param x `cointboot_rank_test`.
#' @inheritParams has_common_terms
#' @param threads `integer(1)`.
#' @noRd
batch_rank_test <- function(x, first, last, threads) {
  model <- unclass(x$model)
  windows <- new_table(window = seq_along(first), first = first, last = last, lags = model$lags)
  windows <- windows[has_common_terms(model, first, last), ]
  model["breaks"] <- list(NULL)
  if (!is.null(model$lag_choice)) windows <- choose_window_orders(model, windows)
  tables <- lapply(split(windows, windows$lags), test_windows, model, x$settings)
  empty <- c(lapply(x$table, `[`, 0L), list(window = integer()))
  stack_tables(c(list(empty), tables[lengths(tables) > 0L]))
}

#' The stacked tables of some windows of one order, without those that need a fit of their own
#'
#' @inheritParams run_on_windows
#' @inheritParams run_rank_test
#' @noRd
test_windows <- function(windows, model, settings) {
  model$lags <- windows$lags[1L]
  windows$nobs <- windows$last - windows$first + 1L - model$lags
  has_rows <- has_enough_rows(model, windows$nobs + model$lags)
  windows <- windows[has_rows & !would_warn(windows, model, settings), ]
  fits <- if (nrow(windows) > 0L) {
    reference <- rank_reference(model, settings, windows$nobs)
    run_on_windows(
      "rank_windows", windows, model,
      ranks = settings$rank, seasons = season_count(model), reference = reference
    )
  }
  if (is.null(fits)) {
    return(NULL)
  }
  own <- rep(seq_len(nrow(windows)), each = length(settings$rank))
  rank <- rep_len(settings$rank, length(own))
  fitted <- likelihood_table(fits$plan, rank, fits$ranks, windows$nobs[own])
  table <- c(fitted_columns(fitted, seq_along(own), reference), fits$table)
  table$p_bootstrap <- table$p_bootstrap_se <- rep_len(NA_real_, length(own))
  table$stable <- as.logical(fits$stable)
  table$window <- windows$window[own]
  lapply(table, `[`, which(fits$least_pivot[own] > least_batched_pivot))
}

#' Whether each window's test warns of its few rows or of a regressor like a step
#'
#' @inheritParams test_windows
#' @noRd
would_warn <- function(windows, model, settings) {
  is_small <- is_small_sample(model, ncol(model$series) - min(settings$rank), windows$nobs)
  free <- free_exogenous(model)
  if (is.null(free)) {
    return(is_small)
  }
  has_step <- function(first, last) any(is_persistent(free[first:last, , drop = FALSE]))
  is_small | mapply(has_step, windows$first, windows$last)
}
