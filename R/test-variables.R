#' Test the role of each series in a cointegrated system
#'
#' Four likelihood-ratio tests for every series, in one table. They show which series belong in the
#' relations, which are stationary by themselves, which drive the system and which only adjust.
#'
#' With \eqn{p} series and rank \eqn{r}, the null hypotheses for series \eqn{i} are:
#'
#' | `hypothesis` | null | meaning | df |
#' |---|---|---|---|
#' | `exclusion` | row \eqn{i} of \eqn{\beta} is 0 | it is in no relation | \eqn{r} |
#' | `stationarity` | one vector has no other series | it is a relation by itself | \eqn{p - r} |
#' | `weak_exogeneity` | row \eqn{i} of \eqn{\alpha} is 0 | it does not adjust | \eqn{r} |
#' | `unit_vector` | only it adjusts to one relation | its shocks do not last | \eqn{p - r} |
#'
#' Exclusion is also tested for the terms that are restricted to the relations. Stationarity leaves
#' the restricted deterministic terms free, so with `"rtrend"` it means stationarity round a trend;
#' the regressors given to [johansen()] as `restricted` get zeros. In a partial system the weakly
#' exogenous series are tested for exclusion only.
#'
#' Each null is tested against the unrestricted model of the fit's rank, even if the fit is
#' restricted. The statistics are those of [restriction_test()]. The p-values differ a little from
#' that function's, since the samples are drawn as the next section says. For stationarity, \eqn{m}
#' there is a third as large, or the test would reject too seldom. The p-values are not adjusted for
#' the number of tests.
#'
#' @inheritSection causality_test The bootstrap
#' @inheritSection causality_test Chosen lags
#' @param fit `cointboot_vecm`, from [vecm()], with a rank above 0 and below the number of series.
#' @inheritParams causality_test
#' @param series `character` or `NULL`. The series or restricted terms to test; by default all.
#' @param hypothesis `character`. Any of the four above; by default all.
#' @return A list of class `cointboot_variable_tests`:
#'   * `table`: for each `series` and `hypothesis`, the `statistic`, `df`, `p_asymptotic` and
#'     `p_bootstrap`. The last decides, unless `B = 0`;
#'   * `draws`: the first level's replicates, one column for each row of the table;
#'   * `failed`, `stable`: for each row, the replicates left out, and whether its null process meets
#'     the root condition;
#'   * the unrestricted `fit`, `notes` and the `settings`.
#' @references
#' Juselius, K. (2006). *The Cointegrated VAR Model: Methodology and Applications*. Oxford
#' University Press.
#' @examples
#' fit <- vecm(us_yields[c("r3", "r12", "r120")], rank = 2, deterministic = "rconstant")
#' set.seed(1)
#' tests <- variable_tests(fit, B = 199)
#' tests
#' plot(tests)
#' @order 1
#' @export
variable_tests <- function(fit, B = 999,
                           resample = c("rademacher", "wild", "mammen", "iid", "normal"),
                           level = 0.05, series = NULL,
                           hypothesis = c(
                             "exclusion", "stationarity", "weak_exogeneity", "unit_vector"
                           ),
                           fast_double = TRUE, threads = getOption("cointboot.threads"), ...) {
  check_dots(...)
  fit <- check_fit(fit)
  model <- fit$model
  if (fit$rank %in% c(0L, ncol(model$series))) {
    fail(
      "argument", "At rank ", fit$rank, " there is nothing to test: ",
      if (fit$rank == 0L) "there is no relation" else "every series is stationary",
      ". These tests need a rank above 0 and below the number of series."
    )
  }
  level <- check_level(level)
  settings <- list(
    B = check_replicates(B, level),
    resample = check_choice(resample, "resample", rademacher_first), level = level,
    series = if (!is.null(series)) check_names(series, "series", long_run_names(model)),
    hypothesis = check_choice(hypothesis, "hypothesis", names(variable_nulls), several = TRUE),
    fast_double = check_flag(fast_double, "fast_double"), was_restricted = is_restricted(fit)
  )
  run_variable_tests(model, fit$rank, settings, check_threads(threads))
}

variable_nulls <- c(
  exclusion = "exclusion", stationarity = "stationarity", weak_exogeneity = "weak exogeneity",
  unit_vector = "unit vector"
)

#' @param model `cointboot_johansen`.
#' @param rank,threads `integer(1)`.
#' @param settings `list`: the checked arguments of `variable_tests()`.
#' @noRd
run_variable_tests <- function(model, rank, settings, threads) {
  fit <- fit_vecm(model, new_restriction(model, rank))
  rows <- variable_rows(fit, settings)
  count <- nrow(rows)
  B <- settings$B
  check_restriction_memory(model, count, settings, threads)
  execution <- new_execution(threads, "Variable tests")
  tests <- lapply(seq_len(count), function(i) {
    restriction <- variable_restriction(fit, rows$series[i], rows$hypothesis[i])
    # Stationarity names its relation, and with the whole weakening it would reject too seldom.
    weakening <- if (rows$hypothesis[i] == "stationarity") 1 / 3 else 1
    test_under_null(fit, restriction, settings, execution_stage(execution, i, count), weakening)
  })
  result <- list(
    table = do.call(new_table, c(rows, chi_squared_table(tests))),
    draws = matrix(as.numeric(unlist(lapply(tests, `[[`, "draws"))), B, count),
    failed = vapply(tests, `[[`, 1, "failed"), stable = vapply(tests, `[[`, NA, "stable"),
    fit = fit, settings = settings
  )
  result$notes <- variable_notes(result)
  new_result(result, "variable_tests")
}

#' The `series` and `hypothesis` of each test that is asked for and can be made
#'
#' @param fit `cointboot_vecm`, unrestricted.
#' @inheritParams run_variable_tests
#' @noRd
variable_rows <- function(fit, settings) {
  model <- fit$model
  modelled <- colnames(model$series)[is_modelled(model)]
  adjusting <- if (fit$rank < length(modelled)) modelled
  tested <- list(
    exclusion = long_run_names(model), stationarity = modelled, weak_exogeneity = adjusting,
    unit_vector = adjusting
  )[settings$hypothesis]
  if (!is.null(settings$series)) tested <- lapply(tested, intersect, settings$series)
  if (sum(lengths(tested)) == 0L) {
    fail(
      "argument", "No such test can be made. Only exclusion is tested for a restricted term or a ",
      "weakly exogenous series, and the tests on alpha need more modelled series than relations."
    )
  }
  new_table(
    series = unlist(tested, use.names = FALSE), hypothesis = rep(names(tested), lengths(tested))
  )
}

#' @inheritParams variable_rows
#' @param series,hypothesis `character(1)`.
#' @noRd
variable_restriction <- function(fit, series, hypothesis) {
  model <- fit$model
  names <- long_run_names(model)
  axes <- function(is_kept) diag(length(names))[, is_kept, drop = FALSE]
  in_first <- function(x) c(list(x), vector("list", fit$rank - 1L))
  is_deterministic <- !names %in% c(colnames(model$series), restricted_regressors(model))
  switch(hypothesis,
    exclusion = exclusion_restriction(model, fit$rank, series),
    stationarity = new_restriction(
      model, fit$rank, in_first(axes(names == series | is_deterministic))
    ),
    weak_exogeneity = new_restriction(model, fit$rank, alpha = series),
    unit_vector = new_restriction(
      model, fit$rank,
      alpha = in_first(as.numeric(colnames(model$series) == series))
    )
  )
}

#' @param test `list`: the result under construction.
#' @noRd
variable_notes <- function(test) {
  settings <- test$settings
  model <- test$fit$model
  labels <- variable_labels(test$table)
  is_unsolved <- is.na(test$table$statistic)
  as.character(c(
    if (settings$was_restricted) {
      "The fit's own restrictions are not imposed: each null is tested against the free model."
    },
    if (test$fit$rank == length(model$eigenvalues)) {
      "There are as many relations as modelled series, so alpha cannot be tested."
    },
    if (any(is_unsolved)) {
      paste0("The estimate did not converge under ", enumerate(labels[is_unsolved], mark = ""), ".")
    },
    if (settings$B > 0L) explosive_note(labels[!test$stable]),
    report_failures(sum(test$failed), settings$B * nrow(test$table), refit_failure)
  ))
}
