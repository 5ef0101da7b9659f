#' Test whether the relations and the adjustment are constant
#'
#' Three tests for a change at an unknown date. Each statistic is the maximum of a path over the
#' dates, and `plot()` draws the paths with their bootstrap critical lines.
#'
#' The short-run terms are taken out once, on the whole sample. With \eqn{T} observations, the paths
#' start at observation \eqn{t_0 = \lceil \mathrm{trim}\, T \rceil}.
#' * `eigenvalue` is Hansen and Johansen's (1999) fluctuation test,
#'   \eqn{t |\xi_t - \xi_T| / \sqrt{T s^2}}. Here \eqn{\xi_t} is the sum of
#'   \eqn{\log(\lambda / (1 - \lambda))} over the \eqn{r} largest eigenvalues of the first \eqn{t}
#'   observations, and \eqn{s^2} is its long-run variance, with Bartlett's weights on
#'   \eqn{\lfloor 4 (T / 100)^{2/9} \rfloor} lags. The path waits for twice as many observations as
#'   there are equations and rows of \eqn{\beta}. It finds relations that weaken, and seldom those
#'   that strengthen.
#' * `nyblom` is their test of a constant \eqn{\beta}, in the score form of Bruggeman, Donati and
#'   Warne (2003): the squared length of the sum of \eqn{\beta}'s standardised scores up to \eqn{t}.
#'   It has little power in short samples.
#' * `alpha` is the likelihood ratio for a shift in \eqn{\alpha} after \eqn{t}, up to
#'   \eqn{T - t_0}, given the fit's \eqn{\beta}. The relations are first corrected for the
#'   unrestricted deterministic and exogenous terms, so that their origin does not matter.
#'
#' The first two use the unrestricted estimate of the fit's rank, and the third leaves \eqn{\alpha}
#' free. The samples are drawn from the fit, and all is estimated again in each. A partial system is
#' tested given the weakly exogenous series. There are no asymptotic p-values. Gaussian wild weights
#' triple the errors' fourth moments, and with them these tests reject too seldom. After a shift in
#' the errors' variance they can reject too often, so a note says if a rejection comes with one.
#'
#' @inheritSection causality_test Chosen lags
#' @param fit `cointboot_vecm`, from [vecm()], with a rank of at least 1.
#' @param trim `numeric(1)`, between 0 and 0.5. The share of the sample, at each end, that is too
#'   short to be a regime.
#' @inheritParams restriction_test
#' @return A list of class `cointboot_constancy_test`:
#'   * `table`: for each `test`, the `statistic`, the `date` at which its path peaks, and
#'     `p_bootstrap`;
#'   * `paths`: each `test`'s `statistic` at each `date`, and the `critical` value of its maximum at
#'     the `level`;
#'   * `draws`: the replicates of the maxima, one column for each test; and how many `failed`;
#'   * the `fit`, `notes` and the `settings`.
#' @references
#' Hansen, H. and Johansen, S. (1999). Some tests for parameter constancy in cointegrated
#' VAR-models. *Econometrics Journal* 2, 306--333.
#'
#' Bruggeman, A., Donati, P. and Warne, A. (2003). Is the demand for euro area M3 stable? European
#' Central Bank Working Paper 255.
#' @seealso [rolling()], for the path of the estimates themselves.
#' @examples
#' fit <- vecm(us_yields[c("date", "r3", "r120")], rank = 1, deterministic = "rconstant")
#' set.seed(1)
#' test <- constancy_test(fit, B = 499)
#' test
#' plot(test)
#' @order 1
#' @export
constancy_test <- function(fit, trim = 0.2, B = 999,
                           resample = c("rademacher", "wild", "mammen", "iid", "normal"),
                           level = 0.05, threads = getOption("cointboot.threads"), ...) {
  check_dots(...)
  fit <- check_fit(fit)
  if (fit$rank == 0L) {
    fail("argument", "At rank 0 there is no relation whose constancy could be tested.")
  }
  if (!is_number(trim) || trim <= 0 || trim >= 0.5) {
    fail(
      "argument", "`trim` must be a share between 0 and 0.5, not ", describe_value(trim), "."
    )
  }
  level <- check_level(level)
  settings <- list(
    trim = as.numeric(trim), B = check_replicates(B, level),
    resample = check_choice(resample, "resample", rademacher_first), level = level
  )
  run_constancy_test(fit, settings, check_threads(threads))
}

#' @param fit `cointboot_vecm`.
#' @param settings `list`: the checked arguments of `constancy_test()`.
#' @param threads `integer(1)`.
#' @noRd
run_constancy_test <- function(fit, settings, threads) {
  model <- fit$model
  B <- settings$B
  first <- first_splits(fit, settings$trim)
  check_refit_memory(
    model, 9, B, threads, "Lower `B` or `threads`",
    columns = 4 * replicate_width(model) + 12 * ncol(model$series)
  )
  execution <- new_execution(threads, "Constancy test")
  run <- function(settings, execution) {
    job <- test_job(fit, settings)
    job$first <- as.list(first)
    job$bandwidth <- floor(4 * (model$nobs / 100)^(2 / 9))
    job$keeps_paths <- is.null(settings)
    run_job("constancy", job, job$B, execution)
  }
  paths <- lapply(run(NULL, execution_stage(execution, 1L, Inf))$values[names(first)], as.vector)
  replicates <- if (B > 0L) run(settings, execution)
  draws <- as.numeric(unlist(replicates$values[names(first)], use.names = FALSE))
  draws <- matrix(draws, B, length(first), dimnames = list(NULL, names(first)))
  # With as many relations as rows of beta, any beta gives the same model.
  if (fit$rank == nrow(fit$beta)) paths$nyblom[] <- draws[, "nyblom"] <- NA

  dates <- Map(function(path, from) model$lags + from - 1L + seq_along(path), paths, first)
  statistic <- vapply(paths, max, 1, USE.NAMES = FALSE)
  peaks <- mapply(function(path, rows, top) rows[match(TRUE, path == top)], paths, dates, statistic)
  critical <- apply(draws, 2L, simulated_critical_value, settings$level)
  test <- list(
    table = new_table(
      test = names(first), statistic = statistic, date = model$time[peaks],
      p_bootstrap = vapply(seq_along(first), function(i) {
        bootstrap_p_value(draws[, i], statistic[i])
      }, 1)
    ),
    paths = new_table(
      test = rep(names(first), lengths(paths)), date = model$time[unlist(dates)],
      statistic = unlist(paths, use.names = FALSE), critical = rep(unname(critical), lengths(paths))
    ),
    draws = draws, failed = sum(replicates$failed), fit = fit, settings = settings
  )
  test$notes <- constancy_notes(test)
  new_result(test, "constancy_test")
}

#' The observation at which each test's path starts
#'
#' @inheritParams run_constancy_test
#' @param trim `numeric(1)`.
#' @noRd
first_splits <- function(fit, trim) {
  model <- fit$model
  periods <- model$nobs
  first <- ceiling(trim * periods - 1e-9)
  warm_up <- 2L * (length(model$eigenvalues) + nrow(fit$beta))
  if (periods <= max(warm_up, design_width(model))) {
    fail(
      "too_few_rows", "The constancy tests of this model need more than ",
      max(warm_up, design_width(model)), " observations, and there are ", periods,
      ". Use more rows, or fewer series."
    )
  }
  # An impulse dummy takes its period out of the sample.
  dummies <- model$terms$unrestricted != 0
  is_used <- rowSums(dummies[, colSums(dummies) == 1L, drop = FALSE]) == 0L
  shortest <- min(sum(utils::head(is_used, first)), sum(utils::tail(is_used, first)))
  if (shortest <= fit$rank || 2 * first > periods) {
    fail(
      "too_few_rows", "`trim = ", trim, "` leaves ",
      if (2 * first > periods) {
        "no date to test. Lower it."
      } else {
        paste0(
          count_of(shortest, "observation"), " at an end, and a shift in ",
          count_of(fit$rank, "relation"), " needs more. Raise it, or use more rows."
        )
      }
    )
  }
  c(eigenvalue = max(first, warm_up), nyblom = first, alpha = first)
}
