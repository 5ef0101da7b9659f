# Fits of every kind, and plain versions of what the lanes do with their replicates.

canadian_fit <- function(y = data_set("Canada")[, c("prod", "e", "U", "rw")], ...) {
  vecm(y, 1, ..., lags = 3, deterministic = "rtrend")
}

danish_fit <- function(rank = 2, ..., y = danish()) {
  vecm(y, rank, ..., deterministic = "rconstant", season = 4)
}

# Each feature that a verb on a fit must allow for. LRM and IBO are always modelled.
fits_of_every_kind <- function() {
  y <- danish()
  impulse <- cbind(impulse = as.numeric(seq_len(55L) == 3L))
  by_vector <- list(c("LRM = -LRY", "IDE = 0"), c("LRM = 0", "LRY = 0"))
  quietly(list(
    one_lag = vecm(y, 1, lags = 1, deterministic = "none"),
    exogenous = vecm(y, 2, season = 4, exogenous = impulse),
    breaks = vecm(y, 1, deterministic = "rtrend", breaks = 30),
    partial = vecm(y, 1, deterministic = "rconstant", weakly_exogenous = "IDE"),
    in_relations = vecm(y, 1, deterministic = "rconstant", restricted = "IDE"),
    restricted = danish_fit(2, by_vector, list(NULL, "LRM")),
    chosen = vecm(y, 1, lags = NULL, max_lags = 3, deterministic = "rconstant")
  ))
}

# The samples that the engine draws from a fit with a key, with the initial values. After a search,
# the residuals are divided by a `power` of one minus their leverage.
drawn_samples <- function(fit, key, B, resample = "wild", power = 1) {
  if (!is.null(fit$model$lag_choice)) {
    z <- plain_design(fit$model$series, replace(fit$model, "lag_choice", list(NULL)))
    fit$residuals <- fit$residuals / (1 - stats::hat(cbind(z$z2, z$z1), intercept = FALSE))^power
  }
  paths <- simulate_process(vecm_process(fit), new_draws(resample, key), B)
  initial <- fit$model$series[seq_len(fit$model$lags), , drop = FALSE]
  lapply(seq_len(B), function(b) rbind(initial, paths[, , b]))
}

# The process of a sample's design with these short-run `slopes` (a column for each equation), alpha
# and beta. It has the design's lags and residuals.
plain_process <- function(z, model, slopes, alpha, beta) {
  series <- seq_len(nrow(alpha))
  is_free <- seq_len(nrow(slopes)) <= ncol(z$free)
  pi <- tcrossprod(alpha, beta)
  list(
    levels = pi[, series, drop = FALSE], changes = t(slopes[!is_free, , drop = FALSE]),
    forcing = tcrossprod(pi[, -series, drop = FALSE], model$terms$restricted) +
      t(z$free %*% slopes[is_free, , drop = FALSE]),
    residuals = t(z$z0 - z$z2 %*% slopes - tcrossprod(z$z1, pi)),
    initial = t(z$y[z$rows[1L] - z$lags:1, , drop = FALSE])
  )
}

# Sample `b` of one level's stream, with the model's initial values.
level_sample <- function(process, model, key, level, b) {
  if (!is.null(model$lag_choice)) {
    z <- plain_design(model$series, replace(model, "lag_choice", list(NULL)))
    left <- 1 - stats::hat(cbind(z$z2, z$z1), intercept = FALSE)
    process$residuals <- sweep(process$residuals, 2L, sqrt(left), "/")
  }
  paths <- simulate_process(process, new_draws("rademacher", key, level - 1), b)
  rbind(model$series[seq_len(model$lags), , drop = FALSE], paths[, , b])
}

# Each eigenvalue of the Wald matrix for alpha, less the parameters of one relation.
plain_weaker_alpha <- function(z, alpha, beta, residuals, parameters) {
  omega <- crossprod(residuals) / (nrow(residuals) - ncol(z$z2) - ncol(beta))
  wald <- eigen(crossprod(purged(z$z1 %*% beta, z$z2)) %*% crossprod(alpha, solve(omega, alpha)))
  shares <- pmax(1 - parameters / ncol(beta) / abs(wald$values), 0.02)
  Re(alpha %*% wald$vectors %*% (shares * solve(wald$vectors)))
}

# A sample's rows for a model's terms, at the order that its criterion picks, if it has one.
plain_design <- function(y, model) {
  longest <- max(model$lags, model$lag_choice$max_lags)
  y <- y[c(rep(1L, longest - model$lags), seq_len(nrow(y))), , drop = FALSE]
  rows <- longest + seq_len(model$nobs)
  change <- function(lag) y[rows - lag, , drop = FALSE] - y[rows - lag - 1L, , drop = FALSE]
  at_order <- function(lags) {
    free <- model$terms$unrestricted
    z <- list(
      y = y, rows = rows, lags = lags, free = free, z0 = change(0L),
      z1 = cbind(y[rows - 1L, , drop = FALSE], model$terms$restricted),
      z2 = do.call(cbind, c(list(free), lapply(seq_len(lags - 1L), change)))
    )
    z$given <- z$z0[, !is_modelled(model), drop = FALSE]
    z$modelled <- z$z0[, is_modelled(model), drop = FALSE]
    z$r0 <- purged(z$modelled, cbind(z$z2, z$given))
    z$r1 <- purged(z$z1, cbind(z$z2, z$given))
    z
  }
  if (is.null(model$lag_choice)) {
    return(at_order(model$lags))
  }
  designs <- lapply(seq_len(longest), at_order)
  fits <- vapply(designs, function(z) log_det(purged(z$z0, cbind(z$z2, z$z1))), 1)
  designs[[which.min(fits + core_model(model)$lag_penalties)]]
}

purged <- function(y, x) {
  y - x %*% ols(x, y)
}

log_det <- function(residuals) {
  log(det(crossprod(residuals)))
}

# Restricted estimates have tests of their own, so here the package finds them.
plain_beta <- function(z, fit) {
  if (is_restricted(fit)) {
    return(refit_on(fit, replace(fit$model, "series", list(z$y)))$beta)
  }
  textbook_eigen(z$r0, z$r1)$vectors[, seq_len(fit$rank), drop = FALSE]
}
