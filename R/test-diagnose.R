#' Check a model's residuals and roots
#'
#' Tests the residuals for autocorrelation, ARCH and normality, and says what the findings mean for
#' the lag order and for the choice of resampling. This page is for a system: see
#' [diagnose.cointboot_ecm()] for one equation, and [diagnose.cointboot_panel_ecm()] for a panel.
#'
#' With \eqn{p} series and \eqn{T} residuals \eqn{\hat\varepsilon_t}, the tests are
#' * `lm`: Breusch and Godfrey's \eqn{T (p - \mathrm{tr}(\Sigma_1^{-1} \Sigma_0))}, where
#'   \eqn{\Sigma_1} is the covariance left by a regression of the residuals on the VAR's regressors,
#'   and \eqn{\Sigma_0} that left by adding \eqn{h} lags of the residuals; \eqn{h p^2} degrees of
#'   freedom;
#' * `lm_bootstrap`: the same statistic against samples simulated from the fit, each estimated at
#'   the same rank and under the same restrictions, and with a chosen lag order chosen again. With
#'   wild resampling it allows for changing volatility (Ahlgren and Catani 2017). Prefer it to `lm`;
#' * `arch`: the multivariate ARCH-LM test, which regresses the distinct elements of
#'   \eqn{\hat\varepsilon_t \hat\varepsilon_t'} on their lags;
#' * `normality`: the Jarque-Bera test on the residuals orthogonalised by Cholesky's factor, and so
#'   dependent on the series' order; it is the sum of `skewness` and `kurtosis`.
#'
#' The statistics are those of the vars package's `serial.test(type = "BG")`, `arch.test()` and
#' `normality.test()`. A test that the sample is too short for is `NA`. For a partial system the
#' residuals are those of all the series, since the bootstraps resample them all.
#'
#' @param fit `cointboot_vecm` from [vecm()], or anything that `vecm()` takes.
#' @param ... When `fit` is data, arguments of [johansen()]. `plot()` passes them to
#'   [graphics::plot()]; the other methods ignore them.
#' @param rank `integer(1)` or `NULL`. The rank at which to fit a model: by default a rank test's
#'   selection, or else full rank.
#' @param lm_lags,arch_lags `integer(1)` or `NULL`. The lags in each test: by default 5, or fewer if
#'   its regressors would take more than two thirds of the observations.
#' @param level `numeric(1)`. The level of the printed conclusions.
#' @inheritParams rank_test
#' @return A list of class `cointboot_diagnostics`:
#'   * `table`: each `test` with its `statistic`, `df` and `p_value`;
#'   * `roots`: the inverse roots, without the imposed unit roots;
#'   * `draws`: the replicates of the LM statistic, `NA` where one failed;
#'   * `notes`, the `fit` and the `settings`.
#'
#'   `plot()` draws each equation's standardised residuals and their autocorrelations.
#' @references
#' Ahlgren, N. and Catani, P. (2017). Wild bootstrap tests for autocorrelation in vector
#' autoregressive models. *Statistical Papers* 58, 1189--1216.
#'
#' Lütkepohl, H. (2005). *New Introduction to Multiple Time Series Analysis*, sections 8.4, 8.5 and
#' 16.5. Springer.
#' @examples
#' fit <- vecm(us_yields[c("r3", "r120")], rank = 1, deterministic = "rconstant")
#' set.seed(1)
#' checks <- diagnose(fit, B = 199)
#' checks
#' plot(checks)
#' @order 1
#' @export
diagnose <- function(fit, ..., rank = NULL, lm_lags = NULL, arch_lags = NULL,
                     resample = c("wild", "rademacher", "mammen", "iid", "normal"), B = 999,
                     level = 0.05, threads = getOption("cointboot.threads")) {
  UseMethod("diagnose")
}

#' @export
diagnose.default <- function(fit, ..., rank = NULL, lm_lags = NULL, arch_lags = NULL,
                             resample = c("wild", "rademacher", "mammen", "iid", "normal"),
                             B = 999, level = 0.05, threads = getOption("cointboot.threads")) {
  if (inherits(fit, "cointboot_result") && "lags" %in% ...names()) {
    fail("argument", "`lags` is the model's own order. For a test, use `lm_lags` or `arch_lags`.")
  }
  fit <- as_fit(fit, rank, ..., .known = names(formals(diagnose)), .full_rank = TRUE)
  level <- check_level(level)
  shapes <- auxiliary_shapes(fit$model)
  settings <- list(
    lm_lags = check_test_lags(lm_lags, "lm_lags", shapes$lm),
    arch_lags = check_test_lags(arch_lags, "arch_lags", shapes$arch),
    resample = check_choice(resample, "resample", names(resample_names)),
    B = check_replicates(B, level), level = level
  )
  run_diagnostics(fit, settings, check_threads(threads))
}

#' For each auxiliary regression: its `equations`, its `rows` and `fixed` regressors without a lag,
#' and the rows `lost` with each lag
#'
#' @param model `cointboot_johansen`.
#' @noRd
auxiliary_shapes <- function(model) {
  p <- ncol(model$series)
  list(
    lm = list(equations = p, rows = model$nobs, fixed = design_width(model) - p, lost = 0),
    arch = list(equations = p * (p + 1) / 2, rows = model$nobs, fixed = 1, lost = 1)
  )
}

#' @param lags Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @param shape `list`, from `auxiliary_shapes()`.
#' @return The lags to use; 0 if by default the sample cannot bear one.
#' @noRd
check_test_lags <- function(lags, name, shape) {
  most <- max((shape$rows - shape$fixed - shape$equations) %/% (shape$equations + shape$lost), 0)
  if (is.null(lags)) {
    modest <- (2 * shape$rows - 3 * shape$fixed) %/% (3 * shape$equations + 2 * shape$lost)
    lags <- as.integer(min(5, max(modest, 1), most))
  } else {
    lags <- check_lags(lags, name)
    if (lags > most) {
      fail(
        "too_few_rows", "`", name, "` is ", lags, ", and ", count_of(shape$rows, "observation"),
        " can bear ", count_of(most, "lag"), " in this test. Lower it, or leave it out."
      )
    }
  }
  width <- (lags > 0L) * (shape$fixed + (lags + 1) * shape$equations)
  check_memory(32 * shape$rows * width, "This diagnostic test", paste0("Lower `", name, "`"))
  lags
}

#' @param fit `cointboot_vecm`.
#' @param settings `list`: the checked arguments of `diagnose()`.
#' @param threads `integer(1)`.
#' @noRd
run_diagnostics <- function(fit, settings, threads) {
  if (settings$lm_lags == 0L) settings$B <- 0L
  # First, so that the lanes' memory does not come on top of the regressions' garbage.
  draws <- if (settings$B > 0L) autocorrelation_draws(fit, settings, threads) else numeric()
  p <- ncol(fit$residuals)
  lm <- c(autocorrelation_statistic(fit, settings$lm_lags), settings$lm_lags * p^2)
  moments <- moment_statistics(fit$residuals)
  rows <- cbind(
    lm = lm, lm_bootstrap = if (settings$B > 0L) c(lm[1L], NA),
    arch = arch_statistic(fit$residuals, settings$arch_lags), normality = rowSums(moments), moments
  )
  rows[2L, is.na(rows[1L, ])] <- NA
  table <- new_table(test = colnames(rows), statistic = unname(rows[1L, ]), df = unname(rows[2L, ]))
  table$p_value <- stats::pchisq(table$statistic, table$df, lower.tail = FALSE)

  if (settings$B > 0L) {
    table$p_value[table$test == "lm_bootstrap"] <- bootstrap_p_value(draws, lm[1L])
  }
  result <- list(
    table = table, roots = utils::tail(fit$roots, length(fit$roots) - p + fit$rank), draws = draws,
    fit = fit, settings = settings
  )
  result$notes <- diagnostic_notes(result)
  new_result(result, "diagnostics")
}

#' @inheritParams run_diagnostics
#' @noRd
autocorrelation_draws <- function(fit, settings, threads) {
  job <- c(refit_job(fit, new_draws(settings$resample)), settings["lm_lags"])
  stacked <- (settings$lm_lags + 1) * ncol(fit$residuals)
  check_refit_memory(
    fit$model, 3, settings$B, threads, "Lower `B` or `lm_lags`",
    scratch = 3 * stacked^2, columns = 3 * replicate_width(fit$model) + 4 * ncol(fit$residuals)
  )
  execution <- new_execution(threads, "Diagnostics")
  draws <- run_job("autocorrelation", job, settings$B, execution)$values$statistic
  replace(draws, !is.finite(draws), NA)
}

#' @param result `list`: diagnostics under construction.
#' @noRd
diagnostic_notes <- function(result) {
  settings <- result$settings
  table <- result$table
  absent <- c(lm = "autocorrelation", arch = "ARCH")[table$test[is.na(table$statistic)]]
  absent <- absent[!is.na(absent)]
  as.character(c(
    if (length(absent) > 0L) {
      paste0("The sample is too short to test for ", enumerate(absent, "or", ""), ".")
    },
    if (is_partial(result$fit$model)) {
      "The tests cover the weakly exogenous series' equations too, as the bootstraps do."
    },
    report_failures(sum(is.na(result$draws)), settings$B, refit_failure)
  ))
}
