#' Specify a cointegrated VAR
#'
#' The first step in the study of a system: the series, the lags and the deterministic terms. The
#' result holds Johansen's reduced-rank regression, and goes on to [rank_test()] and [vecm()].
#'
#' For \eqn{p} series \eqn{X_t} and \eqn{k} lags in levels, the model is
#' \deqn{\Delta X_t = \alpha (\beta' X_{t-1} + \rho' D_t) + \sum_{i=1}^{k-1} \Gamma_i \Delta X_{t-i}
#'   + \Phi d_t + \varepsilon_t.}
#'
#' | `deterministic` | in the relations, \eqn{D_t} | free, \eqn{d_t} | urca's `ecdet` |
#' |---|---|---|---|
#' | `"none"` | | | |
#' | `"rconstant"` | constant | | `"const"` |
#' | `"constant"` | | constant | `"none"` |
#' | `"rtrend"` | trend | constant | `"trend"` |
#' | `"trend"` | | constant, trend | |
#'
#' The trend is the row number of the lagged level. Seasonal dummies and exogenous regressors join
#' \eqn{d_t}.
#'
#' @section Choosing the lags:
#' A test's p-values are right for the order that it is given, and with too few lags it can reject a
#' true null most of the time. Retyping a criterion's choice does not cure that. With `lags = NULL`
#' the order is chosen from the data, and every later bootstrap chooses again in each replicate, as
#' [rolling()] and [size_check()] do in each window and sample. The asymptotic and Bartlett p-values
#' do not allow for the choice.
#'
#' The criterion is the whole system's \eqn{\log |\hat\Omega|} at full rank plus a penalty, on the
#' rows that every order up to `max_lags` has. A lag too few does more harm than one too many, so
#' each lag is charged three quarters of Akaike's penalty, or 1.25 times what a useless lag gains on
#' average if that is more, as it is in short samples. The choice can therefore differ from
#' [select_lags()]'s. The model is then fitted on all the rows that its order allows.
#'
#' A replicate has the rows of your own fit, whichever order it chooses; changes before the first
#' row count as zero. If `lags` is left at its default and the data ask for more, the print says so.
#'
#' @section Breaks:
#' Each regime gets deterministic terms of its own (Johansen, Mosconi and Nielsen 2000). For a break
#' at \eqn{b}, the constant gains a step \eqn{1(t > b)} and the trend a kink \eqn{\max(t - b, 0)},
#' restricted or free as they are; and the \eqn{k} periods from \eqn{b} on get impulse dummies. The
#' terms have names such as `step_1979_10`, which restrictions can use.
#'
#' Use `"rconstant"` for shifts in level, and `"rtrend"` for changes in level and trend. With
#' `"constant"` or `"trend"` a break changes the series' drift, and the asymptotic p-values hold
#' only if it does change. All tests take the dates as known: a date picked because the data suggest
#' it makes them reject too often.
#'
#' A regime needs \eqn{k} rows, and one more for each deterministic term. On a rolling window, a
#' break outside it has no effect, and a regime that it cuts shorter than that is dummied out.
#'
#' @section Regressors in the relations:
#' The `restricted` regressors join \eqn{D_t}, and add named rows at the end of \eqn{\beta}. As in
#' gretl they enter at time \eqn{t}, not \eqn{t - 1}, and their changes are not added. The
#' bootstraps hold them fixed. The rank tests' limit then depends on them, so the asymptotic
#' p-values are `NA`. For a series with a stochastic trend, use `weakly_exogenous` instead. The
#' model keeps their values with the `exogenous` ones, and a forecast takes the future values of
#' both as `exogenous`.
#'
#' @section Partial systems:
#' The `weakly_exogenous` series enter the relations but do not adjust to them, so the others are
#' modelled given their current changes (Harbo, Johansen, Nielsen and Rahbek 1998). The rank is at
#' most the number of modelled series, and likelihoods and parameter counts are those of the
#' conditional model. [vecm()] reports the whole system, with a VAR in differences for the weakly
#' exogenous series, and that is what the bootstraps simulate. To test the assumption, give the same
#' names as `alpha` to [restriction_test()] on the full system.
#'
#' @param data A data frame, matrix, time series or file: see [cointboot-input]. Or a `ca.jo` object
#'   of urca, whose lags, deterministic terms, seasons and dummies then replace the defaults.
#' @param lags `integer(1)`, from 1 to 100, or `NULL` to choose it from the data. The order in
#'   levels, like urca's `K`.
#' @param max_lags `integer(1)` or `NULL`. With `lags = NULL`, the longest order to consider: by
#'   default 4, or fewer in a short sample.
#' @param deterministic `character(1)`. One of the five cases in [cointboot-conventions].
#' @param season `integer(1)` or `NULL`. The number of seasons, for centred dummies `sd1`, `sd2`,
#'   ...; the first row used is season 1.
#' @param exogenous `data.frame`, `matrix`, `numeric`, `character` or `NULL`. Unrestricted
#'   regressors such as impulse dummies, with a row for each row of `data`, or the names of columns
#'   of `data`. They enter at time \eqn{t}.
#' @param breaks `Date`, `character`, `numeric`, a `list` of those, or `NULL`. The first period of
#'   each new regime, such as `"1990Q3"`, `"1979-10"` or `c(1990, 3)`; for data without dates, row
#'   numbers.
#' @param weakly_exogenous `character` or `NULL`. The names of the series to condition on.
#' @param restricted As `exogenous`: regressors that enter only the relations.
#' @return A list of class `cointboot_johansen`:
#'   * `eigenvalues`: the squared canonical correlations, descending;
#'   * `beta`, `alpha`: all eigenvectors, scaled to \eqn{\beta' S_{11} \beta = I}, and their
#'     loadings;
#'   * `table`: for each `rank` from 0 up, the number of `parameters`, the `loglik`, and
#'     the next `eigenvalue` with its `trace` and `max_eigen` statistics;
#'   * `lags`, the order used, and `lag_choice`, which is `NULL` unless it was chosen;
#'   * `nobs`, the data (`series`, `exogenous`, `time`) and the settings.
#' @references
#' Johansen, S. (1995). *Likelihood-Based Inference in Cointegrated Vector Autoregressive Models*.
#' Oxford University Press.
#'
#' Johansen, S., Mosconi, R. and Nielsen, B. (2000). Cointegration analysis in the presence of
#' structural breaks in the deterministic trend. *Econometrics Journal* 3, 216--249.
#'
#' Harbo, I., Johansen, S., Nielsen, B. and Rahbek, A. (1998). Asymptotic inference on cointegrating
#' rank in partial systems. *Journal of Business and Economic Statistics* 16, 388--399.
#' @seealso [select_lags()], [rank_test()]
#' @examples
#' model <- johansen(us_yields[c("r3", "r12", "r120")], lags = 2, deterministic = "rconstant")
#' model
#'
#' # The Federal Reserve changed its operating procedure in October 1979.
#' yields <- us_yields[c("date", "r3", "r12", "r120")]
#' johansen(yields, deterministic = "rconstant", breaks = "1979-10", weakly_exogenous = "r120")
#' @order 1
#' @export
johansen <- function(data, lags = 2,
                     deterministic = c("constant", "none", "rconstant", "rtrend", "trend"),
                     season = NULL, exogenous = NULL, breaks = NULL, weakly_exogenous = NULL,
                     max_lags = NULL, restricted = NULL, ...) {
  if (...length() > 0L) check_dots(..., .known = model_arguments)
  # R matches urca's `r` to `restricted`.
  if (!missing(restricted) && "r" %in% names(sys.call())) check_dots(r = restricted)
  if (is_ca_jo(data)) {
    given <- mget(setdiff(names(match.call()), c("", "data")), environment())
    model <- do.call(specify_model, ca_jo_arguments(data, given))
  } else {
    model <- specify_model(
      data, lags, deterministic, season, exogenous, breaks, weakly_exogenous, max_lags, restricted
    )
    if (missing(lags)) model$has_default_lags <- TRUE
  }
  if (!is.null(breaks)) check_regimes(model)
  fit_model(model)
}

#' The model behind a test's first argument
#'
#' @param x `cointboot_johansen`, a `ca.jo` object, or data.
#' @param ... Arguments of `johansen()`, for data only.
#' @param .known `character`. The caller's own arguments, to suggest a spelling.
#' @noRd
as_model <- function(x, ..., .known = character()) {
  check_dots(..., .allowed = model_arguments, .known = .known)
  if (!inherits(x, "cointboot_johansen")) {
    return(johansen(x, ...))
  }
  if (...length() > 0L) {
    fail(
      "argument", "`x` is a model already, so ", enumerate(...names()),
      " cannot be changed here. Call johansen() again."
    )
  }
  check_format(x)
}
