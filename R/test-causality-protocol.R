# What the studies need to know of a causality test.

#' @export
hypotheses.cointboot_causality_test <- function(x) {
  new_hypotheses(x, unname(causality_labels[x$table$hypothesis]), deciding_column(x$settings))
}

#' @export
model_of.cointboot_causality_test <- function(x) {
  x$fit$model
}

#' @export
rerun.cointboot_causality_test <- function(x, data, threads) {
  run_causality_test(refit_on(x$fit, data), x$settings, threads, with_exclusion = FALSE)
}

#' @export
null_sampler.cointboot_causality_test <- function(x) {
  question <- causality_question(x$fit, x$settings)
  tested <- x$table$hypothesis[x$table$df > 0L]
  sources <- lapply(causality_nulls[tested], causality_null_fit, fit = x$fit, question = question)
  roots <- vapply(sources, `[[`, 1, "largest_root")
  # Each null is tested alone, on samples of which it is true.
  cases <- lapply(tested, function(hypothesis) {
    x$settings$hypothesis <- hypothesis
    list(test = x, process = var_null_process(sources[[hypothesis]]))
  })
  new_sampler(
    "the estimate under each null", draw_var_sample, cases, new_table(hypothesis = tested),
    doubt = explosive_note(unstable_causality(roots), "the rates are not sizes")
  )
}
