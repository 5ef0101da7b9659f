#' Choose the lag order
#'
#' Fits the VAR in levels with 0 to `max_lags` lags on one common sample, and compares the fits as
#' Stata's `varsoc` does. Use it to report the criteria. For a test, give `lags = NULL` to
#' [johansen()] instead of retyping an order from here, so that the p-values allow for the choice.
#'
#' With \eqn{m} regressors in each of \eqn{p} equations and log-likelihood \eqn{L}, each criterion
#' is \eqn{(-2 L + c\, p\, m) / T}, where \eqn{c} is 2 for `aic`, \eqn{2 \log\log T} for `hqic` and
#' \eqn{\log T} for `sbic`. The final prediction error is
#' \eqn{|\hat\Omega| ((T + m) / (T - m))^p}. `lr` tests the last lag, against \eqn{\chi^2(p^2)}.
#' At full rank a restricted term is an ordinary regressor, so `"rconstant"` gives the same table as
#' `"constant"`. Every order gets the impulse dummies that `max_lags` needs at each break. In a
#' partial system the equations are the modelled series', given the others' current values.
#'
#' @inheritParams johansen
#' @param max_lags `integer(1)` or `NULL`. By default 4, or the most that the sample can bear.
#' @param ... `season`, `exogenous`, `breaks` and `weakly_exogenous`, as in [johansen()]. `plot()`
#'   passes them to [graphics::plot()]; the other methods ignore them.
#' @return A list of class `cointboot_lag_selection`. Its `table` has the columns `lags`, `loglik`,
#'   `lr`, `df`, `p_value`, `fpe`, `aic`, `hqic` and `sbic`. `selected` is the order that each
#'   criterion picks; for `lr`, the longest whose last lag is significant at 5%.
#' @references Lütkepohl, H. (2005). *New Introduction to Multiple Time Series Analysis*, chapter 4.
#'   Springer.
#' @examples
#' select_lags(us_yields[c("r3", "r12", "r120")], max_lags = 6)
#' @order 1
#' @export
select_lags <- function(data, max_lags = NULL,
                        deterministic = c("constant", "none", "rconstant", "rtrend", "trend"),
                        ...) {
  check_dots(
    ...,
    .allowed = setdiff(model_arguments, "lags"), .known = names(formals(select_lags))
  )
  if (!is.null(max_lags)) max_lags <- check_lags(max_lags, "max_lags")
  model <- if (is_ca_jo(data)) {
    given <- list(lags = 1L, ...)
    if (!missing(deterministic)) given$deterministic <- deterministic
    do.call(specify_model, ca_jo_arguments(data, given))
  } else {
    specify_model(data, 1L, deterministic, ...)
  }
  model <- fit_model(check_regimes(at_longest_order(model, max_lags)))
  table <- lag_table(model)
  # The prediction error underflows with many small series, so it is compared in logarithms.
  selected <- c(
    lr = max(0L, table$lags[which(table$p_value <= 0.05)]),
    vapply(table[c("fpe", "aic", "hqic", "sbic")], which.min, 1L) - 1L
  )
  table$fpe <- exp(table$fpe)
  new_result(list(table = table, selected = selected, model = model), "lag_selection")
}

#' The table of `select_lags()`, with `fpe` in logarithms
#'
#' @param model `cointboot_johansen`, with the most lags.
#' @noRd
lag_table <- function(model) {
  series <- ncol(model$series)
  modelled <- which(is_modelled(model))
  p <- length(modelled)
  n <- model$nobs
  lags <- 0:model$lags
  stacked <- stats::embed(model$series, model$lags + 1L)
  fixed <- cbind(
    model$terms$unrestricted, model$terms$restricted, stacked[, which(!is_modelled(model))]
  )
  # The models are nested, so one decomposition holds the residuals of all.
  factor <- qr.R(qr(cbind(fixed, stacked[, -seq_len(series)], stacked[, modelled]), tol = 0))
  dependent <- factor[, ncol(factor) - p + seq_len(p), drop = FALSE]
  regressors <- ncol(fixed) + series * lags
  log_det <- vapply(regressors, function(m) {
    residuals <- dependent[(m + 1L):nrow(dependent), , drop = FALSE]
    2 * sum(log(abs(diag(qr.R(qr(residuals, tol = 0))))))
  }, 1)

  loglik <- gaussian_loglik(log_det, n, p)
  lr <- c(NA, 2 * diff(loglik))
  criterion <- function(penalty) (-2 * loglik + penalty * p * regressors) / n
  new_table(
    lags = lags, loglik = loglik, lr = lr, df = c(NA, rep(p * series, model$lags)),
    p_value = stats::pchisq(lr, p * series, lower.tail = FALSE),
    fpe = log_det + p * log((n + regressors) / (n - regressors) / n),
    aic = criterion(2), hqic = criterion(2 * log(log(n))), sbic = criterion(log(n))
  )
}
