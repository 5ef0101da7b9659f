#' Specify a cointegrated VAR
#'
#' Sets up the error-correction model that every test of the package takes, and solves Johansen's
#' reduced-rank regression for it by QR and singular value decompositions.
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
#' @param data `data.frame`, `matrix` or time-series object: the series, with or without a time
#'   column. See [cointboot-input].
#' @param lags `integer(1)`, from 1 to 100. The order in levels, like urca's `K`.
#' @param deterministic `character(1)`. One of the five cases below.
#' @param season `integer(1)` or `NULL`. The number of seasons, for centred dummies `sd1`, `sd2`,
#'   ...; the first row used is season 1.
#' @param exogenous `data.frame`, `matrix`, `numeric`, `character` or `NULL`. Unrestricted
#'   regressors such as impulse dummies, with a row for each row of `data`, or the names of columns
#'   of `data`. They enter at time \eqn{t}.
#' @return A list of class `cointboot_johansen`:
#'   * `eigenvalues`: the squared canonical correlations, descending;
#'   * `beta`, `alpha`: all eigenvectors, scaled to \eqn{\beta' S_{11} \beta = I}, and their
#'     loadings;
#'   * `table`: for each `rank` from 0 to \eqn{p}, the number of `parameters`, the `loglik`, and
#'     the next `eigenvalue` with its `trace` and `max_eigen` statistics;
#'   * `nobs`, the data (`series`, `exogenous`, `time`) and the settings.
#' @references Johansen, S. (1995). *Likelihood-Based Inference in Cointegrated Vector
#'   Autoregressive Models*. Oxford University Press.
#' @seealso [select_lags()], [rank_test()]
#' @examples
#' model <- johansen(us_yields[c("r3", "r12", "r120")], lags = 2, deterministic = "rconstant")
#' model
#' @export
johansen <- function(data, lags = 2,
                     deterministic = c("constant", "none", "rconstant", "rtrend", "trend"),
                     season = NULL, exogenous = NULL) {
  fit_model(specify_model(data, check_lags(lags, "lags"), deterministic, season, exogenous))
}

#' The model behind a test's first argument
#'
#' @param x `cointboot_johansen`, or data.
#' @param ... Arguments of `johansen()`, for data only.
#' @param .known `character`. The caller's own arguments, to suggest a spelling.
#' @noRd
as_model <- function(x, ..., .known = character()) {
  check_dots(..., .allowed = names(formals(johansen))[-1L], .known = .known)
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
