# What a reader of a rank test must be told. What puts a p-value in doubt is also a warning.

#' What decides on the notes, as far as it does not depend on the series' values
#'
#' @inheritParams limit_notes
#' @noRd
plan_rank_notes <- function(model, settings, limit) {
  trends <- ncol(model$series) - min(settings$rank)
  list(
    may_reduce = settings$bootstrap == "bias_corrected" && model$lags > 1L &&
      settings$control$roots %in% c("switch", "shrink"),
    obstacle = rank_bartlett_obstacle(model, settings$statistic),
    limit = limit_notes(model, settings, limit), trends = trends,
    is_small = is_small_sample(model, trends), persistent = persistent_exogenous(model)
  )
}

#' @param test `list`: a rank test under construction, with its `table` and `rank`, and the
#'   `bias_failures`: the first-stage replicates that failed, over all ranks.
#' @param plan `list`, from `plan_rank_test()`.
#' @noRd
rank_notes <- function(test, plan) {
  planned <- plan$notes
  failed <- sum(test$failed) + test$bias_failures
  c(
    no_notes,
    if (planned$may_reduce) reduction_note(test),
    if (!all(test$table$stable)) root_note(test),
    if (failed > 0) {
      reason <- "because the simulated process explodes"
      report_failures(failed, planned_replicates(test$settings), reason)
    },
    if (anyNA(test$table$bartlett_factor)) bartlett_note(test, planned$obstacle),
    planned$limit,
    if (planned$is_small) {
      small_sample_note(test, planned$trends)
    } else if (planned$trends > 12L && !anyNA(test$table$p_asymptotic)) {
      "Beyond 12 common trends, the asymptotic and Bartlett columns are extrapolated."
    },
    if (!is.null(test$model$exogenous)) exogenous_notes(test$model, planned$persistent)
  )
}

#' @inheritParams run_rank_test
#' @noRd
planned_replicates <- function(settings) {
  first_stage <- if (settings$bootstrap == "bias_corrected") settings$control$B1 else 0
  (settings$B + first_stage) * as.numeric(length(settings$rank))
}

#' @param ranks `integer`.
#' @noRd
at_ranks <- function(ranks) {
  if (length(ranks) == 1L) {
    return(paste("At rank", ranks))
  }
  paste("At ranks", enumerate(ranks, mark = ""))
}

#' @inheritParams rank_notes
#' @noRd
reduction_note <- function(test) {
  reduced <- test$table$rank[test$correction < 1]
  if (length(reduced) > 0L) {
    paste(at_ranks(reduced), "the bias correction was reduced or dropped because of the roots.")
  }
}

#' @inheritParams rank_notes
#' @noRd
root_note <- function(test) {
  is_simulated <- test$settings$B > 0L
  finding <- paste(
    at_ranks(test$table$rank[!test$table$stable]),
    if (is_simulated) "the bootstrap's process" else "the estimate",
    "fails the root condition: it has a root outside the unit circle."
  )
  if (!is_simulated || test$settings$control$roots != "stop") {
    return(finding)
  }
  if (is.na(test$rank)) {
    fail("unstable", finding, " Use `boot_control(roots = \"ignore\")` to simulate it anyway.")
  }
  paste(finding, "It was not simulated.")
}

#' @inheritParams rank_notes
#' @param obstacle `character(1)` or `NULL`, from `rank_bartlett_obstacle()`.
#' @noRd
bartlett_note <- function(test, obstacle) {
  if (!is.null(obstacle)) {
    return(paste0("No Bartlett factor is known for ", obstacle, "."))
  }
  paste(
    at_ranks(test$table$rank[is.na(test$table$bartlett_factor)]),
    "the Bartlett factor is not defined: the estimate has a root outside the unit circle, or too",
    "near it."
  )
}

#' @inheritParams run_rank_test
#' @param limit `list`, from `rank_limit()`.
#' @noRd
limit_notes <- function(model, settings, limit) {
  if (is.null(nonstandard_feature(model))) {
    return(NULL)
  }
  if (length(restricted_regressors(model)) > 0L) {
    return("The limit depends on the restricted regressors, so only the bootstrap has p-values.")
  }
  form <- limit_form(model, settings$statistic)
  rank <- settings$rank
  sources <- vapply(ncol(model$series) - rank, limit_source, "", form)
  unknown <- rank[is.na(limit$shape)]
  assumed <- c(
    if (length(form$shares) > 1L) "changes at each break",
    if (is_partial(model)) "comes from the weakly exogenous series"
  )
  c(
    if (sum(sources == "simulated") > length(unknown)) "The limit distribution is simulated.",
    if (length(unknown) > 0L) {
      paste(at_ranks(unknown), "there are too many common trends for an asymptotic p-value.")
    },
    if (has_free_drift(form) && length(assumed) > 0L) {
      paste0(
        "The asymptotic column assumes a drift that ", enumerate(assumed, mark = ""),
        ". With \"rconstant\" or \"rtrend\" it needs no such assumption."
      )
    }
  )
}

#' @param model `cointboot_johansen`.
#' @param trends `integer(1)`. The most common trends that a rank tested has.
#' @param nobs `integer`.
#' @noRd
is_small_sample <- function(model, trends, nobs = model$nobs) {
  trends > nobs / 4 | (trends > 12L & nobs < 5 * design_width(model))
}

#' @inheritParams rank_notes
#' @inheritParams is_small_sample
#' @noRd
small_sample_note <- function(test, trends) {
  text <- paste0(
    count_of(test$model$nobs, "observation"), " are few for ", count_of(trends, "common trend"),
    ": the asymptotic test will reject far too often",
    if (!all(is.na(test$table$bartlett_factor))) ", and the Bartlett factor is extrapolated",
    ". Rely on the bootstrap, with caution."
  )
  caution("small_sample", text)
  text
}

#' @param model `cointboot_johansen`.
#' @param persistent `character`, from `persistent_exogenous()`.
#' @noRd
exogenous_notes <- function(model, persistent) {
  if (length(persistent) > 0L) {
    text <- paste0(
      "The asymptotic and Bartlett columns do not allow for ", enumerate(persistent),
      ", which moves like a step dummy or a trend. The bootstrap keeps it: rely on that, or ",
      "give a step's date as `breaks`."
    )
    caution("exogenous", text)
    text
  } else if (!is.null(used_exogenous(model)) && length(restricted_regressors(model)) == 0L) {
    "The Bartlett factor does not allow for the exogenous regressors; the bootstrap keeps them."
  }
}
