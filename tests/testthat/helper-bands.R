# A VECM's bands in plain R, for 3 series in 55 rows with 2 lags, a constant and rank 1.

bands_spec <- list(lags = 2L, deterministic = "constant")
bands_inflation <- 53 / (53 - (3 * 4 + 5) %/% 3)

# Heavy tails, and errors that are four times as large in the last 20 rows.
shifting_sample <- function() {
  with_seed(1, {
    errors <- matrix(stats::rt(165L, 4), 55L) * rep(c(1, 4), c(35L, 20L))
    y <- simulate_vecm(55, c(-0.4, 0.1, 0), c(1, -1, 0), errors = errors)
    matrix(y, 55L, dimnames = list(NULL, c("a", "b", "c")))
  })
}

# The rows that start a regime, from wilcox.test() at every split.
plain_regime_starts <- function(sizes) {
  n <- length(sizes)
  if (n < 16L) {
    return(NULL)
  }
  z <- vapply(8:(n - 8), function(m) {
    test <- stats::wilcox.test(sizes[1:m], sizes[-(1:m)], exact = FALSE, correct = FALSE)
    -stats::qnorm(test$p.value / 2)
  }, 1)
  top <- max(z)
  odds <- (1 - 8 / n)^2 / (8 / n)^2
  if (top < 1 || stats::dnorm(top) * ((top - 1 / top) * log(odds) + 4 / top) > 0.05) {
    return(NULL)
  }
  m <- 7L + which.max(z)
  c(plain_regime_starts(sizes[1:m]), m + 1L, m + plain_regime_starts(sizes[-(1:m)]))
}

plain_errors <- function(y, fit, is_adaptive) {
  if (!is_adaptive) {
    return(list(pool = fit$residuals, scales = 1, stretch = 0))
  }
  z <- textbook_design(y, bands_spec)
  regress <- function(scales) {
    model <- stats::lm(z0 ~ 0 + free + lagged + z1, z, weights = 1 / scales^2)
    left <- stats::residuals(model) / scales
    sizes <- stats::mahalanobis(left, numeric(3L), crossprod(left) / 53)
    list(left = left, sizes = sizes, shares = 1 - stats::hatvalues(model))
  }
  scales <- rep(1, 53L)
  last <- regress(scales)
  starts <- plain_regime_starts(last$sizes / last$shares)
  regime <- cumsum(1:53 %in% starts)
  for (round in 1:3) {
    last <- regress(scales)
    variances <- scales^2 * stats::ave(last$sizes, regime) / stats::ave(last$shares, regime)
    scales <- sqrt(variances / mean(variances))
  }
  recolour <- eigen(solve(crossprod(last$left), crossprod(fit$residuals)))
  list(
    pool = last$left %*% recolour$vectors %*% (sqrt(recolour$values) * solve(recolour$vectors)),
    scales = scales, recent = max(starts):53,
    stretch = min(max(sqrt(mean(last$sizes^2) / (15 * 52 / 54)) - 1, 0), 0.5)
  )
}

# Kilian's two stages after set.seed(1): the corrected `process`, and the `refits` of its samples.
plain_bootstrap <- function(y, is_adaptive, bias_stream, count) {
  fit <- textbook_fit(y, bands_spec, 1L)
  errors <- plain_errors(y, fit, is_adaptive)
  anchor <- crossprod(fit$residuals) %*% fit$beta
  key <- with_seed(1, draw_key())
  refits <- function(process, pool, stream, count) {
    resampler <- textbook_resampler(53L, new_draws("iid", key, stream), count)
    lapply(seq_len(count), function(b) {
      sample <- textbook_recursion(y, bands_spec, process, resampler(pool, b) * errors$scales)
      refit <- textbook_fit(sample, bands_spec, 1L)
      size <- sum(anchor * refit$beta) / sum(anchor * fit$beta)
      normalised <- list(beta = refit$beta / size, alpha = refit$alpha * size, sample = sample)
      utils::modifyList(refit, normalised)
    })
  }
  first <- refits(fit, errors$pool, bias_stream, 299L)
  bias <- function(name) Reduce(`+`, lapply(first, `[[`, name)) / 299 - fit[[name]]
  bias <- list(alpha = bias("alpha"), gamma = bias("gamma"))
  corrected <- function(x, steps) {
    for (share in (steps:0) / steps) {
      trial <- utils::modifyList(x, Map(function(a, b) a - share * b, x[names(bias)], bias))
      if (max(Mod(textbook_roots(trial, 3L))) < 1 + 1e-7) break
    }
    trial
  }
  process <- corrected(fit, 100L)
  z <- textbook_design(y, bands_spec)
  left <- z$z0 - z$z1 %*% fit$beta %*% t(process$alpha) - z$lagged %*% process$gamma
  process$phi <- ols(z$free, left)
  errors$pool <- errors$pool * sqrt(bands_inflation)
  list(
    fit = fit, errors = errors, key = key, process = process, corrected = corrected,
    refits = refits(process, errors$pool, 0, count)
  )
}

plain_response_limits <- function(y, is_adaptive) {
  drawn <- plain_bootstrap(y, is_adaptive, 1, 79L)
  omega <- function(x) crossprod(x$residuals) / 53 * bands_inflation
  stretch <- drawn$errors$stretch
  draws <- vapply(lapply(drawn$refits, drawn$corrected, 4L), function(x) {
    ratio <- solve(omega(x), omega(drawn$fit))
    lower <- t(chol(omega(drawn$fit) %*% ((1 - stretch) * ratio + stretch * ratio %*% ratio)))
    paths <- lapply(plain_phis(x$alpha, x$beta, t(x$gamma), 530L), `%*%`, lower)
    profile <- vapply(paths, function(path) sum(crossprod(x$beta, path)^2), 1)
    profile <- profile / profile[1L]
    last <- max(which(profile >= 0.5))
    life <- last - 1 + (profile[last] - 0.5) / (profile[last] - profile[last + 1L])
    c(by_horizon(paths[1:7]), profile[1:7], if (last > 530L) Inf else life)
  }, numeric(71L))
  limits <- t(apply(draws, 1L, stats::quantile, c(0.1, 0.9), type = 6L))
  profile <- 64:70
  limits[profile[limits[profile, 1L] < 0.005], 1L] <- 0
  limits
}

response_limits <- function(y, resample) {
  fit <- vecm(fit_spec(y, bands_spec), 1)
  ours <- with_seed(1, impulse_response(fit, 6, level = 0.8, resample = resample, B = 79))
  limits <- lapply(ours[c("table", "persistence", "half_life")], `[`, c("lower", "upper"))
  as.matrix(do.call(rbind, limits))
}

# The 60% band of the adaptive forecasts up to 3 periods ahead, from 19 replicates.
plain_forecast_limits <- function(y) {
  drawn <- plain_bootstrap(y, TRUE, 2, 19L)
  errors <- drawn$errors
  ahead <- function(x, sample, shocks = matrix(0, 3L, 3L)) {
    textbook_recursion(sample[c(54:55, 1:3), ], bands_spec, x, shocks)[3:5, ]
  }
  standard_errors <- function(x) {
    recent <- x$residuals[errors$recent, ]
    sizes <- stats::mahalanobis(recent, numeric(3L), crossprod(x$residuals))
    omega <- crossprod(recent[-which.max(sizes), ]) / (nrow(recent) - 1)
    steps <- lapply(plain_phis(x$alpha, x$beta, t(x$gamma), 2L), function(phi) {
      diag(phi %*% omega %*% t(phi))
    })
    c(sqrt(apply(do.call(rbind, steps), 2L, cumsum)))
  }
  resampler <- textbook_resampler(53L, new_draws("iid", drawn$key, 1), 19L)
  ratios <- vapply(1:19, function(b) {
    x <- drawn$refits[[b]]
    shocks <- resampler(errors$pool, b)[1:3, ] * errors$scales[53L]
    c(ahead(drawn$process, x$sample, shocks) - ahead(x, x$sample)) / standard_errors(x)
  }, numeric(9L))
  fan <- t(apply(ratios, 1L, stats::quantile, c(0.2, 0.8), type = 6L))
  c(ahead(drawn$fit, y)) + fan * standard_errors(drawn$fit)
}
