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
#' To save time, a wild bootstrap with given lags, no second level, up to 8 series and at least 400
#' replicates is *screened*: it runs in single precision, and a replicate is redone in double if it
#' is near the observed statistic or has lost too many digits. The p-value is the same, and the
#' other `draws` are seldom off by more than 0.1%. `options(cointboot.screen = FALSE)` gives them
#' all in full.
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
  if (!is.null(index) || has_panel_index(x)) {
    panel <- specify_panel_var(x, index, ..., .known = names(formals(rank_test)))
    model <- fit_unit_var(panel, 1L)
    settings <- rank_settings(model, level, rank, statistic, bootstrap, resample, B, control)
    return(run_panel_rank_test(panel, settings, check_threads(threads)))
  }
  model <- as_model(x, ..., .known = names(formals(rank_test)))
  if (is_ca_jo(x) && missing(statistic) && grepl("eigenvalue", x@type, fixed = TRUE)) {
    note(
      "statistic", "This ca.jo object is of type \"eigen\", but rank_test() gives the trace test. ",
      "For the other, add `statistic = \"eigen\"`."
    )
  }
  plan <- reuse(
    plan_rank_call, fit_outline(model), level, rank, statistic, bootstrap, resample, B,
    if (missing(control)) default_control else control, threads,
    options = rank_options
  )
  follow_rank_plan(plan, model)
}

#' @inheritParams plan_rank_test
#' @inheritParams rank_test
#' @noRd
plan_rank_call <- function(outline, level, rank, statistic, bootstrap, resample, B, control,
                           threads) {
  settings <- rank_settings(outline, level, rank, statistic, bootstrap, resample, B, control)
  plan_rank_test(outline, settings, check_threads(threads))
}

bootstrap_names <- c(
  bias_corrected = "bias-corrected", restricted = "restricted", swensen = "Swensen's", none = "none"
)

#' The checked arguments of `rank_test()`
#'
#' @param model `cointboot_johansen`.
#' @inheritParams rank_test
#' @noRd
rank_settings <- function(model, level, rank, statistic, bootstrap, resample, B, control) {
  level <- check_level(level)
  settings <- list(
    rank = check_ranks(rank, sum(is_modelled(model)) - 1L),
    statistic = check_choice(statistic, "statistic", c("trace", "eigen")),
    bootstrap = check_choice(bootstrap, "bootstrap", names(bootstrap_names)),
    resample = check_choice(resample, "resample", rademacher_first),
    B = check_replicates(B, level), level = level
  )
  if (settings$B == 0L) settings$bootstrap <- "none"
  if (settings$bootstrap == "none") settings$B <- 0L
  settings$control <- check_control(control, settings$bootstrap)
  if (control$recursion == "zero") check_zero_recursion(model)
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
#' @param draws `list`, from `new_draws()`.
#' @noRd
run_rank_test <- function(model, settings, threads, draws = own_draws(settings)) {
  plan <- reuse(plan_rank_test, fit_outline(model), settings, threads, options = rank_options)
  follow_rank_plan(plan, model, draws)
}

rank_options <- c("cointboot.max_memory", "cointboot.lanes", "cointboot.screen")

#' All of a rank test that does not depend on the series' values
#'
#' @param outline `list`, from `fit_outline()`.
#' @inheritParams run_rank_test
#' @noRd
plan_rank_test <- function(outline, settings, threads) {
  check_rank_memory(outline, settings, threads)
  reference <- rank_reference(outline, settings)
  allowance <- list(scales = lag_scales(outline), weights = numeric())
  list(
    job = list(
      model = core_model(outline), ranks = settings$rank, reference = reference, statistics = NULL,
      settings = c(engine_settings(settings, outline, draws = NULL), allowance)
    ),
    settings = settings, threads = threads, lanes = chosen_lanes(),
    notes = plan_rank_notes(outline, settings, reference$limit),
    blank = blank_rank_test(settings$rank)
  )
}

#' @param plan `list`, from `plan_rank_test()`.
#' @inheritParams run_rank_test
#' @noRd
follow_rank_plan <- function(plan, model, draws = own_draws(plan$settings)) {
  # Each `$` on an object with a class looks for a method, which adds up in a simulation.
  fields <- unclass(model)
  job <- plan$job
  fitted <- fitted_columns(unclass(fields$table), job$ranks + 1L, job$reference)
  job$statistics <- fitted$statistic
  job$model$series <- fields$series
  job$settings$draws <- draws
  if (!is.null(fields$lag_choice)) job$settings$weights <- leverage_weights(fields)
  execution <- new_execution(plan$threads, "Rank test", lanes = plan$lanes)
  test <- run_routine_cpp("rank_test", job, execution)
  test$table <- c(fitted, test$table)
  test <- c(test, list(model = fields, settings = plan$settings, rank = NA, notes = NA))
  test$rank <- select_rank(test)
  test$notes <- rank_notes(test, plan)
  test$model <- model
  fill_cpp(plan$blank, test)
}

#' A rank test's fields, for `fill_cpp()`
#'
#' @param ranks `integer`.
#' @noRd
blank_rank_test <- function(ranks) {
  none <- rep_len(NA, length(ranks))
  table <- new_table(
    rank = none, parameters = none, loglik = none, eigenvalue = none, statistic = none,
    critical_value = none, p_asymptotic = none, bartlett_factor = none, p_bartlett = none,
    p_bootstrap = none, p_bootstrap_se = none, stable = none
  )
  new_result(list(
    draws = NULL, second_draws = NULL, roots = NULL, bootstrap_roots = NULL, correction = NULL,
    failed = NULL, redone = NULL, model = NULL, settings = NULL, table = table, rank = NULL,
    notes = NULL
  ), "rank_test")
}

#' For each order, the factor that puts a replicate's statistic on the scale of the observed one
#'
#' It grows about as T / (T - pk) does (Reinsel and Ahn 1992).
#'
#' @param model `list`: a `cointboot_johansen`.
#' @noRd
lag_scales <- function(model) {
  if (is.null(model$lag_choice)) {
    return(rep(1, model$lags))
  }
  free <- model$nobs - ncol(model$series) * seq_len(model$lag_choice$max_lags)
  free / free[model$lags]
}

#' After a choice of the order, what each period's residuals are multiplied by; of mean square 1
#'
#' @inheritParams lag_scales
#' @noRd
leverage_weights <- function(model) {
  squares <- 1 / residual_shares(model)
  sqrt(squares / mean(squares))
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

#' What the statistics of samples with some numbers of observations are compared with
#'
#' @inheritParams run_rank_test
#' @param periods `integer`.
#' @return Each rank's `limit` and `critical_value`; and if a Bartlett factor is known, its
#'   `weights` for the ranks of one sample after another.
#' @noRd
rank_reference <- function(model, settings, periods = model$nobs) {
  limit <- rank_limit(model, settings$rank, settings$statistic)
  trends <- ncol(model$series) - settings$rank
  list(
    is_trace = settings$statistic == "trace", limit = limit,
    critical_value = limit_critical_value(settings$level, limit),
    weights = if (is.null(rank_bartlett_obstacle(model, settings$statistic))) {
      bartlett_weights(rep(trends, length(periods)), model, rep(periods, each = length(trends)))
    }
  )
}

#' The columns of a rank test's table that come before the core's p-values
#'
#' @param fitted `list`: the columns of a `likelihood_table()`.
#' @param rows `integer`. Its rows for the ranks tested, in one sample or in one after another.
#' @param reference `list`, from `rank_reference()`.
#' @noRd
fitted_columns <- function(fitted, rows, reference) {
  list(
    rank = fitted$rank[rows], parameters = fitted$parameters[rows], loglik = fitted$loglik[rows],
    eigenvalue = fitted$eigenvalue[rows],
    statistic = if (reference$is_trace) fitted$trace[rows] else fitted$max_eigen[rows],
    critical_value = rep_len(reference$critical_value, length(rows))
  )
}

#' The sequential procedure: Cavaliere, Rahbek and Taylor (2012), Algorithm 2
#'
#' @param test `list` with a rank test's `table`, `settings` and `model`.
#' @param p `numeric`. The p-values to decide by.
#' @noRd
select_rank <- function(test, p = deciding_p_values(test)) {
  rank <- test$table$rank
  for (i in seq_along(rank)) {
    # Without the verdict on this rank, or on one below it, the procedure cannot go on.
    if (is.na(p[i]) || rank[i] >= i) {
      return(NA_integer_)
    }
    if (p[i] > test$settings$level) {
      return(i - 1L)
    }
  }
  if (length(rank) == length(test$model$eigenvalues)) length(rank) else NA_integer_
}

#' @param test `list` with a rank test's `table` and `settings`.
#' @noRd
deciding_p_values <- function(test) {
  if (test$settings$B > 0L) test$table$p_bootstrap else test$table$p_asymptotic
}
