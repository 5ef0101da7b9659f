#' Forecast and simulate a VECM
#'
#' `predict()` continues the recursion from the end of the sample, and `plot()` of its result is a
#' fan chart. `simulate()` draws new samples from the observed initial values and the fitted terms.
#'
#' The variance of the error \eqn{h} steps ahead is \eqn{\sum_{j<h} \Psi_j \Omega \Psi_j'}, with
#' \eqn{\Psi_j} the response of the levels after \eqn{j} periods. That gives `se`, and with `B = 0`
#' Gaussian bands. As is usual, it takes the estimates as known, so these bands are too narrow in a
#' short sample.
#'
#' With `B` above 0 the bands allow for estimation error, and for errors that are not Gaussian. Each
#' replicate draws a sample and its future from the fit less its bias, as in [impulse_response()],
#' estimates the model on the sample as the data were, and forecasts. The quantiles of its error
#' over its own `se` replace the Gaussian ones. The rank and the future values of `exogenous` are
#' taken as known.
#'
#' The default, `resample = "adaptive"`, looks for regimes in the size of the errors, as
#' [impulse_response()] does. If there are several, a note says so, and the bands assume that the
#' last one goes on. They then rest on the variance of that regime's residuals, without the largest,
#' so that one outlier cannot set it. Each replicate estimates that variance in the same way, so the
#' bands allow for its bias and its error; `se` stays that of the whole sample. A change in the last
#' 8 periods or so is often missed, and a rise then leaves the bands too narrow. `"iid"` and
#' `"normal"` take the variance as constant.
#'
#' @param object `cointboot_vecm`, from [vecm()].
#' @param n.ahead `integer(1)`. The number of periods.
#' @param level `numeric(1)`. The coverage of the intervals.
#' @param exogenous A data frame, matrix, time series or file: the future values of the model's
#'   exogenous regressors. Columns are matched by name. Rows are matched by date if it has dates,
#'   and it may then hold other periods too.
#' @param B `integer(1)`. The number of replicates behind the bands, such as 999.
#' @param resample `character(1)`. How shocks are drawn, as in [rank_test()]. `predict()` takes
#'   `"adaptive"`, `"iid"` or `"normal"`, since wild weights have no residuals for the future.
#' @inheritParams rank_test
#' @param ... `plot()` passes them to [graphics::plot()]. Otherwise they must be empty.
#' @return `predict()`: a data frame of `series`, `horizon`, `forecast`, `se`, `lower`, `upper` and
#'   `time`. It prints as a report, and has a `toLatex()` method.
#'
#'   `simulate()`: a list of `nsim` matrices shaped like the data.
#' @references Lütkepohl, H. (2005). *New Introduction to Multiple Time Series Analysis*, section
#'   6.5. Springer.
#' @examples
#' fit <- vecm(us_yields[c("date", "r3", "r120")], rank = 1, deterministic = "rconstant")
#' predict(fit, n.ahead = 3)
#' set.seed(1)
#' plot(predict(fit, n.ahead = 24, B = 999))
#' tail(simulate(fit)[[1]])
#' @order 1
#' @export
predict.cointboot_vecm <- function(object, n.ahead = 10, # nolint: object_name_linter. As in stats.
                                   level = 0.95, exogenous = NULL, B = 0,
                                   resample = c("adaptive", "iid", "normal"),
                                   threads = getOption("cointboot.threads"), ...) {
  check_dots(..., .known = names(formals(predict.cointboot_vecm)))
  object <- check_format(object)
  model <- object$model
  steps <- check_count(n.ahead, "n.ahead", 1L)
  level <- check_coverage(level)
  settings <- list(
    level = level, resample = check_choice(resample, "resample", c("adaptive", "iid", "normal")),
    B = check_replicates(B, interval_tails(level)[1L])
  )
  threads <- check_threads(threads)
  check_memory(300 * steps * design_width(model), "This forecast", "Lower `n.ahead`")
  terms <- future_terms(model, steps, exogenous)
  future <- vecm_process(object, terms, utils::tail(model$series, model$lags))
  forecast <- shocked_path(future, numeric(ncol(model$series)))
  se <- forecast_errors(future, omega_root(object))

  fan <- normal_fan(length(se), level)
  notes <- if (settings$B == 0L) "Give `B = 999` for bands that allow for estimation error."
  if (settings$B > 0L) {
    errors <- band_errors(object, settings$resample)
    ratios <- forecast_ratios(object, terms, errors, settings$B, threads)
    fan <- replicate_quantiles(ratios, fan_tails(level))
    if (!is.null(errors$scales)) {
      fan <- fan * forecast_errors(future, recent_root(object, errors$recent)) / se
    }
    notes <- c(
      volatility_note(object, errors, "The bands assume that this lasts; `se` is for the average."),
      report_failures(count_failed(ratios), settings$B, refit_failure)
    )
  }
  table <- new_table(
    series = rep(colnames(model$series), each = steps), horizon = seq_len(steps),
    forecast = forecast, se = se, lower = forecast + fan[, 1L] * se,
    upper = forecast + fan[, 2L] * se, time = rep(terms$time, ncol(model$series))
  )
  if (!object$stable) notes <- c(notes, "The estimate explodes, and so do its forecasts.")
  new_forecast(table, model$series, model, settings, vecm_fields(object), notes, fan)
}

#' The path of each series in turn, if only the first period has a shock
#'
#' @inheritParams simulate_process
#' @param shock `numeric`.
#' @noRd
shocked_path <- function(process, shock) {
  process$residuals <- 0 * process$forcing
  process$residuals[, 1L] <- shock
  c(simulate_process(process, new_draws("given", c(0, 0))))
}

#' The standard errors of a process's forecasts, for each series in turn
#'
#' @inheritParams simulate_process
#' @param root `numeric` matrix: Omega's upper factor.
#' @noRd
forecast_errors <- function(process, root) {
  process$forcing[] <- 0
  process$initial[] <- 0
  squares <- 0
  for (j in seq_len(nrow(root))) squares <- squares + shocked_path(process, root[j, ])^2
  sqrt(c(apply(matrix(squares, ncol = nrow(root)), 2L, cumsum)))
}

#' Replicates of (outcome - forecast) / standard error: steps x series x B
#'
#' With several regimes, the standard error is that of the last one.
#'
#' @param fit `cointboot_vecm`.
#' @param terms `list`, from `future_terms()`.
#' @inheritParams drawing_job
#' @param B,threads `integer(1)`.
#' @noRd
forecast_ratios <- function(fit, terms, errors, B, threads) {
  size <- length(terms$time) * ncol(fit$omega)
  check_refit_memory(
    fit$model, size, B, threads, "Lower `B` or `n.ahead`",
    scratch = 6 * size + 70 * length(fit$omega),
    columns = ncol(fit$omega) * if (is.null(errors$scales)) 3 else 6
  )
  key <- draw_key()
  execution <- new_execution(threads, "Forecasts")
  source <- corrected_fit(fit, motion_bias(fit, errors, key, 2, execution))
  errors <- enlarged_errors(errors, fit)
  job <- drawing_job(source, errors, key)
  source$residuals <- errors$pool * utils::tail(c(1, errors$scales), 1L)
  job$recent <- errors$recent
  job$future <- vecm_process(source, terms)
  job$future_draws <- new_draws(errors$resample, key, 1)
  job$future_terms <- cbind(terms$unrestricted, terms$restricted)
  job$origin <- c(fit$model$series[1L, ] - job$model$series[1L, ] %*% job$coordinates$series_unmap)
  run_job("forecast_errors", job, B, execution)$values$ratios
}

#' @rdname predict.cointboot_vecm
#' @param nsim `integer(1)`. The number of samples.
#' @param seed `integer(1)` or `NULL`. As for other models, a seed is used for this call only, and
#'   the samples' attribute `"seed"` repeats them; see [stats::simulate()].
#' @importFrom stats simulate
#' @order 2
#' @export
simulate.cointboot_vecm <- function(object, nsim = 1, seed = NULL, resample = "normal", ...) {
  check_dots(..., .known = names(formals(simulate.cointboot_vecm)))
  object <- check_format(object)
  series <- object$model$series
  nsim <- check_count(nsim, "nsim", 1L, limits$replicates)
  resample <- check_choice(resample, "resample", names(resample_names))
  check_memory(32 * nsim * length(series), "These samples", "Lower `nsim`")
  seed <- local_simulation_seed(seed)
  paths <- simulate_process(vecm_process(object), new_draws(resample), nsim)
  samples <- lapply(seq_len(nsim), function(i) {
    series[-seq_len(object$model$lags), ] <- paths[, , i]
    series
  })
  structure(samples, seed = seed)
}
