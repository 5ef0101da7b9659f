# rank_test(index =): each unit's rank test, and their standardised mean (Larsson, Lyhagen and
# Lothgren 2001). The units are simulated one by one with the same weight in each period.

#' Test the cointegration rank in a panel
#'
#' With `index`, or a `plm::pdata.frame`, [rank_test()] takes long data with a row for each unit and
#' date, and tests all the other columns. Each unit has a VAR of its own, on its own span.
#'
#' For each rank \eqn{r} the panel statistic is \eqn{\sqrt{N} (\bar Q_r - E) / \sqrt{V}}, where
#' \eqn{\bar Q_r} is the mean of the \eqn{N} units' statistics, and \eqn{E} and \eqn{V} are the mean
#' and variance of their limit (Larsson, Lyhagen and Lothgren 2001). Its null is that no unit's rank
#' exceeds \eqn{r}. So the selected rank is the *largest* among the units, and need not be that of
#' most. Its asymptotic p-value, the upper tail of the normal distribution, allows neither for
#' dependence between the units nor for short samples, and rejects far too often.
#'
#' Each unit is simulated as in [rank_test()], and a period's weight is shared by all the units
#' present, which keeps their dependence. So `resample` must be `"rademacher"`, `"wild"` or
#' `"mammen"`. With `lags = NULL` each unit's order is chosen, and chosen again in every replicate.
#' To tell which units have a relation, read the step-down p-values (Romano and Wolf 2005): at each
#' rank they allow for the number of units tested.
#'
#' `lags`, `max_lags`, `deterministic`, `season` and `weakly_exogenous` are as in [johansen()].
#' `exogenous` names columns of the data. `breaks` and `restricted` are not offered.
#'
#' @param x `cointboot_panel_rank_test`.
#' @param ... `plot()` passes them to [graphics::plot()].
#' @return A list of class `cointboot_panel_rank_test`:
#'   * `rank`: the selected rank, and `unit_ranks`: each unit's, by its step-down p-values;
#'   * `table`: a row for each `unit` and `rank` with the columns of [rank_test()], the unit's
#'     `lags` and `nobs`, and `p_stepdown`. The panel's rows come first, with `unit = NA`;
#'   * `draws`: the panel statistic's replicates, a column for each rank, and how many `failed`;
#'   * `notes`, the `model` and the `settings`.
#'
#'   `plot()` draws the panel statistic against its replicates, and the units' step-down p-values.
#' @references
#' Larsson, R., Lyhagen, J. and Lothgren, M. (2001). Likelihood-based cointegration tests in
#' heterogeneous panels. *Econometrics Journal* 4, 109--142.
#'
#' Romano, J. P. and Wolf, M. (2005). Stepwise multiple testing as formalized data snooping.
#' *Econometrica* 73, 1237--1282.
#' @examples
#' set.seed(1)
#' ranks <- rank_test(ppp_panel, deterministic = "rconstant", index = c("country", "date"), B = 199)
#' ranks
#' plot(ranks)
#' @name cointboot-panel-rank
NULL

#' A panel's data, with the `template` of each unit's model
#'
#' @param data,index,exogenous Any objects: the arguments' values.
#' @param lags,deterministic,breaks,restricted,... Any objects: further arguments of `johansen()`.
#' @param .known `character`. The caller's own arguments, to suggest a spelling.
#' @noRd
specify_panel_var <- function(data, index, ..., lags = 2L, deterministic = "constant",
                              exogenous = NULL, breaks = NULL, restricted = NULL,
                              .known = character()) {
  check_dots(..., .allowed = model_arguments, .known = .known)
  if (inherits(data, "cointboot_result") || is_ca_jo(data)) {
    fail("argument", "`index` needs the panel's long data, and `x` is one system's model.")
  }
  if (!is.null(breaks) || !is.null(restricted)) {
    fail(
      "argument", "A panel's rank test does not allow for `breaks` or `restricted` regressors. ",
      "Test the units one by one."
    )
  }
  model <- read_own_spans(data, index, exogenous = exogenous)
  first <- unit_values(model$series, unit_span(model, 1L), 1L)
  model$template <- in_unit(model, 1L, specify_model(first, lags, deterministic, ...))
  model
}

#' @param values `numeric` array of periods x columns x units, or `NULL`.
#' @param rows `integer`.
#' @param unit `integer(1)`.
#' @noRd
unit_values <- function(values, rows, unit) {
  if (!is.null(values)) {
    matrix(values[rows, , unit], ncol = ncol(values), dimnames = list(NULL, colnames(values)))
  }
}

#' Evaluate code so that an error about the data names the unit
#'
#' @inheritParams fit_unit_var
#' @param code An expression.
#' @noRd
in_unit <- function(model, unit, code) {
  withCallingHandlers(code, cointboot_error = function(error) {
    if (!inherits(error, "cointboot_error_argument")) {
      error$message <- paste0("In unit `", unit_names(model)[unit], "`: ", error$message)
      stop(error)
    }
  })
}

#' @param model `list`, from `specify_panel_var()`.
#' @param unit `integer(1)`.
#' @return A `cointboot_johansen`.
#' @noRd
fit_unit_var <- function(model, unit) {
  rows <- unit_span(model, unit)
  own <- model$template
  own[c("series", "exogenous", "time", "frequency")] <- list(
    unit_values(model$series, rows, unit), unit_values(model$exogenous, rows, unit),
    model$time[rows], model$frequency
  )
  in_unit(model, unit, suppressMessages(fit_model(own), "cointboot_message"))
}

#' @inheritParams fit_unit_var
#' @inheritParams run_rank_test
#' @noRd
run_panel_rank_test <- function(model, settings, threads) {
  check_shared_weights(settings$resample)
  units <- unit_names(model)
  check_memory(
    32 * settings$B * length(settings$rank) * length(units), "This panel rank test", "Lower `B`"
  )
  draws <- own_draws(settings)
  report_progress <- progress_reporter("Panel rank test")
  tests <- lapply(seq_along(units), function(unit) {
    fit <- fit_unit_var(model, unit)
    own <- draws_from_period(draws, unit_span(model, unit)[1L] + fit$lags)
    settings$needs_digits <- TRUE
    report_progress((unit - 1) / length(units))
    # What a unit's test warns of is among its notes.
    unclass(suppressWarnings(run_rank_test(fit, settings, threads, own), "cointboot_warning"))
  })
  names(tests) <- units
  model$nobs <- sum(vapply(tests, function(test) test$model$nobs, 1L))
  test <- c(pool_rank_tests(tests, settings), list(model = model, settings = settings))
  is_panel <- is.na(test$table$unit)
  column <- deciding_column(settings)
  test$rank <- select_rank(tests[[1L]], test$table[[column]][is_panel])
  by_unit <- matrix(test$table[[if (settings$B > 0L) "p_stepdown" else column]], sum(is_panel))
  test$unit_ranks <- stats::setNames(
    vapply(seq_along(units), function(unit) select_rank(tests[[1L]], by_unit[, unit + 1L]), 1L),
    units
  )
  test$notes <- c(
    report_failures(max(test$failed), settings$B, "in some unit"), unit_notes(tests)
  )
  new_result(test, "panel_rank_test")
}

#' The `table`, `draws` and `failed` of the panel
#'
#' @param tests Named `list` of the units' rank tests.
#' @inheritParams run_rank_test
#' @noRd
pool_rank_tests <- function(tests, settings) {
  rank <- settings$rank
  count <- length(tests)
  limit <- rank_limit(tests[[1L]]$model, rank, settings$statistic)
  standard_mean <- function(each) {
    means <- matrix(Reduce(`+`, each) / count, ncol = length(rank), dimnames = list(NULL, rank))
    t(sqrt(count) * (t(means) * limit$rate - limit$shape) / sqrt(limit$shape))
  }
  observed <- lapply(tests, function(test) test$table$statistic)
  statistic <- c(standard_mean(observed))
  draws <- standard_mean(lapply(tests, `[[`, "draws"))
  is_double <- !is.null(tests[[1L]]$second_draws)
  second <- if (is_double) standard_mean(lapply(tests, `[[`, "second_draws"))
  p <- vapply(seq_along(rank), function(i) {
    bootstrap_p_value(draws[, i], statistic[i], if (is_double) second[, i])
  }, 1)
  failed <- colSums(is.na(draws))

  tables <- Map(function(test, unit) {
    sizes <- lapply(test$model[c("lags", "nobs")], rep, length(rank))
    c(list(unit = rep(unit, length(rank))), test$table, sizes)
  }, tests, names(tests))
  panel <- lapply(tables[[1L]], `[`, rep(NA_integer_, length(rank)))
  panel[c("rank", "statistic", "critical_value", "p_asymptotic", "p_bootstrap")] <- list(
    rank, statistic, rep(stats::qnorm(1 - settings$level), length(rank)),
    stats::pnorm(-statistic), p
  )
  panel$p_bootstrap_se <- sqrt(1 + 4 * is_double) * share_se(p, settings$B - unname(failed))
  table <- stack_tables(c(list(panel), tables))
  stepdown <- vapply(seq_along(rank), function(i) {
    replicates <- do.call(cbind, lapply(tests, function(test) test$draws[, i]))
    c(NA, stepdown_p_values(replicates, vapply(observed, `[`, 1, i)))
  }, numeric(count + 1L))
  # The fast double p-value can exceed the plain one that the step-down starts from.
  table$p_stepdown <- pmax(c(t(stepdown)), table$p_bootstrap)
  list(table = table, draws = draws, failed = failed)
}

#' Each of the units' notes once, with the units that have it
#'
#' @inheritParams pool_rank_tests
#' @noRd
unit_notes <- function(tests) {
  notes <- lapply(tests, function(test) unique(c(test$model$notes, test$notes)))
  units <- rep(names(tests), lengths(notes))
  texts <- as.character(unlist(notes))
  shown <- vapply(utils::head(unique(texts), 4L), function(text) {
    paste0("In ", enumerate(units[texts == text], most = 6L), ": ", text)
  }, "", USE.NAMES = FALSE)
  others <- unique(units[!texts %in% utils::head(unique(texts), 4L)])
  c(shown, if (length(others) > 0L) {
    paste0("There are further notes on ", enumerate(others), ". Test each alone to see them.")
  })
}
