# Kilian's (1998) bootstrap after a bootstrap, for a VECM's impulse responses and forecasts.

bias_replicates <- 299L

#' @inheritParams estimated_responses
#' @inheritParams run_responses
#' @return A list of the `limits` of each of the kernel's values, and sentences on the
#'   `volatility` and other `notes`.
#' @noRd
response_bands <- function(fit, request, settings, threads) {
  bands_of <- function(fit, request) {
    errors <- band_errors(fit, settings$resample)
    draws <- corrected_response_draws(fit, request, errors, settings$B, threads)
    consequence <- "The bands allow for that, and are for shocks of the average size."
    list(
      limits = reaching_zero(lapply(draws, replicate_quantiles, interval_tails(settings$level))),
      volatility = volatility_note(fit, errors, consequence),
      notes = report_failures(count_failed(draws[[1L]]), settings$B, refit_failure)
    )
  }
  bands <- bands_of(fit, request)
  shorter <- if (settings$resample == "adaptive") shorter_fit(fit)
  if (is.null(shorter)) {
    return(bands)
  }
  others <- bands_of(shorter, c(request, persistence_only = TRUE))
  for (name in names(others$limits)) {
    lower <- pmin(bands$limits[[name]][, 1L], others$limits[[name]][, 1L], na.rm = TRUE)
    bands$limits[[name]][, 1L] <- lower
  }
  bands$notes <- c(bands$notes, others$notes, paste0(
    "Spare lags make a relation seem to persist, and ", count_of(shorter$model$lags, "lag"),
    " may be enough. The lower limits of half-lives and persistence profiles allow for that."
  ))
  bands
}

#' Limits in which the band of a profile that may have died out starts at zero
#'
#' Each replicate's profile is a sum of squares, so no percentile would reach a truth of about zero.
#'
#' @param limits `list` of `numeric` matrices, one for each of the kernel's values.
#' @noRd
reaching_zero <- function(limits) {
  died_out <- which(limits[["persistence"]][, 1L] < 0.005)
  if (length(died_out) > 0L) limits$persistence[died_out, 1L] <- 0
  limits
}

#' The fit at the order that twice the search's penalties choose; `NULL` unless that is shorter
#'
#' A profile is a sum of squares, so the noise in a spare lag's coefficients can only raise it.
#' Replicates inherit that noise and add their own, and the whole band may lie above the truth.
#'
#' @inheritParams run_responses
#' @noRd
shorter_fit <- function(fit) {
  model <- unclass(fit$model)
  search <- model$lag_choice
  if (is.null(search) || fit$rank == 0L || model$lags == 1L) {
    return(NULL)
  }
  model$lag_choice <- NULL
  model$lags <- search$max_lags
  model$lags <- which.min(order_log_dets(model) + 2 * search$penalties)
  if (model$lags >= fit$model$lags) {
    return(NULL)
  }
  model <- suppressMessages(fit_model(model))
  solution <- vecm_cpp(core_model(model), core_restriction(fit$restriction))
  # Restrictions that have no estimate at that order speak against it.
  if (is.finite(solution$statistic)) fit_vecm(model, fit$restriction, solution, fit$pivots)
}

#' @inheritParams estimated_responses
#' @inheritParams response_draws
#' @inheritParams run_responses
#' @inheritParams drawing_job
#' @return The kernel's values.
#' @noRd
corrected_response_draws <- function(fit, request, errors, B, threads) {
  key <- draw_key()
  execution <- new_execution(threads, "Responses")
  bias <- motion_bias(fit, errors, key, 1, execution)
  job <- drawing_job(corrected_fit(fit, bias), enlarged_errors(errors, fit), key)
  # Replicates that choose their order have room for lags that the fit lacks.
  p <- nrow(fit$alpha)
  bias$gamma <- cbind(bias$gamma, matrix(0, p, p * (replicate_order(fit$model) - fit$model$lags)))
  correction <- list(
    bias = bias, omega_root = omega_root(fit) * enlargement(fit), stretch = errors$stretch
  )
  response_draws(fit, c(job, request, correction), B, execution)
}

#' An `estimates_job()` whose shocks come from some `errors`
#'
#' @inheritParams estimates_job
#' @param errors `list`, from `band_errors()`.
#' @inheritParams new_draws
#' @noRd
drawing_job <- function(fit, errors, key, stream = 0) {
  fit$residuals <- errors$pool
  job <- estimates_job(fit, new_draws(errors$resample, key, stream), anchored_normalisation(fit))
  job$scales <- errors$scales
  job
}

#' What gives the residuals back the degrees of freedom that the fit took
#'
#' @inheritParams drawing_job
#' @noRd
enlargement <- function(fit) {
  sqrt(fit$model$nobs / residual_df(fit))
}

#' @inheritParams drawing_job
#' @noRd
enlarged_errors <- function(errors, fit) {
  errors$pool <- errors$pool * enlargement(fit)
  errors
}

#' @inheritParams run_responses
#' @param job `list`, from `estimates_job()` and `response_request()`.
#' @param B `integer(1)`.
#' @param execution `list`, from `new_execution()`.
#' @noRd
response_draws <- function(fit, job, B, execution) {
  check_refit_memory(
    fit$model, response_count(fit, job), B, execution$threads, "Lower `B` or `horizon`",
    scratch = nrow(fit$alpha) * (job$search + 70 * nrow(fit$alpha))
  )
  run_job("responses", c(job, list(reported = reported_normalisation(fit))), B, execution)$values
}

#' The bias of alpha and of the Gammas, at the fit's own lag order
#'
#' @inheritParams response_draws
#' @inheritParams drawing_job
#' @return A list like that of `vecm_motion()`.
#' @noRd
motion_bias <- function(fit, errors, key, stream, execution) {
  fit$model$lag_choice <- NULL
  estimate <- vecm_motion(fit)
  both <- cbind(estimate$alpha, estimate$gamma)
  job <- drawing_job(fit, errors, key, stream)
  check_refit_memory(fit$model, length(both), bias_replicates, execution$threads, "Use `B = 0`")
  # This stage is short, and leaves the progress bar at its start.
  report <- execution$report
  execution$report <- function(share) report(0)
  replicates <- run_job("motion", job, bias_replicates, execution)$values$motion
  bias <- rowMeans(replicates, na.rm = TRUE, dims = 2L) - both
  bias[is.na(bias)] <- 0
  c(split_motion(bias, fit$rank), list(beta = 0 * estimate$beta))
}

#' @param both `numeric` matrix: (alpha, Gamma).
#' @param rank `integer(1)`.
#' @noRd
split_motion <- function(both, rank) {
  is_alpha <- seq_len(ncol(both)) <= rank
  list(alpha = both[, is_alpha, drop = FALSE], gamma = both[, !is_alpha, drop = FALSE])
}

#' A fit to draw from, with the bias taken off and the fixed terms to suit
#'
#' @inheritParams estimated_responses
#' @noRd
corrected_fit <- function(fit, bias) {
  p <- nrow(fit$alpha)
  both <- estimated_responses(fit, response_request(fit, list(kind = "unit"), 0L), bias)$corrected
  motion <- split_motion(matrix(both, p), fit$rank)
  fit$pi <- tcrossprod(motion$alpha, fit$beta)
  fit$gamma <- list(motion$gamma)
  fixed <- ncol(fit$phi)
  if (fixed > 0L) {
    design <- design_cpp(core_model(fit$model))
    left <- design[, -seq_len(fixed)] %*% rbind(-t(motion$gamma), -t(fit$pi), diag(p))
    fit$phi <- t(qr.coef(qr(fit$model$terms$unrestricted, tol = 0), left))
  }
  fit
}
