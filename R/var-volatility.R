# The errors that a VECM's bands are drawn with: the regimes of their size, and their tails.

shortest_regime <- 8L

#' How to draw a fit's errors
#'
#' @param fit `cointboot_vecm`.
#' @param resample `character(1)`: `"adaptive"`, or one of `resample_names`.
#' @return A list of the engine's `resample`; the `pool` of residuals to draw from; each period's
#'   multiplier in `scales`, or `NULL` if there is one regime; the number of `recent` periods, which
#'   form the last regime; and the `stretch` of the shocks' sizes.
#' @noRd
band_errors <- function(fit, resample) {
  periods <- fit$model$nobs
  errors <- list(resample = resample, pool = fit$residuals, recent = periods, stretch = 0)
  if (resample != "adaptive") {
    return(errors)
  }
  errors$resample <- "iid"
  root <- omega_root(fit)
  white <- t(backsolve(root, t(fit$residuals), transpose = TRUE))
  regimes <- variance_regimes(fit$model, white)
  if (!is.null(regimes)) {
    white <- regimes$white
    errors[c("pool", "scales", "recent")] <- list(white %*% root, regimes$scales, regimes$recent)
  }
  errors$stretch <- tail_stretch(white)
  errors
}

#' The regimes of the errors' size, which is common to the series; `NULL` if there is only one
#'
#' Least squares fits the loud periods at the cost of the quiet ones, so its residuals differ too
#' little: in 55 rows a ratio of 3 looks like 2. Two rounds of weighted least squares undo that.
#'
#' @param model `cointboot_johansen`.
#' @param white `numeric` matrix: residuals whose variance is the identity.
#' @return A list of the `scales`, whose mean square is 1; the residuals without them, as `white`;
#'   and the number of `recent` periods.
#' @noRd
variance_regimes <- function(model, white) {
  regressors <- design_regressors(model)
  left <- weighted_residuals(regressors, white, 1)
  # A period with a dummy of its own has no residual, and says nothing of the variance.
  telling <- which(left$shares > 1e-8)
  starts <- telling[regime_starts(left$squares[telling] / left$shares[telling])]
  if (length(starts) == 0L) {
    return(NULL)
  }
  regime <- findInterval(seq_len(model$nobs), starts) + 1L
  scales <- 1
  for (round in 0:2) {
    if (round > 0L) left <- weighted_residuals(regressors, white, scales)
    variances <- scales^2 * (rowsum(left$squares, regime) / rowsum(left$shares, regime))[regime]
    # Series that stand still must not get an infinite weight.
    scales <- sqrt(pmax(variances / mean(variances), 1e-8))
  }
  list(scales = scales, white = left$white, recent = model$nobs - max(starts) + 1L)
}

#' What a regression leaves when each period is divided by its scale
#'
#' @param regressors `numeric` matrix.
#' @inheritParams variance_regimes
#' @param scales `numeric`.
#' @return A list of the nearest residuals that are `white` again, each period's sum of their
#'   `squares`, and the `shares` of the errors' variance that they keep.
#' @noRd
weighted_residuals <- function(regressors, white, scales) {
  basis <- qr.Q(qr(regressors / scales, tol = 0))
  white <- white / scales
  parts <- svd(white - basis %*% crossprod(basis, white))
  white <- tcrossprod(parts$u, parts$v) * sqrt(nrow(white))
  list(white = white, squares = rowSums(white^2), shares = 1 - rowSums(basis^2))
}

#' Where each regime after the first starts
#'
#' The sample is split where Wilcoxon's statistic is largest, if that is significant at 5% by the
#' approximation of Miller and Siegmund (1982); then so is each part. With ranks, neither heavy
#' tails nor an outlier pass for a regime.
#'
#' @param sizes `numeric`: one for each period.
#' @noRd
regime_starts <- function(sizes) {
  n <- length(sizes)
  if (n < 2L * shortest_regime) {
    return(integer())
  }
  before <- shortest_regime:(n - shortest_regime)
  z <- abs(cumsum(rank(sizes) - (n + 1) / 2)[before]) / sqrt((n + 1) / 12 * before * (n - before))
  top <- max(z, 1)
  if (stats::dnorm(top) * (2 * (top - 1 / top) * log(n / shortest_regime - 1) + 4 / top) > 0.05) {
    return(integer())
  }
  split <- before[which.max(z)]
  first <- seq_len(split)
  c(regime_starts(sizes[first]), split + 1L, split + regime_starts(sizes[-first]))
}

#' The share by which the replicates of Omega are spread further than resampling spreads them
#'
#' Most samples from a heavy tail lack its largest errors, and so understate how far Omega can be
#' off. Studentising cannot cure that, since the standard error lacks them too. So the kurtosis that
#' is seen counts twice: the spread grows by the root of Mardia's measure over its Gaussian mean,
#' and at most by half, lest one outlier decide it.
#'
#' @inheritParams variance_regimes
#' @noRd
tail_stretch <- function(white) {
  n <- nrow(white)
  p <- ncol(white)
  kurtosis <- mean(rowSums(white^2)^2) / (p * (p + 2) * (n - 1) / (n + 1))
  min(max(sqrt(kurtosis) - 1, 0), 0.5)
}

#' The upper factor of the variance of the last residuals, without the largest
#'
#' It is too small, and so is each replicate's, which makes up for that.
#'
#' @inheritParams band_errors
#' @param count `integer(1)`. The number of periods.
#' @noRd
recent_root <- function(fit, count) {
  recent <- utils::tail(fit$residuals, count)
  sizes <- colSums(backsolve(omega_root(fit), t(recent), transpose = TRUE)^2)
  recent[which.max(sizes), ] <- 0
  triangular_factor_cpp(recent) / sqrt(count - 1)
}

#' What a result says if the errors have several regimes
#'
#' @inheritParams band_errors
#' @param errors `list` or `NULL`, from `band_errors()`.
#' @param consequence `character(1)`. A sentence on what the bands make of it.
#' @noRd
volatility_note <- function(fit, errors, consequence) {
  scales <- errors$scales
  if (is.null(scales)) {
    return(NULL)
  }
  model <- fit$model
  changes <- sum(diff(scales) != 0)
  times <- if (changes == 2L) "twice" else paste(changes, "times")
  paste0(
    "The errors' variance changed ", if (changes > 1L) paste0(times, ", last "), "around ",
    format_span(model$time[length(model$time) - errors$recent + 1L], model$frequency),
    ". Since then they have been ", format_fixed(scales[length(scales)], 2L),
    " times their average size. ", consequence
  )
}
