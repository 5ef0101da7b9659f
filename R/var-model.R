# From checked data and settings to a fitted model. Whatever refits a model on other rows or on
# simulated series changes those fields and calls fit_model() again.

#' @param lags Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @noRd
check_lags <- function(lags, name) {
  check_count(lags, name, 1L, limits$lags)
}

#' The data and settings of a model
#'
#' @inheritParams johansen
#' @noRd
specify_model <- function(data, lags, deterministic, season = NULL, exogenous = NULL,
                          breaks = NULL, weakly_exogenous = NULL, max_lags = NULL,
                          restricted = NULL) {
  settings <- reuse(model_settings, lags, max_lags, deterministic, season)
  read <- if (is_ca_jo(data)) read_ca_jo else read_sample
  input <- read(data, exogenous, restricted = restricted)
  model <- list(
    series = input$values, exogenous = input$exogenous, time = input$time,
    frequency = input$frequency, notes = input$notes,
    lags = settings$lags, deterministic = settings$deterministic, season = settings$season,
    breaks = if (!is.null(breaks)) read_breaks(breaks, input, settings$deterministic),
    weakly_exogenous = if (!is.null(weakly_exogenous)) {
      read_weakly_exogenous(weakly_exogenous, colnames(input$values))
    }
  )
  model$restricted <- input$restricted
  model$coding <- input$coding
  model$lag_choice <- settings$lag_choice
  model
}

# The names of the arguments that specify a model, after the data
model_arguments <- names(formals(specify_model))[-1L]

#' The checked arguments of `johansen()` that do not refer to the data
#'
#' @inheritParams johansen
#' @noRd
model_settings <- function(lags, max_lags, deterministic, season) {
  lag_choice <- read_lag_choice(lags, max_lags)
  list(
    lags = if (is.null(lags)) max(1L, lag_choice$limit) else check_lags(lags, "lags"),
    deterministic = check_choice(deterministic, "deterministic", names(deterministic_cases)),
    season = if (!is.null(season)) check_count(season, "season", 2L), lag_choice = lag_choice
  )
}

#' @param model `list`, from `specify_model()`, or a `cointboot_johansen`.
#' @noRd
fit_model <- function(model) {
  model <- unclass(model)
  if (!is.null(model$lag_choice)) model <- choose_order(model)
  plan <- reuse(plan_model, outline_of(model), options = "cointboot.max_memory")
  core <- plan$core
  core$series <- model$series
  solution <- johansen_cpp(core)
  if (!(solution$least_pivot > 1e-7)) {
    check_design(plan$model, design_cpp(core), solution$least_pivot)
  }
  fits <- solution$ranks
  fits$loglik <- gaussian_loglik(fits$log_det, plan$model$nobs, plan$equations)
  fill_cpp(plan$blank, list(
    series = model$series, time = model$time, eigenvalues = solution$odds / (1 + solution$odds),
    beta = solution$beta, alpha = solution$alpha, table = fits
  ))
}

#' What the models of all samples with one shape and one specification have in common
#'
#' @param model `list`, from `specify_model()`.
#' @noRd
outline_of <- function(model) {
  model$series <- is.na(model$series) # Its size and names
  if (is.null(model$breaks) && is.null(model$season)) model["time"] <- list(NULL)
  model
}

#' The outline of a fitted model, which leaves out its estimates
#'
#' @param model `cointboot_johansen`.
#' @noRd
fit_outline <- function(model) {
  outline <- outline_of(unclass(model))
  outline[estimate_fields] <- NULL
  outline
}

estimate_fields <- c("eigenvalues", "beta", "alpha", "table")

#' `plan_model()`, with the model's own values in the plan
#'
#' @inheritParams outline_of
#' @noRd
planned <- function(model) {
  plan <- reuse(plan_model, outline_of(model), options = "cointboot.max_memory")
  plan$model$series <- plan$core$series <- model$series
  plan$model$time <- model$time
  plan
}

#' All of a fit that does not depend on the series' values
#'
#' @param outline `list`, from `outline_of()`.
#' @return The `model` with its terms, and its `core`; the numbers of `equations` and of the
#'   `short_run` and `long_run` regressors; and the result, left `blank` for `fill_cpp()`.
#' @noRd
plan_model <- function(outline) {
  model <- add_terms(outline)
  series <- column_names(model$series)
  levels <- long_run_names(model)
  given <- length(model$weakly_exogenous)
  relations <- paste0("ect", seq_len(length(series) - given))
  plan <- list(
    model = model, core = core_model(model), equations = length(relations),
    long_run = length(levels),
    short_run = ncol(model$terms$unrestricted) + length(series) * (model$lags - 1L) + given
  )
  by_relation <- function(rows) array(NA, c(length(rows), plan$equations), list(rows, relations))
  none <- rep_len(NA, plan$equations + 1L)
  no_fits <- list(log_det = none, eigenvalue = none, trace = none, max_eigen = none)
  model[c("series", estimate_fields)] <- list(
    NULL, NULL, by_relation(levels), by_relation(series),
    likelihood_table(plan, 0:plan$equations, no_fits, model$nobs)
  )
  plan$blank <- new_result(model, "johansen")
  plan
}

#' Check that the sample can bear the model, then add its fixed terms
#'
#' @param model `list`, from `specify_model()`.
#' @noRd
add_terms <- function(model) {
  model <- mark_idle(model)
  rows <- nrow(model$series)
  width <- design_width(model)
  if (!has_enough_rows(model)) {
    fail(
      "too_few_rows", "The data have ", count_of(rows, "usable row"), ", and a model of ",
      count_of(ncol(model$series), "series", "series"), " with ", count_of(model$lags, "lag"),
      " and ", count_of(count_fixed_terms(model), "other term"), " needs at least ",
      format(model$lags + width, big.mark = ",", scientific = FALSE),
      ". Use more rows, or fewer lags or series."
    )
  }
  check_memory(8 * width * (3 * rows + 4 * width), "This model", "Use fewer series or lags")
  used <- (model$lags + 1L):rows
  model$nobs <- length(used)
  model$terms <- fixed_terms(model, used, model$exogenous[used, , drop = FALSE])
  check_term_names(model)
  model
}

#' @inheritParams add_terms
#' @param rows `integer`. Those of the series, the initial values included.
#' @noRd
has_enough_rows <- function(model, rows = nrow(model$series)) {
  rows >= model$lags + design_width(model)
}

#' Coefficients are found by name, so no two terms may share one
#'
#' @param model `list` with `series` and `terms`.
#' @noRd
check_term_names <- function(model) {
  names <- c(long_run_names(model), column_names(model$terms$unrestricted))
  if (anyDuplicated.default(names)) {
    fail(
      "names", "The name ", enumerate(unique(names[duplicated(names)])),
      " is that of a column and of one of the model's own terms. Rename the column or leave it out."
    )
  }
}

#' @param model `list` with `series` and `terms`.
#' @param design `numeric` matrix: the regressors and the changes.
#' @param least_pivot `numeric(1)`. The least share of a column's length that is its own.
#' @noRd
check_design <- function(model, design, least_pivot) {
  colnames(design) <- c(
    short_run_names(model), long_run_names(model), paste0(column_names(model$series), ".d")
  )
  check_collinearity(
    design, "The model's terms (`.d` marks a change, `.dl1` its first lag)",
    "Leave out a redundant dummy, or a series that the other terms determine."
  )
  if (!isTRUE(least_pivot > 1e-13)) {
    fail(
      "collinear", "The model's terms are too nearly collinear to be told apart. ",
      "Leave out a series, or take logarithms of one that explodes."
    )
  }
}

#' The number of regressors and dependent variables
#'
#' @param model `list`, from `specify_model()`.
#' @noRd
design_width <- function(model) {
  ncol(model$series) * (model$lags + 1) + count_fixed_terms(model)
}

#' The rows of beta
#'
#' @param model `list` with `series` and `terms`.
#' @noRd
long_run_names <- function(model) {
  c(column_names(model$series), column_names(model$terms$restricted))
}

#' The short-run regressors, named as in urca
#'
#' @param model `list` with `series`, `lags` and `terms`.
#' @noRd
short_run_names <- function(model) {
  series <- column_names(model$series)
  lag <- rep(seq_len(model$lags - 1L), each = length(series))
  c(column_names(model$terms$unrestricted), paste0(series, ".dl", lag, recycle0 = TRUE))
}

#' The Gaussian log-likelihood at its maximum
#'
#' @param log_det `numeric`. The log determinant of the residuals' sums of squares and products.
#' @param n,p `integer(1)`. The numbers of observations and of equations.
#' @noRd
gaussian_loglik <- function(log_det, n, p) {
  -n / 2 * (p * (1 + log(2 * pi / n)) + log_det)
}

#' @param plan `list`, from `plan_model()`.
#' @param rank,nobs `integer`. Each row's rank and number of observations.
#' @param fits `list`: the core's `log_det`, `eigenvalue`, `trace` and `max_eigen` for each row.
#' @noRd
likelihood_table <- function(plan, rank, fits, nobs) {
  equations <- plan$equations
  new_table(
    rank = rank,
    parameters = equations * plan$short_run + rank * (equations + plan$long_run - rank),
    loglik = gaussian_loglik(fits$log_det, nobs, equations),
    eigenvalue = fits$eigenvalue, trace = fits$trace, max_eigen = fits$max_eigen
  )
}

#' `colnames()`, without its slow test for a data frame
#'
#' @param x A matrix, or `NULL`.
#' @noRd
column_names <- function(x) {
  dimnames(x)[[2L]]
}
