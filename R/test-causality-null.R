# What non-causality means in a given fit, and the model under it.

#' @inheritParams run_causality_test
#' @return A list of the positions of the `cause` and the `effect`; those of the `long_cause` and
#'   the `long_effect` of each element of alpha beta' that the long-run test needs; and bases for
#'   vec(alpha), as the fit has it (`free`) and under the long-run null (`null`).
#' @noRd
causality_question <- function(fit, settings) {
  series <- colnames(fit$model$series)
  p <- length(series)
  question <- list(cause = match(settings$cause, series), effect = match(settings$effect, series))
  if (fit$rank == 0L) {
    return(c(question, list(long_cause = integer(), long_effect = integer())))
  }
  scale <- long_run_scale(fit$model)[seq_len(p)]
  bases <- scaled_bases(adjustment_spans(fit$restriction, p), 1 / scale)
  beta <- fit$beta[seq_len(p), , drop = FALSE] * scale
  lengths <- sqrt(colSums(beta^2))
  beta <- beta[question$cause, , drop = FALSE] / rep(lengths, each = length(question$cause))

  # Each row is an element of alpha beta'. Those that the others imply are left out.
  effect <- rep(seq_len(p), length(question$cause))
  rows <- which(effect %in% question$effect)
  jacobian <- by_alpha(bases, beta)[rows, , drop = FALSE]
  df <- dimension(jacobian)
  pivoted <- qr(t(jacobian), LAPACK = TRUE)
  tested <- sort(rows[pivoted$pivot[seq_len(df)]])
  free <- by_alpha(bases, diag(1 / lengths, fit$rank)) * scale
  c(question, list(
    long_cause = question$cause[(tested - 1L) %/% p + 1L], long_effect = effect[tested],
    free = free,
    null = free %*% qr.Q(pivoted, complete = TRUE)[, seq_len(ncol(free)) > df, drop = FALSE]
  ))
}

#' @param question `list`, from `causality_question()`.
#' @param hypothesis `character(1)`.
#' @param lags `numeric`. Orders in levels.
#' @noRd
causality_df <- function(question, hypothesis, lags) {
  pairs <- length(question$cause) * length(question$effect)
  long_run <- rep_len(length(question$long_cause), length(lags))
  switch(hypothesis,
    short_run = (lags - 1L) * pairs,
    long_run = long_run,
    joint = (lags - 1L) * pairs + long_run,
    toda_yamamoto = lags * pairs
  )
}

#' The model by GLS under a null, with beta held and the fit's restrictions on alpha
#'
#' Refitting the effects' equations alone would leave, in the others, the part of their estimation
#' error that moves with the statistic.
#'
#' @param fit `cointboot_vecm`.
#' @inheritParams causality_df
#' @param null `character(1)`: `"short_run"`, `"long_run"` or `"joint"`.
#' @param weaken `logical(1)`. Whether to take `weaker_alpha()`, as a bootstrap does.
#' @inheritParams whitened_equations
#' @return As from `new_null_fit()`.
#' @noRd
causality_null_fit <- function(fit, question, null, weaken = FALSE, omega = NULL) {
  design <- given_beta(fit$model, fit$beta)
  groups <- whitened_equations(fit, question, null, design, omega)
  given_alpha <- function(alpha) {
    left <- design$changes - tcrossprod(design$relations, alpha)
    slopes <- matrix(0, ncol(left), ncol(design$short_run))
    for (group in groups) {
      own <- qr.coef(group$regression, left %*% group$whitening)
      slopes[, group$columns] <- slopes[, group$columns] + t(own %*% group$colouring)
    }
    new_null_fit(fit$model, design, alpha, fit$beta, slopes)
  }
  basis <- if (null == "short_run") question$free else question$null
  if (length(basis) == 0L) {
    return(given_alpha(0 * fit$alpha))
  }

  # The equations are stacked because a restriction on alpha may tie them together.
  pulls <- seq_len(fit$rank)
  stacked <- do.call(rbind, lapply(groups, function(group) {
    own <- cbind(design$relations, design$changes %*% group$whitening)
    root <- triangular_factor_cpp(qr.resid(group$regression, own))[pulls, , drop = FALSE]
    cbind(c(t(root[, -pulls])), kronecker(root[, pulls, drop = FALSE], t(group$whitening)))
  }))
  weights <- stacked[, -1L, drop = FALSE]
  allowed <- qr(weights %*% basis, tol = 0)
  nearest <- function(target) {
    given_alpha(replace(fit$alpha, TRUE, basis %*% qr.coef(allowed, target)))
  }
  estimate <- nearest(stacked[, 1L])
  if (!weaken) {
    return(estimate)
  }
  parameters <- long_run_parameters(fit) - ncol(question$free) + ncol(basis)
  # Relations that are weakened unequally may break the null, so it is imposed again.
  nearest(weights %*% c(weaker_alpha(estimate$alpha, estimate$residuals, design, parameters)))
}

#' The equations in two groups with uncorrelated errors: the effects', and the others given those
#'
#' @inheritParams causality_null_fit
#' @param design `list`, from `given_beta()`.
#' @param omega `numeric` matrix: the errors' variance, up to a factor. By default that of the Wald
#'   statistics. A diagonal one gives least squares, equation by equation.
#' @return For each group, the `whitening` that gives its equations and the `colouring` that takes
#'   them back; the short-run `columns` that the null leaves it, and the `regression` on them.
#' @noRd
whitened_equations <- function(fit, question, null, design, omega) {
  p <- ncol(design$changes)
  sorted <- union(question$effect, seq_len(p))
  root <- if (is.null(omega)) {
    regressors <- cbind(design$short_run, design$relations)
    last <- ncol(regressors) + seq_len(p)
    triangular_factor_cpp(cbind(regressors, design$changes[, sorted]))[last, last]
  } else {
    chol(omega[sorted, sorted])
  }
  all <- seq_len(ncol(design$short_run))
  of_cause <- ncol(fit$phi) + outer(question$cause, p * (seq_len(fit$model$lags - 1L) - 1L), "+")
  group <- function(equations, columns) {
    list(
      whitening = backsolve(root, diag(p))[order(sorted), equations, drop = FALSE],
      colouring = root[equations, order(sorted), drop = FALSE], columns = columns,
      regression = qr(design$short_run[, columns, drop = FALSE], tol = 0)
    )
  }
  effects <- seq_along(question$effect)
  kept <- if (null == "long_run") all else setdiff(all, of_cause)
  list(group(effects, kept), group(-effects, all))
}

#' The fit's own restrictions on alpha, as columns with `effects`' alpha `relations` = 0
#'
#' @inheritParams causality_null_fit
#' @noRd
alpha_zeros <- function(fit) {
  p <- nrow(fit$alpha)
  scale <- long_run_scale(fit$model)[seq_len(p)]
  effects <- lapply(adjustment_spans(fit$restriction, p), function(span) {
    axes <- qr.Q(qr(span / scale, tol = 0), complete = TRUE)
    axes[, seq_len(p) > ncol(span), drop = FALSE] / scale
  })
  list(
    effects = matrix(as.numeric(unlist(effects)), p),
    relations = diag(fit$rank)[, rep(seq_along(effects), lengths(effects) / p), drop = FALSE]
  )
}
