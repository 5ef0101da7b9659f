# The bootstrap of the cross-equation restrictions.

#' The coefficients that a form's bootstrap simulates, at which the core centres the restrictions
#'
#' The restricted estimate gives the better size. With a maturity above 2 it costs White's test a
#' quarter of its power, and only a moving-average premium needs it: centred, that test rejects 2%
#' to 3% of the time. At a singular point of the restrictions the statistics have another
#' distribution than near it, so such an estimate is not simulated. Nor is one that explodes, as it
#' does when the restrictions are best met by a bubble, with the root 1 / `discount`.
#'
#' @inheritParams cross_equation_draws
#' @noRd
simulated_coefficients <- function(form, system, settings) {
  maturity <- settings$maturity[long_rates(system$model)]
  is_imposed <- is.null(maturity) ||
    if (form == "exact") all(maturity == 2) else settings$ma_order > 0L
  restricted <- system$coefficients[[form]]
  is_usable <- is_imposed && !anyNA(restricted) && !form %in% system$singular &&
    state_radius(restricted)^system$model$nobs < 1e4
  if (is_usable) restricted else system$coefficients$unrestricted
}

#' The replicates of a form's statistics
#'
#' @param form `character(1)`.
#' @param system `list` of the `model`, its `premium` and its `coefficients`.
#' @inheritParams fit_stretches
#' @param core `list`, from `spread_system()`.
#' @inheritParams test_system
#' @param observed `numeric(3)`. The sample's statistics, which screening needs.
#' @return A B x 3 matrix of the Wald, White and LR statistics.
#' @noRd
cross_equation_draws <- function(form, system, core, settings, threads, observed = NULL) {
  if (settings$B == 0L) {
    return(matrix(0, 0L, 3L))
  }
  model <- unclass(system$model)
  coefficients <- simulated_coefficients(form, system, settings)
  process <- state_process(core, system$premium, coefficients)
  if (!is.null(model$lag_choice)) {
    shares <- residual_shares(forecasting_model(model))
    process$residuals <- process$residuals / rep(sqrt(shares), each = ncol(model$series))
  }
  job <- list(
    system = core[names(core) != "design"], process = process, coefficients = coefficients,
    theory = theory_weights(form, long_rates(model), settings), draws = new_draws(settings$resample)
  )
  if (can_screen_theory(settings)) job$screen_against <- observed
  execution <- new_execution(threads, "Present-value test")
  draws <- by_replicate(run_job("present_value", job, settings$B, execution)$values$cross_equation)
  replace(draws, !is.finite(draws), NA)[, 1:3, drop = FALSE]
}

#' Whether src/model/screen.h suits the bootstrap, and its draws are not kept
#'
#' @inheritParams test_system
#' @noRd
can_screen_theory <- function(settings) {
  !is.null(settings$only_counts) && settings$resample %in% c("rademacher", "wild", "mammen") &&
    .Platform$endian == "little" && allows_screening()
}
