# Limit distributions that have no response surface: a Gaussian bootstrap of rank 0 in a long sample
# of random walks. The key is fixed, so the result never varies and R's generator is not touched.

limit_simulation <- list(periods = 1000L, replicates = 5000L, most_trends = 12L, key = c(1, 1))

simulated_limits <- new.env(parent = emptyenv())

#' The mean and variance of a limit distribution, simulated once in a session
#'
#' @inheritParams limit_moments
#' @noRd
simulated_moments <- function(n, form) {
  if (n > limit_simulation$most_trends) {
    return(c(NA_real_, NA_real_))
  }
  # Whole percentages are close enough, and let neighbouring windows share a simulation.
  form$shares <- pmax(round(form$shares, 2L), 0.01)
  name <- paste(c(n, unlist(form)), collapse = " ")
  if (is.null(simulated_limits[[name]])) {
    draws <- limit_draws(limit_model(n, form), form$statistic)
    simulated_limits[[name]] <- c(mean(draws), stats::var(draws))
  }
  simulated_limits[[name]]
}

#' Random walks with a model's terms, the weakly exogenous ones first
#'
#' Where the highest power of time is unrestricted, the limit depends on its coefficients. As in the
#' usual tables they are taken to be far from zero, here with a direction for each regime.
#'
#' @inheritParams limit_moments
#' @noRd
limit_model <- function(n, form) {
  ends <- cumsum(round(form$shares * limit_simulation$periods))
  rows <- max(ends)
  names <- paste0("y", seq_len(n))
  forcing <- matrix(0, n, rows)
  if (has_free_drift(form)) {
    for (j in seq_len(min(n, length(ends)))) {
      regime <- (c(0, ends)[j] + 1):ends[j]
      growth <- if (form$deterministic == "trend") seq_along(regime) / length(regime) else 1
      forcing[j, regime] <- 50 * growth
    }
  }
  walks <- list(
    levels = matrix(0, n, n), changes = matrix(0, n, 0L), forcing = forcing,
    residuals = sqrt(rows) * diag(1, n, rows), initial = matrix(0, n, 1L)
  )
  series <- simulate_process(walks, new_draws("normal", limit_simulation$key))
  add_terms(list(
    series = matrix(series, rows, dimnames = list(NULL, names)), time = seq_len(rows),
    frequency = "row", lags = 1L, deterministic = form$deterministic,
    breaks = if (length(ends) > 1L) utils::head(ends, -1L) + 1,
    weakly_exogenous = if (form$conditioning > 0L) names[seq_len(form$conditioning)]
  ))
}

#' @param form `list` with `deterministic`.
#' @noRd
has_free_drift <- function(form) {
  form$deterministic %in% c("constant", "trend")
}

#' @param model `list`, from `limit_model()`.
#' @param statistic `character(1)`.
#' @noRd
limit_draws <- function(model, statistic) {
  settings <- list(
    statistic = statistic, bootstrap = "restricted", B = limit_simulation$replicates,
    control = boot_control(fast_double = FALSE),
    draws = new_draws("normal", limit_simulation$key, 1), seasons = 1L, may_screen = FALSE,
    scales = lag_scales(model), weights = numeric()
  )
  given <- list(model = core_model(model), ranks = 0L, settings = settings)
  c(run_routine_cpp("rank_test", given, new_execution(1L, "Limit distribution"))$draws)
}
