# Estimating a fit's model again: on other data, or on samples in the lanes.

#' @param fit `cointboot_vecm`.
#' @param data `list`, as `rerun()` takes it.
#' @noRd
refit_on <- function(fit, data) {
  model <- fit_model(data)
  fit_vecm(model, carry_restriction(fit$restriction, fit$model, model))
}

#' A job whose kernel draws samples, and estimates each as a fit was
#'
#' @param fit `cointboot_vecm`.
#' @param draws `list`, from `new_draws()`.
#' @param source `cointboot_vecm`, or as much of one as `vecm_process()` needs: what to draw from.
#' @param weights `numeric`. What each period's residuals are multiplied by.
#' @param others Named `list` of restrictions besides the fit's `own`, from `core_restriction()`.
#' @noRd
refit_job <- function(fit, draws, source = fit, weights = 1, others = list()) {
  source$residuals <- source$residuals * weights
  restrictions <- c(list(own = own_restriction(fit)), others)
  c(standard_job(fit$model, vecm_process(source), restrictions), list(draws = draws))
}

#' That job for a test of causality or of constancy, with its `B`
#'
#' @inheritParams refit_job
#' @param settings `list` with `B` and `resample`; `NULL` for the observed sample and order.
#' @noRd
test_job <- function(fit, settings, source = fit) {
  if (is.null(settings)) {
    fit$model$lag_choice <- NULL
    return(c(refit_job(fit, new_draws("given", c(0, 0))), list(B = 1L)))
  }
  c(refit_job(fit, new_draws(settings$resample), source, test_weights(fit$model)), settings["B"])
}

#' What gives the residuals back the variance that their leverage took, after a search
#'
#' The larger weights of a restriction test would make the other tests on a fit reject too seldom.
#'
#' @inheritParams residual_weights
#' @noRd
test_weights <- function(model) {
  sqrt(residual_weights(model))
}

#' What a restriction test multiplies each period's residuals by before it resamples them
#'
#' @param model `cointboot_johansen`.
#' @noRd
residual_weights <- function(model) {
  if (is.null(model$lag_choice)) rep(1, model$nobs) else 1 / residual_shares(model)
}

#' The lag order that replicates have room for, and the number of their variables
#'
#' @inheritParams residual_weights
#' @noRd
replicate_order <- function(model) {
  max(model$lags, model$lag_choice$max_lags)
}

#' @inheritParams residual_weights
#' @noRd
replicate_width <- function(model) {
  design_width(model) + ncol(model$series) * (replicate_order(model) - model$lags)
}

#' Refuse a bootstrap of a fit that would need too much memory
#'
#' `bench/system.R` sets each verb's estimate beside its peak.
#'
#' @inheritParams residual_weights
#' @param kept `numeric(1)`. The numbers that R holds for each replicate.
#' @param B,threads `integer(1)`.
#' @param remedy `character(1)`.
#' @param scratch `numeric(1)`. The numbers that a lane holds besides its model.
#' @param columns `numeric(1)`. The columns as long as the sample that a lane holds as well.
#' @noRd
check_refit_memory <- function(model, kept, B, threads, remedy, scratch = 0, columns = 0) {
  width <- replicate_width(model)
  lane <- 12 * width^2 + 2 * kept + scratch + columns * model$nobs
  # The results are held by the engine and by R at once. Making jobs leaves copies of the design,
  # which R is slow to collect.
  shared <- 2 * kept * B + 18 * width * model$nobs
  check_memory(8 * (shared + threads * chosen_lanes() * lane), "These replicates", remedy)
}
