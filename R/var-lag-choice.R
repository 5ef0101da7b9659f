# The lag order, chosen from the data. A model whose order was chosen carries `lag_choice`, and so
# is chosen for again wherever it is refitted: in windows, in simulated samples and in replicates.

default_max_lags <- 4L

#' @param lags,max_lags Any objects: the arguments' values.
#' @return `NULL` if `lags` is given; else a list with the `limit` that the user set, or `NULL`.
#' @noRd
read_lag_choice <- function(lags, max_lags) {
  if (is.null(lags)) {
    return(list(limit = if (!is.null(max_lags)) check_lags(max_lags, "max_lags")))
  }
  if (!is.null(max_lags)) {
    fail(
      "argument", "`max_lags` limits a choice from the data, and `lags` is given as ",
      describe_value(lags), ". Set `lags = NULL`, or leave `max_lags` out."
    )
  }
  NULL
}

#' A model at the longest order that a search compares
#'
#' @param model `list`, from `specify_model()`.
#' @param limit `integer(1)`, or `NULL` for the default, lowered to what the sample can bear.
#' @param spare `numeric(1)`. For the default: the rows that each regressor needs.
#' @noRd
at_longest_order <- function(model, limit, spare = 1) {
  model$lags <- if (is.null(limit)) default_max_lags else limit
  is_too_long <- function(model) {
    rows <- nrow(model$series) - model$lags - ncol(model$series)
    rows < spare * (design_width(model) - ncol(model$series)) || has_short_regime(model)
  }
  while (is.null(limit) && model$lags > 1L && is_too_long(model)) model$lags <- model$lags - 1L
  model
}

#' log |T Omega| at full rank for each order from 1, on the rows that the longest one leaves
#'
#' @param longest `list`, from `at_longest_order()`.
#' @noRd
order_log_dets <- function(longest) {
  longest$lag_choice <- NULL
  log_dets <- order_log_dets_cpp(suppressMessages(planned(longest))$core)
  # Collinear terms are for the fit to name; an order that has them loses.
  replace(log_dets, !is.finite(log_dets), Inf)
}

#' Akaike's penalty for one more lag
#'
#' @inheritParams order_log_dets
#' @noRd
akaike_step <- function(longest) {
  2 * ncol(longest$series)^2 / (nrow(longest$series) - longest$lags)
}

#' What each order, from 1, adds to log |Omega| in the criterion
#'
#' A lag too few costs a test its size, and one too many only some power, so a lag is charged three
#' quarters of Akaike's penalty. With few rows for the series a useless lag gains more than that on
#' average (the mean of a Wishart matrix's log determinant), and is charged 1.25 times its gain.
#' Simulating with one lag more than was chosen holds the size too, but loses more power.
#'
#' @inheritParams order_log_dets
#' @noRd
lag_penalties <- function(longest) {
  p <- ncol(longest$series)
  lags <- longest$lags
  spare <- nrow(longest$series) - lags - design_width(longest) + p * (1 + lags - seq_len(lags))
  means <- colSums(matrix(digamma((rep(spare, each = p) - seq_len(p) + 1) / 2), p))
  cumsum(c(0, pmax(0.75 * akaike_step(longest), -1.25 * diff(means))))
}

#' @param model `list`, from `specify_model()`.
#' @param limit `integer(1)` or `NULL`: the user's `max_lags`.
#' @noRd
search_model <- function(model, limit) {
  at_longest_order(model, limit, spare = 1.2)
}

#' The orders that a search compares, up to `max_lags`, and their `penalties`
#'
#' @param outline `list`, from `outline_of()`, with `lag_choice`.
#' @noRd
plan_search <- function(outline) {
  longest <- search_model(outline, outline$lag_choice[["limit"]])
  list(max_lags = longest$lags, penalties = if (has_enough_rows(longest)) lag_penalties(longest))
}

#' Set a model's order to the one that the criterion picks
#'
#' @param model `list`, from `specify_model()`, with `lag_choice`.
#' @noRd
choose_order <- function(model) {
  search <- reuse(plan_search, outline_of(model))
  model$lag_choice[names(search)] <- search
  model$lags <- search$max_lags
  model$lags <- which.min(order_log_dets(model) + search$penalties)
  model
}

#' The short-run and long-run regressors, a row for each period
#'
#' @param model `cointboot_johansen`.
#' @noRd
design_regressors <- function(model) {
  design <- design_cpp(core_model(model))
  design[, seq_len(ncol(design) - ncol(model$series)), drop = FALSE]
}

#' One minus each period's leverage: the share of its error's variance that its residual keeps
#'
#' A search takes on spare lags where the variance changes, and they shrink the residuals most where
#' the errors are largest. A bootstrap after a search divides that out.
#'
#' @param model `cointboot_johansen`.
#' @noRd
residual_shares <- function(model) {
  left <- 1 - rowSums(qr.Q(qr(design_regressors(model), tol = 0))^2)
  # An impulse dummy leaves its period no residual.
  replace(left, left < 1e-8, 1)
}
