# What the tests of a VAR share to fit many windows at once, as stretches of one design.

# Well above the pivot at which a fit looks for collinear terms.
least_batched_pivot <- 1e-6

#' Whether each window holds no break and, where those are the seasons, every day of the week
#'
#' @param model `list`: a `cointboot_johansen`.
#' @param first,last `integer`. Each window's rows.
#' @noRd
has_common_terms <- function(model, first, last) {
  holds <- function(rows) findInterval(last, rows) > findInterval(first - 1L, rows)
  is_daily <- !is.null(model$season) && identical(model$frequency, "day")
  days <- if (is_daily) split(seq_along(model$time), weekday(model$time))
  Reduce(`&`, lapply(days, holds), !holds(regimes(model)$start[-1L]))
}

#' Run one of the core's routines on windows of one order
#'
#' @param routine `character(1)`.
#' @param windows `data.frame` of each `window`'s `first` and `last` row, and its `lags`.
#' @inheritParams has_common_terms
#' @param ... What else the routine reads, by name.
#' @return Its results, with the whole sample's `plan`; `NULL` if other dummies are idle at that
#'   order, of which each window must tell.
#' @noRd
run_on_windows <- function(routine, windows, model, ...) {
  model$lags <- windows$lags[1L]
  plan <- suppressMessages(planned(model))
  if (identical(plan$model$idle, model$idle)) {
    given <- list(model = plan$core, first = windows$first, last = windows$last, ...)
    c(run_routine_cpp(routine, given, new_execution(1L, "Windows")), list(plan = plan))
  }
}

#' The windows in which the lag search meets no collinear terms, with the order that it picks
#'
#' @inheritParams run_on_windows
#' @noRd
choose_window_orders <- function(model, windows) {
  size <- windows$last - windows$first + 1L
  searches <- lapply(unique(size), function(rows) {
    model$series <- model$series[seq_len(rows), , drop = FALSE]
    plan_search(model)
  })[match(size, unique(size))]
  windows$lags <- vapply(searches, `[[`, 1L, "max_lags")
  chosen <- rep(NA_integer_, nrow(windows))
  has_rows <- lengths(lapply(searches, `[[`, "penalties")) > 0L
  for (own in split(which(has_rows), windows$lags[has_rows])) {
    fits <- run_on_windows("window_orders", windows[own, ], model)
    log_dets <- matrix(as.numeric(fits$log_dets), ncol = length(own))
    for (i in which(fits$least_pivot > least_batched_pivot)) {
      chosen[own[i]] <- which.min(log_dets[, i] + searches[[own[i]]]$penalties)
    }
  }
  windows$lags <- chosen
  windows[!is.na(chosen), ]
}
