#' Test the cointegration rank
#'
#' Johansen's rank tests, with asymptotic, Bartlett-corrected and bootstrap p-values side by side.
#' Report the bootstrap's: in short samples the asymptotic test rejects a true null far too often.
#'
#' The trace statistic for the null of rank \eqn{r} is
#' \deqn{Q_r = -T \sum_{i=r+1}^{p} \log(1 - \hat\lambda_i),}
#' and the maximum-eigenvalue statistic is the first term of that sum. The selected rank is the
#' first, counting from 0, whose p-value exceeds `level`; the p-value is the bootstrap's if there is
#' one, and the asymptotic one otherwise.
#'
#' @section The bootstraps:
#' Each simulates `B` samples that have rank \eqn{r}; if \eqn{c} of their statistics are above
#' the observed one, the p-value is \eqn{(1 + c) / (1 + B)}.
#' * `"restricted"` (Cavaliere, Rahbek and Taylor 2012, Algorithm 1) takes every parameter and the
#'   recentred residuals from the fit at rank \eqn{r}.
#' * `"bias_corrected"` (Cavaliere, Taylor and Trenkler 2013, Algorithm 2) first estimates the bias
#'   of the \eqn{\Gamma_i} from independent draws of that process, takes it off, and re-estimates
#'   the unrestricted terms. With one lag there is no \eqn{\Gamma_i}, and it is the restricted one.
#' * `"swensen"` (Swensen 2006) takes the short run and the residuals from the full-rank fit. It
#'   rejects too often, depends on the series' origin, and is here for comparison.
#'
#' The default is the bias-corrected bootstrap with Rademacher weights and the fast double p-value
#' of [boot_control()]: of the combinations simulated, it held its size best. It takes the lags as
#' known unless you give `lags = NULL`, and with too few it can reject a true null most of the time.
#'
#' With `lags = NULL` each replicate chooses its order again, and its statistic is scaled by
#' \eqn{(T - p k^*) / (T - p k)}, for its own order \eqn{k^*} and yours \eqn{k}. The residuals are
#' divided by the root of one minus their leverage, since spare lags hide changes in volatility.
#'
#' A sample too ill-conditioned for moment matrices is redone by QR. One that is still singular, as
#' when an explosive process swamps its own shocks, is left out with a warning and counted.
#'
#' To save time, a wild bootstrap with given lags, no second level and at least 400 replicates is
#' *screened*: it runs in single precision, and a replicate is redone in double if it is near the
#' observed statistic or has lost too many digits. The p-value is the same, and the other `draws`
#' are right to three digits or more. `options(cointboot.screen = FALSE)` gives them all in full.
#'
#' @section The asymptotic and Bartlett columns:
#' Critical values and asymptotic p-values come from Doornik's (1998) gamma approximation, as in
#' gretl. For `deterministic = "constant"` they assume that the series drift. urca's table for that
#' model assumes that they do not, so the same statistic can select a higher rank here.
#'
#' The Bartlett factor is the correction of Johansen (2002) with response surfaces re-estimated by
#' simulation, for up to 12 common trends and at least 4 observations for each. It will not match
#' other programs digit for digit. With an unrestricted constant or trend it is an approximation.
#' It is `NA` for the maximum-eigenvalue test, breaks and partial systems, and when the estimates
#' fail the root condition. Neither column allows for exogenous regressors or changing volatility.
#'
#' The asymptotic column does allow for the `breaks` and `weakly_exogenous` series of [johansen()],
#' by published response surfaces for the trace test: Doornik's for a partial system, and Johansen,
#' Mosconi and Nielsen's for one or two breaks and up to 8 common trends. In other cases, such as an
#' unrestricted constant or trend, the gamma distribution is fitted to 5,000 simulated samples of
#' 1,000 rows, which are the same in every session. Beyond 12 common trends the column is then `NA`.
#'
#' @param x `cointboot_johansen` from [johansen()], or a `ca.jo` object or data for it. For the
#'   methods, a `cointboot_rank_test`.
#' @param ... When `x` is data, arguments of [johansen()]. `plot()` passes them to
#'   [graphics::plot()]; the other methods ignore them.
#' @param rank `integer` or `NULL`. The null ranks to test; `NULL` tests all and selects one.
#' @param statistic `character(1)`: `"trace"`, or `"eigen"` for the maximum eigenvalue.
#' @param bootstrap `character(1)`. See below.
#' @param resample `character(1)`. How shocks are drawn. `"wild"`, `"rademacher"` and `"mammen"`
#'   multiply each period's residuals by a Gaussian, Rademacher or Mammen weight, which allows for
#'   changing volatility. `"iid"` draws residuals with replacement, and `"normal"` draws Gaussian
#'   errors with their variance.
#' @param B `integer(1)`. The number of replicates, up to 10^7; 0 skips the bootstrap.
#' @param level `numeric(1)`. The level of each test.
#' @param control `cointboot_control`, from [boot_control()].
#' @param threads `integer(1)`, or `NULL` for 2 (1 on a single core). It changes only the speed.
#' @param index `character` or `NULL`. For a panel in long form, the unit column and then the time
#'   column: see [cointboot-panel-rank].
#' @return A list of class `cointboot_rank_test`:
#'   * `rank`: the selected rank, or `NA` if the ranks tested do not settle it;
#'   * `table`: one row for each null `rank`, with its `parameters` and `loglik`; `eigenvalue`, the
#'     largest that the null sets to zero; `statistic`; the asymptotic `critical_value` and
#'     `p_asymptotic`; `bartlett_factor` and `p_bartlett`; `p_bootstrap` and its Monte Carlo error
#'     `p_bootstrap_se`; and `stable`, whether the process that was simulated (without a bootstrap,
#'     the estimate) meets the root condition;
#'   * `draws`, `second_draws`: the replicates, one column for each rank, and those of a fast double
#'     bootstrap's second level;
#'   * `roots`, `bootstrap_roots`: for each rank, the inverse roots of the estimate and of the
#'     simulated process, the imposed unit roots first;
#'   * `correction`: for each rank, the share of the estimated bias that was taken off;
#'   * `failed`, `redone`: for each rank, the replicates left out, and those redone by QR;
#'   * `notes`, the `model` and the `settings`.
#' @references
#' Cavaliere, G., Rahbek, A. and Taylor, A. M. R. (2012). Bootstrap determination of the
#' co-integration rank in vector autoregressive models. *Econometrica* 80, 1721--1740.
#'
#' Cavaliere, G., Taylor, A. M. R. and Trenkler, C. (2013). Bootstrap co-integration rank testing:
#' the effect of bias-correcting parameter estimates. University of Mannheim Working Paper 13-06.
#'
#' Doornik, J. A. (1998). Approximations to the asymptotic distributions of cointegration tests.
#' *Journal of Economic Surveys* 12, 573--593.
#'
#' Johansen, S. (2002). A small sample correction for the test of cointegrating rank in the vector
#' autoregressive model. *Econometrica* 70, 1929--1961.
#'
#' Kilian, L. (1998). Small-sample confidence intervals for impulse response functions. *Review of
#' Economics and Statistics* 80, 218--230.
#'
#' Swensen, A. R. (2006). Bootstrap algorithms for testing and determining the cointegration rank
#' in VAR models. *Econometrica* 74, 1699--1714.
#' @examples
#' model <- johansen(us_yields[c("r3", "r12", "r120")], lags = 2, deterministic = "rconstant")
#' set.seed(1)
#' ranks <- rank_test(model)
#' ranks
#' plot(ranks)
#' @order 1
#' @export
rank_test <- function(x, ..., rank = NULL, statistic = c("trace", "eigen"),
                      bootstrap = c("bias_corrected", "restricted", "swensen", "none"),
                      resample = c("rademacher", "wild", "mammen", "iid", "normal"), B = 999,
                      level = 0.05, control = boot_control(),
                      threads = getOption("cointboot.threads"), index = NULL) {
  known <- names(formals(rank_test))
  is_panel <- !is.null(index) || has_panel_index(x)
  panel <- if (is_panel) specify_panel_var(x, index, ..., .known = known)
  model <- if (is_panel) fit_unit_var(panel, 1L) else as_model(x, ..., .known = known)
  if (is_ca_jo(x) && missing(statistic) && grepl("eigenvalue", x@type, fixed = TRUE)) {
    note(
      "statistic", "This ca.jo object is of type \"eigen\", but rank_test() gives the trace test. ",
      "For the other, add `statistic = \"eigen\"`."
    )
  }
  full <- length(model$eigenvalues)
  settings <- reuse(rank_settings, level, rank, full, statistic, bootstrap, resample, B, control)
  if (control$recursion == "zero") check_zero_recursion(model)
  if (is_panel) {
    return(run_panel_rank_test(panel, settings, check_threads(threads)))
  }
  run_rank_test(model, settings, check_threads(threads))
}

bootstrap_names <- c(
  bias_corrected = "bias-corrected", restricted = "restricted", swensen = "Swensen's", none = "none"
)

#' The checked arguments of `rank_test()`
#'
#' @inheritParams rank_test
#' @param full `integer(1)`. The model's full rank.
#' @noRd
rank_settings <- function(level, rank, full, statistic, bootstrap, resample, B, control) {
  level <- check_level(level)
  settings <- list(
    rank = check_ranks(rank, full - 1L),
    statistic = check_choice(statistic, "statistic", c("trace", "eigen")),
    bootstrap = check_choice(bootstrap, "bootstrap", names(bootstrap_names)),
    resample = check_choice(resample, "resample", rademacher_first),
    B = check_replicates(B, level), level = level
  )
  if (settings$B == 0L) settings$bootstrap <- "none"
  if (settings$bootstrap == "none") settings$B <- 0L
  settings$control <- check_control(control, settings$bootstrap)
  settings
}

#' @param rank Any object: the argument's value.
#' @param highest `integer(1)`.
#' @noRd
check_ranks <- function(rank, highest) {
  if (is.null(rank)) {
    return(0:highest)
  }
  if (length(rank) <= 1L || !is.numeric(rank)) {
    return(check_count(rank, "rank", 0L, highest))
  }
  sort(unique(vapply(rank, check_count, 1L, "rank", 0L, highest, USE.NAMES = FALSE)))
}

#' @param model `cointboot_johansen`.
#' @param settings `list`: the checked arguments of `rank_test()`.
#' @param threads `integer(1)`.
#' @noRd
run_rank_test <- function(model, settings, threads) {
  # Each `$` on an object with a class looks for a method, which adds up in a simulation.
  fields <- unclass(model)
  outline <- outline_of(fields)
  outline[c("eigenvalues", "beta", "alpha", "table")] <- NULL
  plan <- reuse(
    plan_rank_test, outline, settings[names(settings) != "draws"], threads,
    context = list(allowed_memory(), getOption("cointboot.lanes"))
  )
  plan$core$series <- fields$series
  given <- list(
    model = plan$core, ranks = settings$rank,
    settings = c(engine_settings(settings, fields), lag_allowance(fields))
  )
  results <- run_routine_cpp("rank_test", given, new_execution(threads, "Rank test"))
  if (!plan$is_double) results["second_draws"] <- list(NULL)
  table <- rank_table(plan, unclass(fields$table), settings$rank + 1L, results)
  test <- c(
    results[kept_rank_results], list(model = fields, settings = settings, table = unclass(table))
  )
  test$rank <- select_rank(test)
  test$notes <- rank_notes(test, plan, results$bias_failures)
  test[c("model", "table")] <- list(model, table)
  new_result(test, "rank_test")
}

kept_rank_results <- c(
  "draws", "second_draws", "roots", "bootstrap_roots", "correction", "failed", "redone"
)

#' All of a rank test that does not depend on the series' values
#'
#' @param outline `list`: a fitted model's `outline_of()`.
#' @inheritParams run_rank_test
#' @noRd
plan_rank_test <- function(outline, settings, threads) {
  check_rank_memory(outline, settings, threads)
  limit <- rank_limit(outline, settings$rank, settings$statistic)
  obstacle <- rank_bartlett_obstacle(outline, settings$statistic)
  trends <- ncol(outline$series) - settings$rank
  list(
    core = core_model(outline), is_double = settings$control$fast_double,
    column = if (settings$statistic == "trace") "trace" else "max_eigen", B = settings$B,
    trends = trends, limit = limit, critical_value = limit_critical_value(settings$level, limit),
    bartlett_obstacle = obstacle,
    bartlett_weights = if (is.null(obstacle)) bartlett_weights(trends, outline),
    limit_notes = limit_notes(outline, settings, limit),
    is_small = is_small_sample(outline, max(trends)), persistent = persistent_exogenous(outline)
  )
}

#' How the bootstrap allows for an order that was chosen
#'
#' @param model `list`: a `cointboot_johansen`.
#' @return For each order, the factor in `scales` that puts its statistic on the scale of the
#'   observed one, since it grows about as T / (T - pk) does (Reinsel and Ahn 1992); and for each
#'   period, the residuals' `weights`, of mean square 1.
#' @noRd
lag_allowance <- function(model) {
  if (is.null(model$lag_choice)) {
    return(list(scales = rep(1, model$lags), weights = numeric()))
  }
  free <- model$nobs - ncol(model$series) * seq_len(model$lag_choice$max_lags)
  squares <- 1 / residual_shares(model)
  list(scales = free / free[model$lags], weights = sqrt(squares / mean(squares)))
}

#' @inheritParams run_rank_test
#' @noRd
check_rank_memory <- function(model, settings, threads) {
  control <- settings$control
  width <- design_width(model)
  kept <- 24 * settings$B * length(settings$rank) * (1 + control$fast_double)
  first_stage <- (settings$bootstrap == "bias_corrected") * 16 * control$B1 * width *
    ncol(model$series)
  lanes <- (settings$B > 0L) * threads * lane_bytes(model, control$fast_double)
  check_memory(
    kept + first_stage + lanes + 8 * width * (3 * model$nobs + 16 * width), "This rank test",
    "Lower `B`, `B1` or `threads`"
  )
}

#' @param plan `list`, from `plan_rank_test()`.
#' @param fitted `list`: the columns of a `likelihood_table()`.
#' @param rows `integer`. Its rows for the ranks tested, in one sample or in one after another.
#' @param results `list`, from the core: the `bartlett` terms, `stable`, and any replicates.
#' @noRd
rank_table <- function(plan, fitted, rows, results) {
  statistic <- fitted[[plan$column]][rows]
  factor <- p <- se <- rep_len(NA_real_, length(rows))
  if (is.null(plan$bartlett_obstacle)) {
    factor <- rank_bartlett_factor(results$bartlett, plan$bartlett_weights)
  }
  if (plan$B > 0L) {
    for (i in seq_along(rows)) {
      p[i] <- if (plan$is_double) {
        fast_double_p_values(results$draws[, i], results$second_draws[, i], statistic[i])[1L]
      } else {
        bootstrap_p_value(results$draws[, i], statistic[i])
      }
    }
    # To first order the fast double p-value is 2 p* - p**, with five times the variance of p*.
    se[] <- share_se(p, plan$B - results$failed) * if (plan$is_double) sqrt(5) else 1
  }
  new_table(
    rank = fitted$rank[rows], parameters = fitted$parameters[rows], loglik = fitted$loglik[rows],
    eigenvalue = fitted$eigenvalue[rows], statistic = statistic,
    critical_value = rep_len(plan$critical_value, length(rows)),
    p_asymptotic = limit_p_value(statistic, plan$limit),
    bartlett_factor = factor, p_bartlett = limit_p_value(statistic / factor, plan$limit),
    p_bootstrap = p, p_bootstrap_se = se, stable = results$stable
  )
}

#' The sequential procedure: Cavaliere, Rahbek and Taylor (2012), Algorithm 2
#'
#' @param test `list` with a rank test's `table`, `settings` and `model`.
#' @param p `numeric`. The p-values to decide by.
#' @noRd
select_rank <- function(test, p = deciding_p_values(test)) {
  rank <- test$table$rank
  full <- length(test$model$eigenvalues)
  # Of the ranks 0, 1, ..., full: NA if one was not tested, and the last is never rejected.
  is_rejected <- c(p[match(seq_len(full) - 1L, rank)] <= test$settings$level, FALSE)
  first <- match(FALSE, is_rejected & !is.na(is_rejected))
  if (is.na(is_rejected[first])) NA_integer_ else first - 1L
}

#' @param test `list` with a rank test's `table` and `settings`.
#' @noRd
deciding_p_values <- function(test) {
  if (test$settings$B > 0L) test$table$p_bootstrap else test$table$p_asymptotic
}
