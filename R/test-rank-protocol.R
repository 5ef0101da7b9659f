# What the studies need to know of a rank test.

#' @export
hypotheses.cointboot_rank_test <- function(x) {
  new_hypotheses(x, paste("rank", x$table$rank), deciding_column(x$settings))
}

#' @export
selects_rank.cointboot_rank_test <- function(x) {
  TRUE
}

#' @export
key_columns.cointboot_rank_test <- function(x) {
  "rank"
}

#' @export
rerun.cointboot_rank_test <- function(x, data, threads) {
  run_rank_test(fit_model(data), x$settings, threads)
}

#' @export
window_batcher.cointboot_rank_test <- function(x) {
  if (x$settings$B == 0L) batch_rank_test
}

#' @export
null_sampler.cointboot_rank_test <- function(x) {
  ranks <- x$settings$rank
  fits <- lapply(ranks, function(rank) vecm(x$model, rank))
  # Each rank is tested alone, on samples of which it is true.
  cases <- lapply(fits, function(fit) {
    x$settings$rank <- fit$rank
    list(test = x, process = var_null_process(fit))
  })
  unstable <- ranks[!vapply(fits, `[[`, NA, "stable")]
  new_sampler(
    "the model fitted to your data, at each rank that is tested", draw_var_sample, cases,
    designs = new_table(rank = ranks),
    doubt = if (length(unstable) > 0L) {
      paste(at_ranks(unstable), "the fitted null is explosive, so the rates are not sizes.")
    }
  )
}

#' @export
all_p_values.cointboot_rank_test <- function(x) {
  x <- unclass(x)
  table <- unclass(x$table)
  is_trace <- x$settings$statistic == "trace"
  is_simulated <- x$settings$B > 0L
  outcome <- reuse(label_rank_outcome, table$rank, is_trace, is_simulated)
  analytic <- c(table$p_asymptotic, if (is_trace) table$p_bartlett)
  outcome$p <- c(analytic, if (is_simulated) table$p_bootstrap)
  if (is_simulated) outcome$unstable[-seq_along(analytic)] <- !table$stable
  if (length(table$rank) == length(unclass(x$model)$eigenvalues)) {
    select_by <- function(method) select_rank(x, outcome$p[outcome$method == method])
    outcome$rank <- vapply(unique(outcome$method), select_by, 1L)
  }
  outcome
}

#' @param ranks `integer`.
#' @param is_trace,is_simulated `logical(1)`. Whether there are Bartlett and bootstrap p-values.
#' @noRd
label_rank_outcome <- function(ranks, is_trace, is_simulated) {
  methods <- c("asymptotic", "bartlett", "bootstrap")[c(TRUE, is_trace, is_simulated)]
  method <- rep(methods, each = length(ranks))
  list(
    case = rep(paste("rank", ranks), length(methods)), method = method, p = NULL,
    unstable = rep(NA, length(method))
  )
}
