# What the studies need to know of a present-value test. Its data are a list of models, one for
# each system.

#' @export
hypotheses.cointboot_present_value_test <- function(x) {
  table <- x$table
  settings <- x$settings
  stack_tables(lapply(settings$form, function(form) {
    rows <- which(is_decisive(table, form))
    new_hypotheses(
      x, sub("_", "-", table$hypothesis[rows], fixed = TRUE), deciding_column(settings), rows,
      threshold = settings$level / length(rows), family = table$long[rows], form = form
    )
  }))
}

#' @export
model_of.cointboot_present_value_test <- function(x) {
  x$systems[[1L]]$model
}

#' @export
window_parts.cointboot_present_value_test <- function(x) {
  lapply(names(x$systems), function(label) {
    x$systems <- x$systems[label]
    x$table <- x$table[x$table$long == label, ]
    x$restriction <- spreads_restriction(model_of(x), x$settings)
    x
  })
}

#' @export
window_data.cointboot_present_value_test <- function(x, rows) {
  lapply(unname(x$systems), function(system) window_data(system$model, rows))
}

#' @export
rerun.cointboot_present_value_test <- function(x, data, threads) {
  run_present_value_test(lapply(data, fit_rates), x$settings, threads)
}

#' @export
window_table.cointboot_present_value_test <- function(x, data, threads) {
  settings <- c(x$settings, list(only_counts = TRUE))
  result <- test_system(fit_rates(data[[1L]]), x$restriction, settings, threads)
  report_singular_samples(result)
  result$table
}

#' @export
window_batcher.cointboot_present_value_test <- function(x) {
  if (x$settings$B == 0L) batch_present_value
}

#' Many windows without a bootstrap: one in each lane, each by a QR decomposition of its own
#'
#' @param x `cointboot_present_value_test` of one system.
#' @param first,last `integer`. Each window's rows.
#' @param threads `integer(1)`.
#' @noRd
batch_present_value <- function(x, first, last, threads) {
  model <- unclass(model_of(x))
  windows <- new_table(window = seq_along(first), first = first, last = last, lags = model$lags)
  if (!is.null(model$lag_choice)) {
    windows <- choose_window_orders(model, windows[has_whole_search(model, last - first + 1L), ])
  }
  tables <- lapply(split(windows, windows$lags), test_stretches, model, x$settings, threads)
  stack_tables(c(list(cbind(x$table, window = 0L)[0L, ]), tables))
}

#' Whether windows compare the same orders as the whole sample. The others are left to the test.
#'
#' @param model `list`: a `cointboot_johansen` with `lag_choice`.
#' @param rows `integer`. Each window's number.
#' @noRd
has_whole_search <- function(model, rows) {
  is_whole <- vapply(unique(rows), function(count) {
    model$series <- model$series[seq_len(count), ]
    longest <- search_model(model, model$lag_choice[["limit"]])
    longest$lags == model$lag_choice$max_lags && count >= rows_needed(longest)
  }, NA)
  is_whole[match(rows, unique(rows))]
}

#' @param windows `data.frame` of each `window`'s `first` and `last` row, and their common `lags`.
#' @inheritParams fit_stretches
#' @noRd
test_stretches <- function(windows, model, settings, threads) {
  model$lags <- windows$lags[1L]
  fit <- fit_stretches(model, settings, windows$first, windows$last, threads)
  if (!is.null(model$lag_choice)) {
    # The first two steps have no spare lag.
    exact <- utils::modifyList(settings, list(form = "exact"))
    chosen <- at_order(model, model$lags)
    fit$long_run <- fit_stretches(chosen, exact, windows$first, windows$last, threads)$long_run
  }
  table <- stretch_table(fit, model, settings)
  table$window <- rep(windows$window, each = nrow(table) / nrow(windows))
  # A nearly collinear window is left to the test itself, which fits it or says why it cannot.
  is_clear <- fit$least_pivot > least_batched_pivot & is.finite(colSums(fit$long_run))
  if (all(is_clear)) table else table[table$window %in% windows$window[is_clear], ]
}

# The process obeys the first form tested; the exact form implies the inexact one.
#' @export
null_sampler.cointboot_present_value_test <- function(x) {
  form <- x$settings$form[1L]
  process <- lapply(unname(x$systems), function(system) {
    coefficients <- system$coefficients[[form]]
    if (anyNA(coefficients)) {
      fail(
        "convergence", "There is no null process to simulate: the restricted estimate for ",
        enumerate(long_rates(system$model)), " did not converge. Try other `lags`."
      )
    }
    core <- spread_system(system$model, x$settings)
    recursion <- state_process(core, system$premium, coefficients)
    list(model = system$model, centre = core$centre, recursion = recursion)
  })
  roots <- vapply(x$systems, function(system) state_radius(system$coefficients[[form]]), 1)
  new_sampler(
    paste("the estimate under the theory's", form, "form"), draw_rates,
    list(list(test = x, process = process)),
    doubt = if (any(roots >= 1)) {
      "The estimate under the theory has a root outside the unit circle, so these are no sizes."
    }
  )
}

#' Each system's rates, drawn from its own VAR and so with a short rate of its own
#'
#' @param process `list`: for each system, its `model`, and the `recursion` of the spreads and the
#'   short rate about their `centre`.
#' @param resample `character(1)`.
#' @noRd
draw_rates <- function(process, resample) {
  lapply(process, function(system) {
    model <- system$model
    path <- simulate_process(system$recursion, new_draws(resample))[, , 1L]
    path <- path + rep(system$centre, each = nrow(path))
    short <- path[, ncol(path)]
    initial <- seq_len(ncol(system$recursion$initial))
    model$series[-initial, ] <- cbind(path[, -ncol(path)] + short, short)
    model
  })
}
