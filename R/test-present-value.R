#' Test the expectations hypothesis, or another present-value model
#'
#' Does each long rate equal the discounted future short rate, plus a premium? The theory implies
#' three hypotheses. They are tested in turn, by bootstraps that allow for changing volatility, and
#' joined in one verdict by Bonferroni's rule.
#'
#' For \eqn{n} long rates \eqn{R_t} and the short rate \eqn{r_t}, in a VECM with a restricted
#' constant, the hypotheses are:
#' 1. `rank`: there are \eqn{n} cointegrating relations. This is [rank_test()], with the restricted
#'    bootstrap.
#' 2. `beta`: the relations are the spreads \eqn{R_t - r_t}, less constant premia \eqn{\theta}.
#'    This is [restriction_test()], on the restricted basis.
#' 3. `cross_equation`: with \eqn{S_t = R_t - r_t - \theta}, and given a `discount` factor,
#'    \deqn{S_t = \delta E_t (S_{t+1} + \Delta r_{t+1}) + u_t,} or, given a `maturity`,
#'    \deqn{S_t = \sum_{j=1}^{h-1} (1 - j/h) E_t \Delta r_{t+j} + u_t.} The expectations are those
#'    of the VECM. In the `"exact"` form \eqn{u_t = 0}. In the `"inexact"` form \eqn{u_t} is a
#'    passing premium: a martingale difference, or a moving average of order `ma_order`.
#'
#' With \eqn{p = n + 1} series and \eqn{k} lags there are \eqn{n (p k - 1)} cross-equation
#' restrictions, or fewer if their Jacobian is deficient. They are tested by the Wald statistic with
#' the residuals' covariance (`wald`), by the same with White's covariance (`white`), and by the
#' likelihood ratio (`LR`). Only `white` is chi-squared in the limit when volatility changes. All
#' three take as given the premia that are estimated under the `beta` hypothesis.
#'
#' @section The bootstrap of the cross-equation restrictions:
#' The samples come from the VAR estimated under the form's restrictions: with a `discount` factor,
#' with an `ma_order` above 0, and in the exact form at a `maturity` of 2. Otherwise they come from
#' the unrestricted VAR, and the restrictions are centred at their estimate, which gives the same
#' size and more power. That is also done if the restricted estimate is singular, explosive or not
#' found.
#' Every replicate estimates the premia again. Rademacher weights are the default, because Gaussian
#' ones make `white` conservative when the premium is a moving average. Choose `ma_order` no higher
#' than needed: above 0, `white` had almost no power in the joint systems that were simulated.
#'
#' Under nonlinear restrictions `LR` needs a search. The likelihood of the inexact form often has
#' several maxima, and `LR` uses the best that is found, so it may be too large; it is never above
#' the exact form's. In a joint system that fits badly, the best often lies where some restrictions
#' follow from the others. `LR` is then about 0.1% too small, and takes seconds to find for six or
#' seven rates. It is `NA` if no search converges. The verdict does not use it.
#'
#' @section Chosen lags:
#' With `lags = NULL` each pair, or the joint system, gets its own order by the rule of
#' [johansen()]. The replicates of the `rank` and `beta` steps choose again, as do [rolling()] and
#' [size_check()] in each window and sample.
#'
#' The `cross_equation` step and the premia take one lag more than was chosen, up to `max_lags`, in
#' the data and in every replicate. Restrictions that hold at the true order can fail at a shorter
#' one, even if the lag left out is too weak to be chosen. That step's residuals are divided by the
#' root of one minus their leverage, as in [rank_test()].
#'
#' @section The verdict:
#' For each form, the theory is rejected if any of the `trace`, the beta `LR` and the `white`
#' p-values is at most `level` over their number: three for each pair, or three for a joint system.
#' They are the bootstrap's p-values, or with `B = 0` the asymptotic ones. For six pairs the divisor
#' is thus 18, where Gunnella (2015) divides by 8. In [rolling()], each pair has a verdict of its
#' own, at a third of the level.
#'
#' @inheritParams johansen
#' @param short `character(1)`. The name of the one-period rate.
#' @param long `character` or `NULL`, for all the other series. The names of the long rates, which
#'   must be in the short rate's units. All pairs use the periods that every rate covers.
#' @param discount `numeric` or `NULL`. The discount factor for one period of the data, between 0
#'   and 1: one for all, or one for each long rate, in order or by name. The usual choice is
#'   1 / (1 + the mean rate per period). It treats the long bond as a perpetuity.
#' @param maturity `integer` or `NULL`. Instead of `discount`, each long rate's maturity in periods
#'   of the data, from 2 to 20,000, in order or by name.
#' @param form `character`: `"exact"`, `"inexact"`, or both.
#' @param ma_order `integer(1)`, from 0 to 100. The order of the passing premium's moving average.
#' @param joint `logical(1)`. Test one system of all the rates, not each pair.
#' @inheritParams rank_test
#' @param level `numeric(1)`. The level of the verdict, over all its tests.
#' @param premium `numeric` or `NULL`, to estimate them. Known premia, given like `discount`; 0 is
#'   the pure expectations hypothesis. They become part of the `beta` hypothesis.
#' @return A list of class `cointboot_present_value_test`:
#'   * `table`: for each `long` rate (in a joint system, all their names), `hypothesis`, `form` and
#'     `test`, the `statistic`, its `df`, `p_asymptotic` and `p_bootstrap`;
#'   * `verdict`: for each `form`, the number of `tests`, their `threshold`, the `least_p` among
#'     them, and whether the theory is `rejected`;
#'   * `premium`: for each `long` rate, the `estimate` of the long-run mean of long minus short, and
#'     its `std_error` as in [vecm()], which assumes constant volatility;
#'   * `draws`: the replicates, one column for each row of the table, `NA` where one failed;
#'   * `systems`: for each pair or joint system, its `model` and the `coefficients` of its VAR,
#'     unrestricted, under the exact form, and under the inexact one if that is tested; `singular`
#'     names a form at whose estimate some restrictions follow from the others;
#'   * `notes` and the `settings`.
#' @references
#' Campbell, J. Y. and Shiller, R. J. (1987). Cointegration and tests of present value models.
#' *Journal of Political Economy* 95, 1062--1088.
#'
#' Gunnella, V. (2015). *Essays in Macroeconometrics*, second essay. PhD thesis, University of
#' Bologna.
#'
#' Hafner, C. M. and Herwartz, H. (2009). Testing for linear vector autoregressive dynamics under
#' multivariate generalized autoregressive heteroskedasticity. *Statistica Neerlandica* 63,
#' 294--323.
#' @seealso [rolling()], to see when the theory failed.
#' @examples
#' set.seed(1)
#' bills <- present_value_test(us_yields, "r1", c("r3", "r6"), maturity = c(3, 6), B = 499)
#' bills
#' plot(bills)
#'
#' # The yields are in percent a year, and the periods are months. The data choose the lags.
#' delta <- 1 / (1 + mean(us_yields$r120) / 1200)
#' present_value_test(us_yields, "r1", "r120", lags = NULL, discount = delta, B = 499)$verdict
#' @order 1
#' @export
present_value_test <- function(data, short, long = NULL, lags = 2, discount = NULL, maturity = NULL,
                               form = c("exact", "inexact"), ma_order = 0, joint = FALSE,
                               resample = c("rademacher", "wild", "mammen", "iid", "normal"),
                               B = 999, level = 0.05, threads = getOption("cointboot.threads"),
                               premium = NULL, max_lags = NULL, ...) {
  check_dots(..., .known = names(formals(present_value_test)))
  # R would take vars's name for the lag order as short for `premium`.
  if ("p" %in% names(sys.call())) check_dots(p = premium)
  order <- list(lag_choice = read_lag_choice(lags, max_lags))
  order$has_default_lags <- if (missing(lags)) TRUE
  order$lags <- if (is.null(lags)) 1L else check_lags(lags, "lags")
  input <- read_rates(data, if (!missing(short)) short, long)
  long <- setdiff(colnames(input$values), short)
  settings <- c(
    list(short = short, long = long), check_theory(discount, maturity, premium, long),
    list(
      form = check_choice(form, "form", c("exact", "inexact"), several = TRUE),
      ma_order = check_count(ma_order, "ma_order", 0L, limits$lags),
      joint = check_flag(joint, "joint"),
      resample = check_choice(resample, "resample", rademacher_first),
      level = check_level(level)
    )
  )
  groups <- if (settings$joint) list(long) else as.list(long)
  settings$B <- check_replicates(B, settings$level / (3 * length(groups)))
  models <- lapply(groups, function(rates) rates_model(input, c(rates, short), order))
  run_present_value_test(models, settings, check_threads(threads))
}

#' @param models `list` of `cointboot_johansen`: one for each system, with the short rate last.
#' @param settings `list`: the checked arguments of `present_value_test()`.
#' @param threads `integer(1)`.
#' @noRd
run_present_value_test <- function(models, settings, threads) {
  check_present_value_memory(models, settings, threads)
  results <- lapply(models, function(model) {
    spreads <- spreads_restriction(model, settings)
    result <- test_system(model, spreads, settings, threads)
    c(result, list(premium = premium_table(result$system, spreads)))
  })
  each <- function(field) lapply(results, `[[`, field)
  test <- list(
    table = stack_tables(each("table")), premium = stack_tables(each("premium")),
    draws = do.call(cbind, each("draws")),
    systems = stats::setNames(each("system"), vapply(models, system_label, "")), settings = settings
  )
  test$verdict <- bonferroni_verdict(test$table, settings)
  test$notes <- present_value_notes(test)
  new_result(test, "present_value_test")
}

#' The three steps on one pair, or on the joint system
#'
#' @param model `cointboot_johansen`.
#' @param spreads `list`, from `spreads_restriction()`.
#' @param settings `list`: the test's. With `only_counts` no draws will be kept, so all three steps
#'   may be screened in single precision.
#' @inheritParams run_present_value_test
#' @noRd
test_system <- function(model, spreads, settings, threads) {
  ranks <- test_rank_step(model, settings, threads)
  beta <- test_beta_step(model, spreads, settings, threads)
  core <- spread_system(model, settings)
  fit <- fit_stretches(model, settings, 1L, nrow(model$series), threads, core)
  fit$long_run[] <- c(ranks$table$statistic, beta$statistic)
  system <- list(
    model = model, premium = drop(fit$premium),
    coefficients = lapply(fit$coefficients, matrix, ncol = ncol(model$series))
  )
  singular <- settings$form[vapply(fit$cross_equation, `[`, 1, 5L) == 1]
  if (length(singular) > 0L) system$singular <- singular
  table <- stretch_table(fit, model, settings)
  cross_equation <- lapply(settings$form, function(form) {
    observed <- table$statistic[which(table$form == form)]
    cross_equation_draws(form, system, core, settings, threads, observed)
  })
  draws <- do.call(cbind, c(list(ranks$draws, beta$draws), cross_equation))
  dimnames(draws) <- NULL
  table$p_bootstrap <- vapply(seq_len(nrow(table)), function(i) {
    bootstrap_p_value(draws[, i], table$statistic[i])
  }, 1)
  list(table = table, draws = draws, system = system)
}

#' @param system `list`: one of a present-value test's `systems`.
#' @inheritParams test_system
#' @noRd
premium_table <- function(system, spreads) {
  model <- system$model
  if (!is.null(model$lag_choice)) model <- fit_model(forecasting_model(model))
  terms <- fit_vecm(model, spreads)$table
  new_table(
    long = long_rates(model), estimate = system$premium,
    std_error = terms$std_error[terms$block == "beta" & terms$row == "constant"]
  )
}

#' @inheritParams test_system
#' @noRd
test_rank_step <- function(model, settings, threads) {
  own <- list(
    rank = length(long_rates(model)), statistic = "trace", bootstrap = "restricted",
    control = boot_control(fast_double = FALSE)
  )
  own <- c(own, settings[c("resample", "B", "level")])
  own$needs_digits <- if (is.null(settings$only_counts)) TRUE
  # Failed replicates are reported once, for the whole test.
  suppressWarnings(
    run_rank_test(model, own, threads),
    classes = "cointboot_warning_failed_replicates"
  )
}

#' The `statistic` and `draws` of `restriction_test()`, without the fits that only its report needs
#'
#' @inheritParams test_system
#' @noRd
test_beta_step <- function(model, spreads, settings, threads) {
  n <- spreads$rank
  own <- list(basis = "restricted", fast_double = FALSE, restriction = spreads)
  own$only_counts <- settings$only_counts
  free <- list(model = model, rank = n, loglik = model$table$loglik[n + 1L])
  execution <- new_execution(threads, "Present-value test")
  results <- simulate_restriction(free, c(own, settings[c("resample", "B")]), execution)
  draws <- results$bases$restricted$replicates$values$first
  list(statistic = results$statistic, draws = matrix(as.numeric(draws), settings$B, 1L))
}

#' The hypothesis that the relations are the spreads
#'
#' @inheritParams test_system
#' @noRd
spreads_restriction <- function(model, settings) {
  long <- long_rates(model)
  n <- length(long)
  spreads <- rbind(diag(n), -1)
  beta <- if (is.null(settings$premium)) {
    rbind(cbind(spreads, 0), c(numeric(n), 1))
  } else {
    lapply(seq_len(n), function(i) c(spreads[, i], -settings$premium[[long[i]]]))
  }
  new_restriction(model, n, beta)
}

#' @param model `cointboot_johansen`.
#' @noRd
long_rates <- function(model) {
  colnames(model$series)[-ncol(model$series)]
}

#' @inheritParams long_rates
#' @noRd
system_label <- function(model) {
  toString(long_rates(model))
}

#' Which rows of a table enter the verdict on a form
#'
#' @param table `data.frame`: a present-value test's.
#' @param form `character(1)`.
#' @noRd
is_decisive <- function(table, form) {
  is.na(table$form) | (table$form == form & table$test == "white")
}

#' @inheritParams is_decisive
#' @inheritParams run_present_value_test
#' @noRd
bonferroni_verdict <- function(table, settings) {
  p <- table[[deciding_column(settings)]]
  stack_tables(lapply(settings$form, function(form) {
    used <- p[is_decisive(table, form)]
    threshold <- settings$level / length(used)
    new_table(
      form = form, tests = length(used), threshold = threshold, least_p = min(used),
      rejected = any(used <= threshold)
    )
  }))
}
