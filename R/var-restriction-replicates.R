# The likelihood-ratio statistic of a restriction, and its bootstrap.

#' The estimate under the null, its `statistic`, and the replicates on each of the `bases`
#'
#' @param fit `cointboot_vecm`: the alternative.
#' @param settings `list` with the `restriction`, `basis`, `B`, `resample` and `fast_double`.
#'   With `only_counts`, the caller just counts the replicates of a closed form above the statistic,
#'   so they may be screened.
#' @param execution `list`, from `new_execution()`.
#' @noRd
simulate_restriction <- function(fit, settings, execution) {
  model <- fit$model
  check_restriction_memory(model, length(settings$basis), settings, execution$threads)
  given <- list(
    model = core_model(model), restriction = core_restriction(settings$restriction),
    wider = if (is_restricted(fit)) own_restriction(fit) else list(rank = fit$rank),
    bases = settings$basis,
    settings = engine_settings(settings[c("B", "resample", "fast_double")], model)
  )
  given$settings$residual_weights <- residual_weights(model)
  given$settings$only_counts <- settings[["only_counts"]]
  results <- run_routine_cpp("restriction_test", given, execution)
  maintained <- 2 * (model$table$loglik[fit$rank + 1L] - fit$loglik)
  results$statistic <- max(results$fit$statistic - maintained, 0)
  results
}

#' @param model `cointboot_johansen`.
#' @param count `integer(1)`. The tests whose replicates are kept.
#' @param settings `list` with `B` and `fast_double`.
#' @param threads `integer(1)`.
#' @noRd
check_restriction_memory <- function(model, count, settings, threads) {
  if (settings$B == 0L) {
    return(invisible())
  }
  is_double <- isTRUE(settings[["fast_double"]])
  check_refit_memory(
    model, (count + 0.5) * 2 * (1 + is_double), settings$B, threads, "Lower `B` or `threads`",
    columns = is_double * 7 * ncol(model$series)
  )
}
