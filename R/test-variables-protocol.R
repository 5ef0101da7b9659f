# What the studies need to know of the tests of each series.

#' @export
hypotheses.cointboot_variable_tests <- function(x) {
  new_hypotheses(x, variable_labels(x$table), deciding_column(x$settings))
}

#' @export
model_of.cointboot_variable_tests <- function(x) {
  x$fit$model
}

#' @export
rerun.cointboot_variable_tests <- function(x, data, threads) {
  run_variable_tests(fit_model(data), x$fit$rank, x$settings, threads)
}

#' @export
null_sampler.cointboot_variable_tests <- function(x) {
  rows <- which(!is.na(x$table$statistic))
  designs <- new_table(series = x$table$series[rows], hypothesis = x$table$hypothesis[rows])
  sources <- Map(function(series, hypothesis) {
    fit_vecm(x$fit$model, variable_restriction(x$fit, series, hypothesis))
  }, designs$series, designs$hypothesis)
  is_stable <- vapply(sources, `[[`, NA, "stable")
  # Each null is tested alone, on samples of which it is true.
  cases <- lapply(seq_along(rows), function(i) {
    x$settings[names(designs)] <- as.list(designs[i, ])
    list(test = x, process = var_null_process(sources[[i]]))
  })
  new_sampler(
    "the estimate under each null", draw_var_sample, cases, designs,
    doubt = explosive_note(variable_labels(designs)[!is_stable], "the rates are not sizes")
  )
}
