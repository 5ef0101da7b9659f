# What the VAR's bootstraps hand to the engine.

#' The model as the C++ core takes it
#'
#' @param model `list` with `series`, `lags` and `terms`.
#' @noRd
core_model <- function(model) {
  terms <- model$terms
  fixed <- c(column_names(terms$unrestricted), column_names(terms$restricted))
  core <- list(
    series = model$series, lags = model$lags,
    unrestricted = terms$unrestricted, restricted = terms$restricted,
    constant = match("constant", fixed, 0L)
  )
  core$lag_penalties <- model$lag_choice$penalties
  if (is_partial(model)) {
    axes <- diag(ncol(model$series))
    core$adjusting <- axes[, is_modelled(model), drop = FALSE]
    core$conditioning <- axes[, !is_modelled(model), drop = FALSE]
  }
  core
}

#' The parts of a job that simulates a model, in coordinates that lose the fewest digits
#'
#' Likelihood ratios do not depend on the coordinates. A kernel that needs the user's own takes its
#' estimates back to them with `UserCoordinates`.
#'
#' @param model `cointboot_johansen`.
#' @param process `list`, as for `simulate_process()`: what to draw from.
#' @param restrictions `list` of what `core_restriction()` gives, with any names.
#' @return A list of the `model`, the `process`, the `restrictions` and the `coordinates`.
#' @noRd
standard_job <- function(model, process, restrictions = list()) {
  job <- standard_job_cpp(core_model(model), process, restrictions)
  job$restrictions <- if (length(restrictions) > 0L) {
    stats::setNames(job$restrictions, names(restrictions))
  }
  job
}

#' A test's settings with what the core needs besides
#'
#' @param settings `list` with `B` and `resample`. With `needs_digits`, as when replicates are
#'   compared with each other, none is screened.
#' @param model `cointboot_johansen`.
#' @param draws `list`, from `new_draws()`, or `NULL` if they will be added later.
#' @noRd
engine_settings <- function(settings, model, draws = own_draws(settings)) {
  may_screen <- is.null(settings[["needs_digits"]]) && allows_screening()
  c(settings, list(draws = draws, seasons = season_count(model), may_screen = may_screen))
}

#' A test's own draws. Without replicates no key is drawn.
#'
#' @inheritParams engine_settings
#' @noRd
own_draws <- function(settings) {
  new_draws(settings$resample, if (settings$B > 0L) draw_key() else c(0, 0))
}

#' Bytes that one thread's lanes need for a model
#'
#' @param model `cointboot_johansen`.
#' @param keeps_sample `logical(1)`. Whether whole samples are stored, as for a second level.
#' @noRd
lane_bytes <- function(model, keeps_sample) {
  p <- ncol(model$series)
  squares <- if (is.null(model$lag_choice)) 4 else 12 # A search refactorises its moments.
  sample <- if (keeps_sample) 7 * p * model$nobs else 0
  8 * chosen_lanes() * (squares * replicate_width(model)^2 + sample)
}
