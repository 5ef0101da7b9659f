# What the tables of chi-squared tests on a fit share. One test is a list of its `statistic`, `df`,
# `draws`, the number that `failed`, and whether the process that they come from is `stable`.
# With the `second_draws` of a fast double bootstrap, that gives its p-value.

#' The LR test of a restriction against the free fit, drawn from `weakened_fit()` under it
#'
#' @param fit `cointboot_vecm`, unrestricted.
#' @param restriction `list`, from `new_restriction()`.
#' @param settings `list` with `B` and `resample`, and perhaps `fast_double`.
#' @param execution `list`, from `new_execution()`.
#' @param weakening `numeric(1)`. The share of the parameters that `weaker_alpha()` allows for.
#' @noRd
test_under_null <- function(fit, restriction, settings, execution, weakening = 1) {
  model <- fit$model
  df <- sum(restriction$df)
  estimate <- vecm_cpp(core_model(model), core_restriction(restriction))
  if (!is.finite(estimate$statistic)) {
    unknown <- rep(NA_real_, settings$B)
    return(list(statistic = NA_real_, df = df, draws = unknown, failed = 0, stable = TRUE))
  }
  source <- weakened_fit(model, estimate, weakening * (long_run_parameters(fit) - df))
  replicates <- if (settings$B > 0L) {
    null <- core_restriction(restriction, start = estimate$beta)
    run_job("restriction", null_job(fit, source, null, settings), settings$B, execution)
  }
  list(
    statistic = max(estimate$statistic, 0), df = df, draws = as.numeric(replicates$values$first),
    second_draws = replicates$values$second, failed = sum(replicates$failed),
    stable = !is_unstable_root(source$largest_root)
  )
}

#' The job of that test, for the kernel of `restriction_test()`
#'
#' @inheritParams test_under_null
#' @param source `list`, from `weakened_fit()`.
#' @param null `list`, from `core_restriction()`.
#' @noRd
null_job <- function(fit, source, null, settings) {
  weights <- test_weights(fit$model)
  job <- refit_job(fit, new_draws(settings$resample), source, weights, list(null = null))
  job[c("null", "wider")] <- job$restrictions[c("null", "own")]
  if (isTRUE(settings[["fast_double"]])) job$second_draws <- replace(job$draws, "stream", 1)
  c(job, list(is_restricted = TRUE, residual_weights = weights))
}

#' @param model `cointboot_johansen`.
#' @param rank `integer(1)`.
#' @param names `character`. The rows of beta that are zero.
#' @noRd
exclusion_restriction <- function(model, rank, names) {
  is_kept <- !long_run_names(model) %in% names
  new_restriction(model, rank, diag(length(is_kept))[, is_kept, drop = FALSE])
}

#' @param tests `list` of tests.
#' @noRd
chi_squared_table <- function(tests) {
  statistic <- vapply(tests, `[[`, 1, "statistic", USE.NAMES = FALSE)
  df <- as.integer(vapply(tests, `[[`, 1, "df"))
  new_table(
    statistic = statistic, df = df, p_asymptotic = stats::pchisq(statistic, df, lower.tail = FALSE),
    p_bootstrap = vapply(tests, simulated_p_value, 1, USE.NAMES = FALSE)
  )
}

#' @param test `list`: one test.
#' @noRd
simulated_p_value <- function(test) {
  bootstrap_p_value(test$draws, test$statistic, test[["second_draws"]])
}

#' That table for a report
#'
#' @param labels Named `list` of `character`: the columns that say what is tested.
#' @param table `data.frame`, from `chi_squared_table()`.
#' @inheritParams test_under_null
#' @param title `character(1)` or `NULL`.
#' @param decides `logical(1)`. Whether its p-values are among the result's hypotheses.
#' @noRd
chi_squared_block <- function(labels, table, settings, title = NULL, decides = TRUE) {
  B <- settings$B
  p <- list(asymptotic = format_p(table$p_asymptotic))
  if (B > 0L) p$bootstrap <- format_p(table$p_bootstrap, B = B)
  if (decides) p[[length(p)]] <- mark_deciding(p[[length(p)]])
  report_table(
    c(labels, list(statistic = format_fixed(table$statistic, 2L), df = table$df), p), title,
    left = seq_along(labels), spans = list("p-value" = names(p))
  )
}

#' `describe_bootstrap()`, with the word for a second level
#'
#' @inheritParams test_under_null
#' @noRd
describe_levels <- function(settings) {
  kind <- if (isTRUE(settings[["fast_double"]])) "fast double, " else ""
  paste0(kind, describe_bootstrap(settings), recycle0 = TRUE)
}

#' The sentence for the nulls that were not rejected by tests with little power, or `NULL`
#'
#' @param x `cointboot_result` with a column of `draws` for each row of its table.
#' @param name `function` of a `logical` that picks rows, which gives words for them.
#' @noRd
weak_tests <- function(x, name) {
  level <- x$settings$level
  rejected <- hypotheses(x)$rejected
  critical <- stats::qchisq(1 - level, x$table$df)
  is_weak <- vapply(seq_along(rejected), function(i) {
    !is.null(weak_evidence(rejected[i], x$draws[, i], level, critical[i]))
  }, NA)
  if (any(is_weak)) {
    paste0(
      "The data are uninformative about ", enumerate(name(is_weak), mark = ""), ", so not ",
      "rejecting is weak evidence: the bootstrap's critical value is several times the ",
      "asymptotic one."
    )
  }
}

#' The sentence for the nulls whose process explodes, or `NULL`
#'
#' @param labels `character`: those nulls.
#' @param consequence `character(1)`.
#' @noRd
explosive_note <- function(labels, consequence = "the bootstrap is less reliable there") {
  if (length(labels) > 0L) {
    paste0(
      "The fitted null has a root on or outside the unit circle for ", enumerate(labels, mark = ""),
      ", so ", consequence, "."
    )
  }
}

#' Some of a model's names, in its own order
#'
#' @param x Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @param choices `character`.
#' @noRd
check_names <- function(x, name, choices) {
  if (!is.character(x) || length(x) == 0L || !all(x %in% choices)) {
    unknown <- if (is.character(x)) setdiff(x, choices)
    fail(
      "argument", "`", name, "` must name one or more of ", enumerate(choices), ", not ",
      if (length(unknown) > 0L) enumerate(unknown) else describe_value(x), ".",
      if (length(unknown) > 0L && !is.na(unknown[1L])) suggest_spelling(unknown[1L], choices)
    )
  }
  intersect(choices, x)
}
