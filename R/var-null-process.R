# The process that a test on a fit draws from: the estimate under its null, with weaker adjustment.

#' A model's `short_run` regressors, `relations` and `changes`, with a row for each period
#'
#' @param model `cointboot_johansen`.
#' @param beta `numeric` matrix.
#' @noRd
given_beta <- function(model, beta) {
  design <- design_cpp(core_model(model))
  p <- ncol(model$series)
  short_run <- ncol(design) - p - nrow(beta)
  list(
    short_run = design[, seq_len(short_run), drop = FALSE],
    relations = design[, short_run + seq_len(nrow(beta)), drop = FALSE] %*% beta,
    changes = design[, ncol(design) - p + seq_len(p), drop = FALSE]
  )
}

#' Alpha, less the strength that estimation gave the relations by chance
#'
#' A relation's strength is the Wald statistic for its adjustment. Each estimated parameter adds
#' about 1 to it, so a weak relation is fitted too strong, and samples drawn from the fit give
#' critical values that are too small. The relations are taken in their canonical form, which keeps
#' the spaces of alpha and beta. Each keeps 2% of its adjustment or more, and so the rank stays.
#'
#' @param alpha,residuals `numeric` matrices: the estimates under a null.
#' @param design `list`, from `given_beta()`.
#' @param parameters `numeric(1)`. The free ones in alpha beta'.
#' @noRd
weaker_alpha <- function(alpha, residuals, design, parameters) {
  rank <- ncol(alpha)
  regressors <- cbind(design$short_run, design$relations)
  last <- ncol(design$short_run) + seq_len(rank)
  levels <- triangular_factor_cpp(regressors)[last, last, drop = FALSE]
  errors <- triangular_factor_cpp(residuals) / sqrt(nrow(regressors) - ncol(regressors))
  axes <- svd(backsolve(errors, tcrossprod(alpha, levels), transpose = TRUE), nu = 0L)
  shares <- pmax(1 - parameters / rank / axes$d^2, 0.02, na.rm = TRUE)
  t(backsolve(levels, axes$v %*% (shares * crossprod(axes$v, tcrossprod(levels, alpha)))))
}

#' What `vecm_process()` needs of a fit, and the `largest_root`
#'
#' @inheritParams given_beta
#' @inheritParams weaker_alpha
#' @param slopes `numeric` matrix: Phi and the Gammas, side by side.
#' @noRd
new_null_fit <- function(model, design, alpha, beta, slopes) {
  is_fixed <- seq_len(ncol(slopes)) <= ncol(model$terms$unrestricted)
  gamma <- slopes[, !is_fixed, drop = FALSE]
  list(
    model = model, alpha = alpha, pi = tcrossprod(alpha, beta), gamma = list(gamma),
    phi = slopes[, is_fixed, drop = FALSE],
    residuals = design$changes - tcrossprod(design$relations, alpha) -
      tcrossprod(design$short_run, slopes),
    largest_root = largest_free_root(alpha, beta[seq_len(nrow(alpha)), , drop = FALSE], gamma)
  )
}

#' An estimate with `weaker_alpha()`, and the short run fitted again
#'
#' @inheritParams given_beta
#' @inheritParams weaker_alpha
#' @param estimate `list` with `alpha`, `beta` and `residuals`.
#' @noRd
weakened_fit <- function(model, estimate, parameters) {
  design <- given_beta(model, estimate$beta)
  alpha <- weaker_alpha(estimate$alpha, estimate$residuals, design, parameters)
  left <- design$changes - tcrossprod(design$relations, alpha)
  new_null_fit(model, design, alpha, estimate$beta, t(qr.coef(qr(design$short_run, tol = 0), left)))
}

#' The number of free parameters in alpha beta'
#'
#' @param fit `cointboot_vecm`.
#' @noRd
long_run_parameters <- function(fit) {
  fit$parameters - fit$model$table$parameters[1L]
}

#' @param root `numeric`, from `largest_free_root()`.
#' @noRd
is_unstable_root <- function(root) {
  root > 1 - 1e-8
}

#' The largest modulus among a VECM's roots, but for the unit roots that its rank imposes
#'
#' @param alpha,beta,gamma `numeric` matrices: of beta the series' rows; the Gammas side by side.
#' @noRd
largest_free_root <- function(alpha, beta, gamma) {
  rank <- ncol(alpha)
  size <- rank + ncol(gamma)
  if (size == 0L) {
    return(0)
  }
  # The state is the relations, then the lagged changes.
  transition <- rbind(t(beta), diag(1, ncol(gamma), nrow(alpha))) %*% cbind(alpha, gamma)
  moved <- seq_len(size)[seq_len(size) > rank + nrow(alpha)]
  carried <- cbind(c(seq_len(rank), moved), c(seq_len(rank), moved - nrow(alpha)))
  transition[carried] <- transition[carried] + 1
  spectral_radius_cpp(transition)
}
