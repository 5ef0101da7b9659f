#' Impulse responses of a VECM
#'
#' How each series and each cointegrating relation responds to a shock, how much of each series'
#' variance the shock explains, and how long a disequilibrium lasts; with bootstrap bands.
#'
#' @section Shocks:
#' The response after \eqn{h} periods is \eqn{\Phi_h P}, where \eqn{\Phi_h} is the response of the
#' levels to the errors. Shock \eqn{j} has the name of series \eqn{j}.
#'
#' | `shocks` | \eqn{P} |
#' |---|---|
#' | `"cholesky"` | \eqn{\Omega}'s lower factor: a shock moves no earlier series at once |
#' | `"generalised"` | each series' Cholesky shock if it came first (Pesaran and Shin 1998) |
#' | `"unit"` | the identity: one unit in one equation's error |
#' | `"structural"` | \eqn{P P' = \Omega}, with the zeros of `impact` and `long_run` |
#'
#' Structural shocks must be just identified, in a triangular way: one shock needs \eqn{p - 1}
#' independent zeros, another \eqn{p - 2}, and so on down to none (Rubio-Ramírez, Waggoner and Zha
#' 2010). A shock with no lasting effect at all counts as \eqn{p - r} zeros, and there can be at
#' most \eqn{r} of those. A shock raises its own series on impact, or else the first that it moves.
#'
#' @section Persistence:
#' A relation's persistence profile is the variance of its response to shocks in all the equations,
#' as a share of that on impact (Pesaran and Shin 1996). It does not depend on `shocks`. It can rise
#' before it falls, so the half-life is its last crossing of 1/2, interpolated between periods. That
#' is `Inf` if the model is unstable, or if it is more than ten times the sample's length.
#'
#' @section Bands:
#' Estimates of adjustment are biased in short samples, so the bands come from Kilian's (1998)
#' bootstrap after a bootstrap. First, 299 samples from the fit measure the bias of \eqn{\alpha} and
#' the \eqn{\Gamma_i}. Then `B` samples are drawn from the fit less that bias. Each is estimated
#' under the fit's restrictions, \eqn{\beta} included, chooses its lag order again if the fit did,
#' and is corrected in turn. A correction is shrunk where it would make the model unstable.
#' A replicate's \eqn{\Omega^*} is mirrored in the estimate, as
#' \eqn{\hat\Omega \Omega^{*-1} \hat\Omega}, since its own percentiles would double the bias of the
#' shocks' sizes. Both are corrected for the degrees of freedom.
#'
#' The bands are percentiles for each horizon alone, and take the rank as known. The `estimate` is
#' not corrected, so it is off centre, and may even lie outside its band. At long horizons the
#' bands tend to be a little too wide. A persistence profile's lower limit is given as 0 if it is
#' under 0.005, since no percentile of a sum of squares would hold a profile that has died out.
#'
#' @section Adaptive resampling:
#' Wild weights misstate the variance of \eqn{\Omega}, and so that of every shock but a unit one.
#' Plain `"iid"` resampling gives bands that are too narrow if the variance changes, and near impact
#' if the tails are heavy. The default, `"adaptive"`, is `"iid"` with three changes, each made only
#' as far as the data ask for it.
#'
#' * **Regimes.** A rank test at the 5% level (Miller and Siegmund 1982) splits the sample where the
#'   size of the residuals changes, and then each part, down to 8 periods. Each regime gets one
#'   scale for all the series, by weighted least squares. Residuals are drawn without their scale,
#'   and take that of the period they are drawn for. A note gives the last change.
#' * **Tails.** Most samples from a heavy tail lack its largest errors. So a share \eqn{s} of the
#'   mirrored \eqn{\Omega^*} is mirrored twice as far, as
#'   \eqn{\hat\Omega (\Omega^{*-1} \hat\Omega)^2}. Here \eqn{1 + s} is the root of the
#'   residuals' kurtosis (Mardia's) over its Gaussian mean, kept between 1 and 1.5.
#' * **Spare lags.** The noise in a needless lag makes a relation seem to persist. If the order was
#'   chosen from the data, and twice the penalty would choose a shorter one, that model is
#'   bootstrapped too. Profiles and half-lives take the lesser of the two lower limits.
#'
#' \eqn{\Omega} is the errors' average variance over the sample, and sets the size of a shock. Under
#' persistent GARCH their variance in the long run can be far from it, and the bands near impact do
#' not allow for that.
#'
#' @param fit `cointboot_vecm`, from [vecm()].
#' @param horizon `integer(1)`. The last period after the shock, up to 10,000.
#' @param shocks `character(1)`, from the table below. Giving `long_run` or `impact` implies
#'   `"structural"`.
#' @param long_run,impact `matrix` or `NULL`, with a row for each series and a column for each
#'   shock: 0 where the shock has no effect in the long run, or at once, and `NA` elsewhere. They
#'   are `LR` and `SR` of `vars::SVEC()`.
#' @param level `numeric(1)`. The coverage of the bands.
#' @param B `integer(1)`. The number of replicates; 0 gives no bands.
#' @param resample `character(1)`. How shocks are drawn: `"adaptive"`, as described below, or as in
#'   [rank_test()].
#' @inheritParams rank_test
#' @param ... `plot()` passes them to [graphics::plot()]. Otherwise they must be empty.
#' @return A list of class `cointboot_responses`. Its tables have an `estimate`, and the band's
#'   `lower` and `upper` limits:
#'   * `table`: for each `impulse`, `response` and `horizon` from 0. `share` is the shock's part in
#'     the variance of the forecast error `horizon + 1` periods ahead. Generalised shares need not
#'     add to 1, and unit shocks have none;
#'   * `relations`: for each `impulse`, `relation` and `horizon`;
#'   * `persistence`: for each `relation` and `horizon`;
#'   * `half_life`: for each `relation`, in periods;
#'   * `impact`: the matrix \eqn{P}; `notes`, the `fit` and the `settings`.
#' @references
#' Kilian, L. (1998). Small-sample confidence intervals for impulse response functions. *Review of
#' Economics and Statistics* 80, 218--230.
#'
#' Miller, R. and Siegmund, D. (1982). Maximally selected chi square statistics. *Biometrics* 38,
#' 1011--1016.
#'
#' Pesaran, M. H. and Shin, Y. (1996). Cointegration and speed of convergence to equilibrium.
#' *Journal of Econometrics* 71, 117--143.
#'
#' Pesaran, M. H. and Shin, Y. (1998). Generalized impulse response analysis in linear multivariate
#' models. *Economics Letters* 58, 17--29.
#'
#' Rubio-Ramírez, J. F., Waggoner, D. F. and Zha, T. (2010). Structural vector autoregressions:
#' theory of identification and algorithms for inference. *Review of Economic Studies* 77, 665--696.
#' @seealso [common_trends()] for the effects in the limit.
#' @examples
#' fit <- vecm(us_yields[c("date", "r3", "r120")], rank = 1, deterministic = "rconstant")
#' set.seed(1)
#' responses <- impulse_response(fit, horizon = 36)
#' responses
#' plot(responses)
#' plot(responses, what = "persistence")
#'
#' # The second shock has no lasting effect.
#' impulse_response(fit, long_run = cbind(c(NA, NA), 0), B = 199)
#' @order 1
#' @export
impulse_response.cointboot_vecm <- function(
    fit, horizon = 20, shocks = c("cholesky", "generalised", "unit", "structural"),
    long_run = NULL, impact = NULL, level = 0.95,
    resample = c("adaptive", "iid", "wild", "rademacher", "mammen", "normal"), B = 999,
    threads = getOption("cointboot.threads"), ...) {
  check_dots(..., .known = names(formals(impulse_response.cointboot_vecm)))
  fit <- check_format(fit)
  if (missing(shocks) && !(is.null(long_run) && is.null(impact))) shocks <- "structural"
  level <- check_coverage(level)
  series <- colnames(fit$model$series)
  resamples <- union(c("adaptive", "iid"), names(resample_names))
  settings <- list(
    horizon = check_count(horizon, "horizon", 0L, 10000L),
    shocks = check_choice(shocks, "shocks", names(shock_names)),
    long_run = read_zeros(long_run, "long_run", series),
    impact = read_zeros(impact, "impact", series), level = level,
    resample = check_choice(resample, "resample", resamples),
    B = check_replicates(B, interval_tails(level)[1L])
  )
  run_responses(fit, settings, check_threads(threads))
}

#' @param fit `cointboot_vecm`.
#' @param settings `list`: the checked arguments of `impulse_response()`.
#' @param threads `integer(1)`.
#' @noRd
run_responses <- function(fit, settings, threads) {
  request <- response_request(fit, read_shocks(fit, settings), settings$horizon)
  check_memory(150 * response_count(fit, request), "These responses", "Lower `horizon`")
  estimates <- estimated_responses(fit, request)
  bands <- if (settings$B > 0L) response_bands(fit, request, settings, threads)
  series <- colnames(fit$model$series)
  relations <- as.character(colnames(fit$beta))
  horizon <- 0:settings$horizon
  table_of <- function(name, ...) band_table(list(...), estimates[[name]], bands$limits[[name]])
  result <- list(
    table = table_of("series", impulse = series, response = series, horizon = horizon),
    relations = table_of("relations", impulse = series, relation = relations, horizon = horizon),
    persistence = table_of("persistence", relation = relations, horizon = horizon),
    half_life = table_of("half_life", relation = relations),
    impact = matrix(estimates$series[1L, , 1L], length(series), dimnames = list(series, series)),
    fit = fit, settings = settings
  )
  result$table$share <- variance_shares(fit, request, estimates$series)
  result$notes <- c(response_notes(fit, settings), bands$volatility, bands$notes)
  new_result(result, "responses")
}

#' What a kernel is to trace, whether for the estimate or for a replicate
#'
#' @inheritParams run_responses
#' @param shocks `list`, from `read_shocks()`.
#' @param horizon `integer(1)`.
#' @noRd
response_request <- function(fit, shocks, horizon) {
  list(shocks = shocks, horizon = horizon, search = 10 * fit$model$nobs)
}

#' The numbers that one estimate gives
#'
#' @inheritParams estimated_responses
#' @noRd
response_count <- function(fit, request) {
  p <- nrow(fit$alpha)
  (request$horizon + 1) * (p^2 + fit$rank * (p + 1)) + fit$rank
}

#' @inheritParams run_responses
#' @param request `list`, from `response_request()`.
#' @param bias `list` or `NULL`, from `motion_bias()`.
#' @return The kernel's values, as for one replicate.
#' @noRd
estimated_responses <- function(fit, request, bias = NULL) {
  job <- c(request, list(estimate = vecm_motion(fit), omega_root = omega_root(fit), bias = bias))
  run_job("estimated_responses", job, 1L, new_execution(1L, "Responses"))$values
}

#' @inheritParams estimated_responses
#' @param responses `numeric` array with a row for each horizon.
#' @noRd
variance_shares <- function(fit, request, responses) {
  kind <- request$shocks$kind
  if (kind == "unit") {
    return(NA_real_)
  }
  cumulate <- function(x) c(apply(x^2, 2L, cumsum))
  orthogonal <- responses
  if (kind == "generalised") {
    request$shocks$kind <- "cholesky"
    orthogonal <- estimated_responses(fit, request)$series
  }
  cumulate(responses) / rowSums(matrix(cumulate(orthogonal), ncol = nrow(fit$alpha)))
}

#' @param labels Named `list`: the values of each key, the slowest to vary first.
#' @param estimate `numeric` or `NULL`.
#' @param limits `numeric` matrix of the lower and the upper ones, or `NULL`.
#' @noRd
band_table <- function(labels, estimate, limits) {
  count <- length(estimate)
  repeats <- count / pmax(cumprod(lengths(labels)), 1)
  keys <- Map(function(key, each) rep_len(rep(key, each = each), count), labels, repeats)
  if (is.null(limits)) limits <- matrix(NA_real_, count, 2L)
  values <- list(estimate = as.numeric(estimate), lower = limits[, 1L], upper = limits[, 2L])
  do.call(new_table, c(keys, values))
}

#' @inheritParams run_responses
#' @noRd
response_notes <- function(fit, settings) {
  as.character(c(
    switch(settings$shocks,
      cholesky = if (nrow(fit$alpha) > 1L) "Cholesky shocks depend on the order of the series.",
      generalised = "Generalised shocks are correlated, so their shares need not add to 100%."
    ),
    if (fit$rank > 1L) {
      "With several relations, their responses and half-lives depend on how beta is identified."
    },
    if (settings$B > 0L && settings$resample %in% c("wild", "rademacher", "mammen") &&
      settings$shocks != "unit") {
      "Wild weights misstate how uncertain the shocks' sizes are: distrust the bands near impact."
    },
    unstable_note(fit, "responses")
  ))
}
