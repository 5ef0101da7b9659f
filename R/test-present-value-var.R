# The stationary VAR behind the cross-equation restrictions, in the notation of
# src/present_value/theory.h: W is the spreads and the short rate, and the state is the latest k - 1
# changes of W, then the spreads less their premia.

#' The model whose forecasts the cross-equation step tests: after a search, with a lag to spare
#'
#' Nonlinear restrictions that hold at the true order fail at a shorter one, even if the lag left
#' out is too weak to be chosen. At the chosen order White's test rejected a true theory up to 23%
#' of the time, though each replicate chose again. With the spare lag it holds its size, and
#' choosing again only costs power. So does taking the longest order always.
#'
#' @inheritParams spread_system
#' @return The `model`, or a `list` of its data and terms at that order, with no `lag_choice`.
#' @noRd
forecasting_model <- function(model) {
  if (is.null(model$lag_choice)) {
    return(model)
  }
  at_order(model, min(model$lags + 1L, model$lag_choice$max_lags))
}

#' @inheritParams spread_system
#' @param lags `integer(1)`. Taken as known.
#' @noRd
at_order <- function(model, lags) {
  add_terms(utils::modifyList(unclass(model), list(lags = lags, lag_choice = NULL)))
}

#' The forecasting model of W, centred, as the C++ core takes it, with the spreads as relations
#'
#' @param model `cointboot_johansen`, with the short rate last.
#' @param settings `list`: a present-value test's.
#' @noRd
spread_system <- function(model, settings) {
  system <- core_model(forecasting_model(model))
  p <- ncol(model$series)
  system$series[, -p] <- model$series[, -p] - model$series[, p]
  system$centre <- unname(colMeans(system$series))
  system$series <- system$series - rep(system$centre, each = nrow(model$series))
  system$design <- design_cpp(system)
  system$span <- diag(p + 1L)[, -p, drop = FALSE]
  system$known <- system$span[, 0L]
  if (!is.null(settings$premium)) {
    premium <- settings$premium[long_rates(model)] - system$centre[-p]
    system$known <- system$span %*% rbind(diag(p - 1L), -premium)
    system$span <- system$span[, 0L]
  }
  system
}

#' A form of the theory, as the weights of a sum that cannot be forecast
#'
#' @param form `character(1)`.
#' @param long `character`. The system's long rates.
#' @inheritParams spread_system
#' @return The `levels` and `changes` of a `Theory` in the core.
#' @noRd
theory_weights <- function(form, long, settings) {
  n <- length(long)
  if (is.null(settings$maturity)) {
    # S_t - delta (S_t + dS_{t+1} + dr_{t+1})
    delta <- settings$discount[long]
    levels <- matrix(1 - delta)
    changes <- -rbind(diag(delta, n), delta)
  } else {
    # S_t - the sum of (1 - j / h) dr_{t+j}
    h <- settings$maturity[long]
    short_weights <- pmax(1 - outer(1 / h, seq_len(max(h) - 1L)), 0)
    levels <- cbind(1, matrix(0, n, max(h) - 2L))
    changes <- rbind(matrix(0, n, length(short_weights)), -c(short_weights))
  }
  delay <- if (form == "exact") 0L else settings$ma_order + 1L
  list(
    levels = cbind(matrix(0, n, delay), levels),
    changes = cbind(matrix(0, n + 1L, n * delay), changes)
  )
}

#' The three steps' statistics on stretches of the sample, in one call of the core
#'
#' @inheritParams spread_system
#' @param first,last `integer`. Each stretch's rows, with its initial values.
#' @param threads `integer(1)`.
#' @param system `list`, from `spread_system()`.
#' @return A list with one column for each stretch in every part: `least_pivot`; `long_run`, the
#'   trace and LR statistics; `premium`; `coefficients`, unrestricted and by form; and by form, the
#'   `cross_equation` statistics, their degrees of freedom, and 1 if the estimate is singular.
#' @noRd
fit_stretches <- function(model, settings, first, last, threads,
                          system = spread_system(model, settings)) {
  p <- ncol(model$series)
  # The exact estimate obeys the inexact restrictions, so it bounds their LR statistic.
  forms <- stats::setNames(nm = union("exact", settings$form))
  theories <- lapply(forms, theory_weights, long_rates(model), settings)
  job <- list(
    system = system, theories = theories,
    ends = cbind(first - 1L, last - first + 1L - system$lags)
  )
  execution <- new_execution(threads, "Present-value test")
  values <- run_job("present_value_stretches", job, length(first), execution)$values
  values <- lapply(values, function(x) replace(x, is.nan(x), NA))
  by_stretch <- function(x) matrix(x, ncol = length(first))
  of_form <- function(form, x, columns) {
    by_stretch(x[, (match(form, forms) - 1L) * columns + seq_len(columns), ])
  }
  list(
    least_pivot = values$least_pivot, long_run = rbind(values$trace, values$beta),
    premium = by_stretch(values$premium) + system$centre[-p],
    coefficients = c(
      list(unrestricted = by_stretch(values$coefficients)),
      lapply(forms, of_form, values$restricted, p)
    ),
    cross_equation = lapply(settings$form, of_form, values$cross_equation, 1L)
  )
}

#' The tests with their asymptotic p-values, one stretch after another
#'
#' @param fit `list`, from `fit_stretches()`.
#' @inheritParams spread_system
#' @noRd
stretch_table <- function(fit, model, settings) {
  n <- length(long_rates(model))
  by_form <- function(rows) {
    do.call(rbind, lapply(fit$cross_equation, function(x) x[rows, , drop = FALSE]))
  }
  statistic <- rbind(fit$long_run, by_form(1:3))
  statistic[statistic < 0] <- 0
  df <- rbind(NA, if (is.null(settings$premium)) n else 2L * n, by_form(c(4L, 4L, 4L)))
  p <- stats::pchisq(statistic, df, lower.tail = FALSE)
  p[1L, ] <- limit_p_value(statistic[1L, ], rank_limit(model, n, "trace"))
  new_table(
    long = system_label(model),
    hypothesis = c("rank", "beta", rep("cross_equation", 3L * length(settings$form))),
    form = c(NA, NA, rep(settings$form, each = 3L)),
    test = c("trace", "LR", rep(c("wald", "white", "LR"), length(settings$form))),
    statistic = c(statistic), df = as.integer(df), p_asymptotic = c(p), p_bootstrap = NA_real_
  )
}

#' The state in every period that has one: from row k of the series to the last
#'
#' @param core `list`, from `spread_system()`.
#' @param premium `numeric`.
#' @noRd
state_history <- function(core, premium) {
  p <- ncol(core$series)
  rows <- core$lags:nrow(core$series)
  changes <- lapply(seq_len(core$lags - 1L), function(lag) {
    core$series[rows - lag + 1L, ] - core$series[rows - lag, ]
  })
  spreads <- core$series[rows, -p] - rep(premium - core$centre[-p], each = length(rows))
  do.call(cbind, c(changes, list(spreads)))
}

#' The VAR as a process for W that the engine can simulate
#'
#' @inheritParams state_history
#' @param coefficients `numeric` matrix: states x series.
#' @noRd
state_process <- function(core, premium, coefficients) {
  p <- ncol(coefficients)
  lagged <- seq_len(p * (core$lags - 1L))
  alpha <- t(coefficients[length(lagged) + seq_len(p - 1L), , drop = FALSE])
  # The design is (lagged changes, levels, constant, changes), and so holds the states.
  theta <- premium - core$centre[-p]
  weights <- rbind(
    -coefficients[lagged, , drop = FALSE], -t(alpha), 0, theta %*% t(alpha), diag(p)
  )
  list(
    levels = cbind(alpha, 0), changes = t(coefficients[lagged, , drop = FALSE]),
    forcing = matrix(-alpha %*% theta, p, nrow(core$design)),
    residuals = t(core$design %*% weights),
    initial = t(core$series[seq_len(core$lags), , drop = FALSE])
  )
}

#' J, which forecasts the next state from this one
#'
#' @inheritParams state_process
#' @noRd
state_transition <- function(coefficients) {
  m <- nrow(coefficients)
  p <- ncol(coefficients)
  lagged <- m - p + 1L
  carried <- rbind(matrix(0, p, m), diag(m))[c(seq_len(lagged), p + lagged + seq_len(p - 1L)), ]
  carried + rbind(diag(1, lagged, p), diag(1, p - 1L, p)) %*% t(coefficients)
}

#' The modulus of J's largest root
#'
#' @inheritParams state_process
#' @noRd
state_radius <- function(coefficients) {
  spectral_radius_cpp(state_transition(coefficients))
}

#' The spreads that the theory implies, given the unrestricted VAR (Campbell and Shiller 1987)
#'
#' @inheritParams cross_equation_draws
#' @return A matrix with a column for each long rate, from row k of the series on.
#' @noRd
theoretical_spreads <- function(system, settings) {
  coefficients <- system$coefficients$unrestricted
  transition <- state_transition(coefficients)
  next_change <- coefficients[, ncol(coefficients)]
  weights <- vapply(long_rates(system$model), function(rate) {
    if (is.null(settings$maturity)) {
      delta <- settings$discount[[rate]]
      return(delta * solve(diag(nrow(transition)) - delta * t(transition), next_change, tol = 0))
    }
    h <- settings$maturity[[rate]]
    total <- numeric(length(next_change))
    for (j in (h - 1):1) total <- drop(total %*% transition) + (1 - j / h) * next_change
    total
  }, next_change)
  states <- state_history(spread_system(system$model, settings), system$premium)
  states %*% matrix(weights, ncol(states)) + rep(system$premium, each = nrow(states))
}
