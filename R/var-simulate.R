#' Simulate a cointegrated VAR
#'
#' Draws series from an error-correction model, with the error distributions that the literature's
#' Monte Carlo experiments use.
#'
#' For \eqn{t = 1, \ldots, n},
#' \deqn{\Delta X_t = \alpha \beta' X_{t-1} + \sum_{i=1}^{k-1} \Gamma_i \Delta X_{t-i} + \mu_0
#'   + \mu_1 t + L \varepsilon_t, \qquad L L' = \Omega,}
#' where \eqn{L} is lower triangular and the series of \eqn{\varepsilon_t} are independent.
#'
#' @section The errors:
#' With \eqn{z_t} standard normal, and the parameters' defaults:
#'
#' | `errors` | parameters | \eqn{\varepsilon_t} |
#' |---|---|---|
#' | `"normal"` | | \eqn{z_t} |
#' | `"t"` | `df = 5` | Student's t |
#' | `"mixture"` | `weights = c(0.15, 0.85), means = 0, sds = c(1.77, 0.78)` | mixed normals |
#' | `"arch"` | `arch = 0.5` | \eqn{\sqrt{h_t} z_t}, \eqn{h_t = 1 - a + a \varepsilon_{t-1}^2} |
#' | `"garch"` | `arch = 0.095, garch = 0.881` | the same, with \eqn{b (h_{t-1} - 1)} added |
#' | `"bilinear"` | | \eqn{z_t z_{t-1}} |
#' | `"ma"` | `ma = 0.45` | \eqn{z_t + \theta_1 z_{t-1} + \ldots} |
#' | `"shift"` | `at = 0.5, ratio = 3` | \eqn{z_t}, times `ratio` after the share `at` of periods |
#'
#' All have mean zero, and all but the last two are scaled to variance one. `ma` has a coefficient
#' for each lag, or is a matrix with a row of them for each series; `ratio` may differ by series.
#'
#' @param n `integer(1)`. The number of periods.
#' @param alpha,beta `numeric` matrices with a row for each series and a column for each relation;
#'   vectors for one relation; `NULL` for none. `beta` may have further rows named `constant` and
#'   `trend`; the latter multiplies \eqn{t - 1}.
#' @param gamma `numeric` matrix, a `list` of them, or `NULL`: the \eqn{\Gamma_i}, side by side or
#'   one for each lag. A single number stands for that multiple of the identity.
#' @param omega `numeric` matrix, or `NULL` for the identity.
#' @param errors `character(1)`, from the table below; or a `numeric` matrix of
#'   \eqn{\varepsilon_t} with `burn_in + n` rows; or a `function` of the numbers of rows and of
#'   series that returns one.
#' @param ... The parameters of `errors`, by name.
#' @param series `integer(1)`, `character` or `NULL`. The number of series or their names, where
#'   the matrices do not give them.
#' @param constant,trend `numeric`: \eqn{\mu_0} and \eqn{\mu_1}, one number or one for each series.
#' @param initial `numeric` matrix of the \eqn{k} initial values, oldest first, or `NULL` for zeros.
#' @param burn_in `integer(1)`. Periods simulated before \eqn{t = 1} and left out.
#' @param presample `logical(1)`. Return the \eqn{k} rows before \eqn{t = 1} too, so that a model
#'   with \eqn{k} lags has `n` observations.
#' @return A `numeric` matrix with a column for each series.
#' @references
#' Cavaliere, G., Taylor, A. M. R. and Trenkler, C. (2013). Bootstrap co-integration rank testing:
#' the effect of bias-correcting parameter estimates. University of Mannheim Working Paper 13-06.
#' @seealso [monte_carlo()], [simulate_panel()]
#' @examples
#' set.seed(1)
#' x <- simulate_vecm(200, alpha = c(-0.3, 0.1), beta = c(1, -1), gamma = 0.5, errors = "garch")
#' rank_test(x, deterministic = "rconstant")
#'
#' # From the estimates for two interest rates
#' model <- johansen(us_yields[c("r3", "r120")], lags = 1, deterministic = "rconstant")
#' matplot(simulate_vecm(500, model$alpha[, 1], model$beta[, 1]), type = "l", ylab = "")
#' @export
simulate_vecm <- function(n, alpha = NULL, beta = NULL, gamma = NULL, omega = NULL,
                          errors = "normal", ..., series = NULL, constant = 0, trend = 0,
                          initial = NULL, burn_in = 0, presample = FALSE) {
  plan <- reuse(
    plan_simulation, n, burn_in, series, series_guide(series, alpha, gamma, omega), alpha, beta,
    gamma, initial,
    options = "cointboot.max_memory"
  )
  p <- plan$p
  shocks <- draw_errors(errors, plan$periods, p, ..., .known = names(formals(simulate_vecm)))
  if (!is.null(omega)) shocks <- crossprod(reuse(variance_root, omega, "omega", p), shocks)
  process <- plan$process
  process$residuals <- shocks
  if (!missing(trend) || !missing(constant)) {
    process$forcing <- reuse(simulated_forcing, p, trend, constant, plan$terms, burn_in, n)
  }

  path <- follow_shocks(process)
  if (!missing(presample) && check_flag(presample, "presample")) {
    path <- rbind(t(process$initial), path)
  }
  if (burn_in > 0L) path <- path[-seq_len(burn_in), , drop = FALSE]
  dimnames(path) <- plan$dimnames
  path
}

#' All of a simulation that comes before its shocks
#'
#' @param n,burn_in,series,alpha,beta,gamma,initial Any objects: the arguments' values.
#' @param guide Any object, from `series_guide()`.
#' @return The numbers of series `p` and of `periods`; the path's `dimnames`; the `terms` in the
#'   relations; and the `process`, with no other forcing than those.
#' @noRd
plan_simulation <- function(n, burn_in, series, guide, alpha, beta, gamma, initial) {
  n <- check_count(n, "n", 1L, 1e9)
  burn_in <- check_count(burn_in, "burn_in", 0L, 1e9)
  names <- simulated_names(series, guide)
  p <- length(names)
  check_simulation_memory(burn_in + n, p)
  long_run <- long_run_process(alpha, beta, p)
  changes <- short_run_process(gamma, p)
  lags <- ncol(changes) %/% p + 1L
  initial <- if (is.null(initial)) matrix(0, lags, p) else check_matrix(initial, "initial", lags, p)
  terms <- long_run[c("constant", "trend")]
  list(
    p = p, periods = burn_in + n, dimnames = list(NULL, names), terms = terms,
    process = list(
      levels = long_run$levels, changes = changes, initial = t(initial), residuals = NULL,
      forcing = simulated_forcing(p, 0, 0, terms, burn_in, n)
    )
  )
}

#' @param p,burn_in,n `integer(1)`.
#' @param trend,constant Any objects: the arguments' values.
#' @param terms `list`: the `constant` and the `trend` that the relations add.
#' @noRd
simulated_forcing <- function(p, trend, constant, terms, burn_in, n) {
  slope <- check_each(trend, "trend", p, "series") + terms$trend
  intercept <- check_each(constant, "constant", p, "series") + terms$constant - terms$trend
  intercept + tcrossprod(slope, (1L - burn_in):n)
}

#' @param periods,p `numeric(1)`.
#' @noRd
check_simulation_memory <- function(periods, p) {
  check_memory(8 * 16 * p * (periods + p), "This simulation", "Lower `n`")
}

#' The path that a process takes when its residuals are its shocks
#'
#' @inheritParams simulate_process
#' @return A periods x series matrix.
#' @noRd
follow_shocks <- function(process) {
  path <- follow_shocks_cpp(process, new_execution(1L, "Simulating"))
  if (is.null(path)) {
    fail(
      "unstable", "The simulated series overflow: the process is explosive. ",
      "Check the signs of `alpha` and `beta`, and the size of the other coefficients."
    )
  }
  path
}

#' The argument that shows the number of series and their names, unless `series` names them
#'
#' @param series,alpha,gamma,omega Any objects: the arguments' values.
#' @noRd
series_guide <- function(series, alpha, gamma, omega) {
  if (is.character(series)) {
    return(NULL)
  }
  if (is.list(gamma) && length(gamma) > 0L) gamma <- gamma[[1L]]
  if (!is.null(alpha)) alpha else if (is.matrix(gamma)) gamma else omega
}

#' @inheritParams plan_simulation
#' @noRd
simulated_names <- function(series, guide) {
  if (is.character(series)) {
    is_valid <- length(series) > 0L && !anyNA(series) && !anyDuplicated(series)
    check_parameter(series, "series", is_valid, "a number, or distinct names")
    return(series)
  }
  if (is.null(series) && is.null(guide)) {
    fail("argument", "No argument shows how many series to simulate. Give `series`.")
  }
  p <- check_count(if (is.null(series)) NROW(guide) else series, "series", 1L, limits$series)
  names <- if (is.matrix(guide)) rownames(guide) else names(guide)
  if (length(names) == p) names else paste0("x", seq_len(p))
}

#' alpha beta', split into the coefficients of the `levels`, the `constant` and the `trend`
#'
#' @param alpha,beta Any objects: the arguments' values.
#' @param p `integer(1)`.
#' @noRd
long_run_process <- function(alpha, beta, p) {
  if (is.null(alpha) != is.null(beta)) {
    fail("argument", "Give both `alpha` and `beta`, or neither for no cointegration.")
  }
  if (is.null(alpha)) {
    return(list(levels = matrix(0, p, p), constant = 0, trend = 0))
  }
  alpha <- check_matrix(alpha, "alpha", p)
  beta <- check_matrix(beta, "beta")
  is_term <- seq_len(nrow(beta)) > p
  terms <- intersect(rownames(beta)[is_term], c("constant", "trend"))
  impact <- tcrossprod(alpha, check_matrix(beta, "beta", p + length(terms), ncol(alpha)))
  term <- function(name) if (name %in% terms) impact[, p + match(name, terms)] else 0
  list(
    levels = impact[, !is_term, drop = FALSE], constant = term("constant"), trend = term("trend")
  )
}

#' The Gammas side by side
#'
#' @param gamma Any object: the argument's value.
#' @param p `integer(1)`.
#' @noRd
short_run_process <- function(gamma, p) {
  changes <- matrix(0, p, 0L)
  for (block in if (is.list(gamma) || is.null(gamma)) gamma else list(gamma)) {
    if (is_number(block) && !is.matrix(block)) block <- diag(block, p)
    changes <- cbind(changes, check_matrix(block, "gamma", p, p * ceiling(NCOL(block) / p)))
  }
  changes
}

#' Use the `seed` of a `simulate()` method until that method returns
#'
#' @param seed Any object: the argument's value.
#' @param frame `environment`.
#' @return The value for the attribute `"seed"`, as `stats::simulate()` documents it.
#' @noRd
local_simulation_seed <- function(seed, frame = parent.frame()) {
  if (!is.null(seed)) check_count(seed, "seed", -.Machine$integer.max)
  global <- globalenv()
  if (is.null(global$.Random.seed)) stats::runif(1L)
  state <- global$.Random.seed
  if (is.null(seed)) {
    return(state)
  }
  restore <- function() global$.Random.seed <- state
  do.call(on.exit, list(as.call(list(restore)), add = TRUE), envir = frame)
  set.seed(seed)
  structure(seed, kind = as.list(RNGkind()))
}
