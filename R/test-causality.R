#' Test for Granger causality in a cointegrated system
#'
#' Tests whether the past of some series helps to predict others: through their changes, through the
#' cointegrating relations, or at all. In short samples the chi-squared versions of these tests find
#' causality far too often, so report the bootstrap's p-values.
#'
#' The statistics are Wald's, in the effects' equations fitted by least squares, with the variance
#' \eqn{(Z'Z)^{-1} \otimes \Omega} and no small-sample factor. With \eqn{k} lags, the nulls are:
#' * `short_run`: the causes' lagged changes have zero coefficients.
#' * `long_run`: the causes' levels have zero coefficients in \eqn{\alpha \beta'}, given the fit's
#'   \eqn{\beta}. With one relation, that is the test that the effects do not adjust. It presumes
#'   that the causes belong in the relations (Toda and Phillips 1993), so the test that they can be
#'   excluded is printed with it.
#' * `joint`: both, which is Granger non-causality.
#' * `toda_yamamoto`: the same null, tested on the first \eqn{k} lags of a VAR in levels with
#'   \eqn{k + 1}. That statistic does not depend on the rank, and has less power.
#'
#' What the fit's restrictions already impose is not counted. A null that the model imposes
#' altogether, such as `short_run` with 1 lag, has `NA` in its row.
#'
#' Each null has samples of its own. They are drawn from the whole system refitted under it by
#' generalised least squares, with \eqn{\beta} held. Each replicate estimates \eqn{\beta} again,
#' under the fit's restrictions. If it chooses another lag order, its statistic has other degrees of
#' freedom, and is converted to the value with the same chi-squared p-value at the observed ones.
#'
#' @section The bootstrap:
#' Estimation makes a weak relation look stronger than it is, and samples drawn from such a fit give
#' critical values that are too small. So the adjustment that was estimated under the null is
#' multiplied by \eqn{1 - m / W}, or by 0.02 if that is more, and the short run is fitted again.
#' Here \eqn{W} is the Wald statistic of the relation's adjustment, and \eqn{m} is the number of
#' free parameters in \eqn{\alpha \beta'} for each relation. With several relations, each
#' eigenvalue of that statistic's matrix has its own factor. A strong relation hardly changes.
#'
#' `p_bootstrap` is the fast double p-value of Davidson and MacKinnon (2007). Each replicate is
#' fitted under the null, and one more sample is drawn from that estimate as it stands. Those
#' samples show how far the bootstrap errs, as it does when the variance changes.
#'
#' @section Chosen lags:
#' After `lags = NULL` each replicate chooses its order again. The residuals are also divided by the
#' square root of one minus their leverage, which gives them back the variance that the fit took.
#'
#' @param fit `cointboot_vecm`, from [vecm()].
#' @param cause `character`. The names of the series whose past may matter.
#' @param effect `character` or `NULL`. The series that they may predict; by default all the others.
#' @inheritParams restriction_test
#' @param fast_double `logical(1)`. `FALSE` gives the single bootstrap's p-values, in half the time.
#'   They reject a true null more often.
#' @return A list of class `cointboot_causality_test`:
#'   * `table`: for each `hypothesis`, the `statistic`, `df`, `p_asymptotic` and `p_bootstrap`. The
#'     last decides, unless `B = 0`;
#'   * `exclusion`: the same for the likelihood-ratio test that the causes are in no relation,
#'     against the unrestricted model; `NULL` if there is no long-run test, or too few series would
#'     be left for the rank;
#'   * `draws`: the first level's replicates, one column for each hypothesis;
#'   * `failed`, `largest_root`: for each hypothesis, the replicates left out, and the modulus of
#'     its null process's largest root besides the imposed unit roots;
#'   * the `fit`, `notes` and the `settings`.
#' @references
#' Toda, H. Y. and Phillips, P. C. B. (1993). Vector autoregressions and causality. *Econometrica*
#' 61, 1367--1393.
#'
#' Toda, H. Y. and Yamamoto, T. (1995). Statistical inference in vector autoregressions with
#' possibly integrated processes. *Journal of Econometrics* 66, 225--250.
#' @examples
#' fit <- vecm(us_yields[c("r3", "r12", "r120")], rank = 2, deterministic = "rconstant")
#' set.seed(1)
#' test <- causality_test(fit, cause = "r120", effect = "r3", B = 499)
#' test
#' plot(test)
#' @order 1
#' @export
causality_test <- function(fit, cause, effect = NULL, B = 999,
                           resample = c("rademacher", "wild", "mammen", "iid", "normal"),
                           level = 0.05, threads = getOption("cointboot.threads"),
                           fast_double = TRUE, ...) {
  check_dots(...)
  fit <- check_fit(fit)
  series <- colnames(fit$model$series)
  if (missing(cause)) {
    fail("argument", "`cause` is missing. Name one or more of ", enumerate(series), ".")
  }
  cause <- check_names(cause, "cause", series)
  effect <- if (is.null(effect)) setdiff(series, cause) else check_names(effect, "effect", series)
  if (length(effect) == 0L) {
    fail("argument", "`cause` names every series. Leave at least one to be the effect.")
  }
  if (any(effect %in% cause)) {
    fail(
      "argument", "`cause` and `effect` both name ", enumerate(intersect(cause, effect)),
      ". Give each series to one of them."
    )
  }
  level <- check_level(level)
  settings <- list(
    cause = cause, effect = effect, B = check_replicates(B, level),
    resample = check_choice(resample, "resample", rademacher_first), level = level,
    hypothesis = names(causality_nulls), fast_double = check_flag(fast_double, "fast_double")
  )
  run_causality_test(fit, settings, check_threads(threads))
}

# Each hypothesis, with the null process that its samples come from.
causality_nulls <- c(
  short_run = "short_run", long_run = "long_run", joint = "joint", toda_yamamoto = "joint"
)

#' @param fit `cointboot_vecm`.
#' @param settings `list`: the checked arguments of `causality_test()`, with each `hypothesis`.
#' @param threads `integer(1)`.
#' @param with_exclusion `logical(1)`. Whether to test the causes' exclusion too.
#' @noRd
run_causality_test <- function(fit, settings, threads, with_exclusion = TRUE) {
  model <- fit$model
  B <- settings$B
  check_causality_size(fit, settings, threads)
  question <- causality_question(fit, settings)
  execution <- new_execution(threads, "Causality test")
  unseen <- execution_stage(execution, 1L, Inf)
  observed <- causality_values(fit, question, test_job(fit, NULL), unseen)$first
  nulls <- causality_nulls[settings$hypothesis]
  tests <- lapply(stats::setNames(nm = names(nulls)), function(hypothesis) {
    df <- causality_df(question, hypothesis, model$lags)
    statistic <- if (df > 0L) observed[[hypothesis]] else NA_real_
    list(statistic = statistic, df = df, draws = rep(NA_real_, B), failed = 0, root = NA_real_)
  })

  needed <- unique(nulls[vapply(tests, `[[`, 1, "df") > 0L])
  stage <- function(i) execution_stage(execution, i, length(needed) + 1L)
  for (i in seq_along(needed)) {
    source <- causality_null_fit(fit, question, needed[i], weaken = TRUE)
    served <- names(nulls)[nulls == needed[i]]
    values <- if (B > 0L) {
      job <- causality_job(fit, source, needed[i], settings)
      causality_values(fit, question, job, stage(i), "toda_yamamoto" %in% served)
    }
    for (hypothesis in served) {
      if (tests[[hypothesis]]$df == 0L) next
      draws <- lapply(values, on_observed_scale, question, hypothesis, model$lags)
      tests[[hypothesis]][c("draws", "second_draws", "failed", "root")] <- list(
        as.numeric(draws$first), draws$second, sum(is.na(draws$first)), source$largest_root
      )
    }
  }
  exclusion <- if (with_exclusion) {
    cause_exclusion(fit, question, settings, stage(length(needed) + 1L))
  }

  test <- list(
    table = do.call(new_table, c(list(hypothesis = names(tests)), chi_squared_table(tests))),
    exclusion = if (!is.null(exclusion)) chi_squared_table(list(exclusion)),
    draws = do.call(cbind, lapply(tests, `[[`, "draws")), failed = vapply(tests, `[[`, 1, "failed"),
    largest_root = vapply(tests, `[[`, 1, "root"), fit = fit, settings = settings
  )
  test$notes <- causality_notes(test, sum(exclusion$failed))
  new_result(test, "causality_test")
}

#' @inheritParams run_causality_test
#' @noRd
check_causality_size <- function(fit, settings, threads) {
  model <- fit$model
  lags <- replicate_order(model)
  width <- count_fixed_terms(model) + ncol(model$series) * (lags + 1) + length(settings$effect)
  if (model$nobs - 1L < width) {
    fail(
      "too_few_rows", "Toda and Yamamoto's test fits ", lags + 1L, " lags, and needs ",
      count_of(width + 1L - model$nobs, "more row"), ". Use more rows, or fewer lags or effects."
    )
  }
  levels <- 1 + isTRUE(settings[["fast_double"]])
  zeros <- length(settings$effect) * min(length(settings$cause), fit$rank) +
    fit$restriction$df[["alpha"]]
  check_refit_memory(
    model, 14 * levels, settings$B, threads, "Lower `B` or `threads`",
    scratch = 4 * zeros^2, columns = width + 7 * levels * ncol(model$series)
  )
}

#' The job that draws samples under a null
#'
#' @inheritParams causality_null_fit
#' @param source `list`, from `causality_null_fit()`.
#' @param settings `list` with `B` and `resample`, and perhaps `fast_double`.
#' @noRd
causality_job <- function(fit, source, null, settings) {
  job <- test_job(fit, settings, source)
  if (isTRUE(settings[["fast_double"]])) {
    zeros <- alpha_zeros(fit)
    job$second_level <- list(
      draws = replace(job$draws, "stream", 1), weights = test_weights(fit$model),
      no_short_run = null != "long_run", no_long_run = null != "short_run",
      relations = zeros$relations, effects = job$coordinates$series_unmap %*% zeros$effects
    )
  }
  job
}

#' The statistics and the `lags` of a job's samples, at the `first` level and at any `second`
#'
#' @inheritParams causality_null_fit
#' @param job `list`, from `test_job()` or `causality_job()`.
#' @param execution `list`, from `new_execution()`.
#' @param in_levels `logical(1)`. Whether Toda and Yamamoto's statistic is wanted.
#' @noRd
causality_values <- function(fit, question, job, execution, in_levels = TRUE) {
  map <- t(job$coordinates$series_map)
  unmap <- job$coordinates$series_unmap
  job$causes <- map[, question$cause, drop = FALSE]
  job$effects <- unmap[, question$effect, drop = FALSE]
  job$long_causes <- map[, question$long_cause, drop = FALSE]
  job$long_effects <- unmap[, question$long_effect, drop = FALSE]
  if (in_levels) {
    # Without the first period, a dummy may be zero throughout.
    terms <- qr(do.call(cbind, fit$model$terms)[-1L, , drop = FALSE], tol = 1e-10)
    job$levels <- list(
      fixed = qr.Q(terms)[, seq_len(terms$rank), drop = FALSE], causes = length(question$cause),
      series = unmap[, union(question$cause, seq_len(ncol(unmap))), drop = FALSE]
    )
  }
  lapply(run_job("causality", job, job$B, execution)$values, function(values) {
    names <- c(names(causality_nulls), "lags")
    lapply(stats::setNames(seq_along(names), names), function(i) values[i, 1L, ])
  })
}

#' The replicates of a statistic; one with another lag order keeps its chi-squared quantile
#'
#' @param values `list`: one level of `causality_values()`.
#' @inheritParams causality_df
#' @noRd
on_observed_scale <- function(values, question, hypothesis, lags) {
  draws <- values[[hypothesis]]
  observed <- causality_df(question, hypothesis, lags)
  df <- causality_df(question, hypothesis, values$lags)
  moved <- which(df != observed & !is.na(draws))
  log_p <- stats::pchisq(draws[moved], df[moved], lower.tail = FALSE, log.p = TRUE)
  log_p[df[moved] == 0L] <- 0
  draws[moved] <- stats::qchisq(log_p, observed, lower.tail = FALSE, log.p = TRUE)
  replace(draws, !is.finite(draws), NA)
}

#' The test that the causes are in no relation, where the long-run test presumes that they are
#'
#' @inheritParams causality_values
#' @inheritParams causality_job
#' @noRd
cause_exclusion <- function(fit, question, settings, execution) {
  model <- fit$model
  if (length(question$long_cause) == 0L || ncol(model$series) - length(question$cause) < fit$rank) {
    return(NULL)
  }
  free <- if (is_restricted(fit)) fit_vecm(model, new_restriction(model, fit$rank)) else fit
  test_under_null(free, exclusion_restriction(model, fit$rank, settings$cause), settings, execution)
}
