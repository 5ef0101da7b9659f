test_that("responses and shares are those of vars, and the persistence profile that of plain R", {
  fit <- canadian_fit()
  e_to_u <- function(...) {
    table <- impulse_response(fit, ..., B = 0)$table
    rows <- table$impulse == "e" & table$response == "U" & table$horizon %in% c(0, 4, 20)
    c(table$estimate[rows], table$share[rows])
  }
  # vars 1.6: irf() and fevd() of vec2var() and of SVEC()
  expect_within(e_to_u(), c(-.205799, -.557314, -.327032, .568165, .745116, .605344), 1e-6)
  expect_within(
    do.call(e_to_u, canada_zeros()),
    c(-.267197, -.567018, -.369354, .957746, .747441, .684348), 1e-6
  )
  expect_within(
    e_to_u(shocks = "generalised"), c(-.204332, -.524939, -.300647, .560093, .685980, .528607), 1e-6
  )
  responses <- impulse_response(fit, 11, B = 0)
  expect_within(
    responses$persistence$estimate[c(1, 4, 10, 11) + 1], c(1.40024, 2.33444, .51099, .39208), 1e-5
  )
  # The search goes on beyond the horizon.
  half_life <- impulse_response(fit, 0, B = 0)$half_life
  expect_within(half_life$estimate, 10 + (.51099 - .5) / (.51099 - .39208), 1e-3)
  expect_true(is.na(half_life$lower))
})

test_that("every kind of model has its own responses, and bands from its own replicates", {
  for (fit in c(varied_fits(), list(lag_choosing_fit()))) {
    responses <- with_seed(1, impulse_response(fit, 5, "unit", B = 39))
    expect_within(responses$table$estimate, by_horizon(fit_phis(fit, 5L)), 1e-9)
    expect_true(all(responses$table$lower <= responses$table$upper))
    expect_fits_page(summary(responses))

    job <- c(
      estimates_job(fit, new_draws("iid", with_seed(1, draw_key())), anchored_normalisation(fit)),
      response_request(fit, list(kind = "generalised"), 3L)
    )
    draws <- response_draws(fit, job, 6L, new_execution(1L, ""))
    refits <- refitted_samples(fit, "iid", 6L)
    for (b in 1:6) {
      refit <- refits[[b]]
      impact <- t(refit$omega / sqrt(diag(refit$omega)))
      paths <- lapply(fit_phis(refit, 3L), `%*%`, impact)
      expect_equal(c(draws$series[, , b]), by_horizon(paths), tolerance = 1e-5)
      if (fit$rank == 0L) next
      beta <- refit$beta[seq_len(nrow(impact)), , drop = FALSE]
      gaps <- lapply(paths, function(path) crossprod(beta, path))
      expect_equal(c(draws$relations[, , b]), by_horizon(gaps), tolerance = 1e-5)
    }
  }
})

test_that("the bands are those of Kilian's bootstrap in plain R, on the same draws", {
  y <- danish()[, 1:3]
  expect_within(response_limits(y, "iid"), plain_response_limits(y, FALSE), 1e-7)
})

test_that("a correction is shrunk until the roots are inside", {
  fit <- canadian_fit()
  request <- response_request(fit, list(kind = "unit"), 0L)
  motion <- vecm_motion(fit)
  bias <- list(alpha = 2.3 * motion$alpha, beta = motion$beta, gamma = -0.1 * motion$gamma)
  is_stable <- vapply(100:0 / 100, function(share) {
    trial <- list(
      alpha = motion$alpha - share * bias$alpha, beta = motion$beta,
      gamma = t(motion$gamma - share * bias$gamma)
    )
    max(Mod(textbook_roots(trial, 4L))) < 1 + 1e-7
  }, NA)
  share <- (101 - which.max(is_stable)) / 100
  expect_true(share > 0 && share < 1)
  expect_within(
    estimated_responses(fit, request, bias)$corrected,
    cbind(motion$alpha - share * bias$alpha, motion$gamma - share * bias$gamma), 1e-12
  )
})

test_that("a replicate's structural shocks obey the zeros, with the estimate's signs", {
  fit <- canadian_fit()
  responses <- do.call(impulse_response, c(list(fit, B = 0), canada_zeros()))
  request <- response_request(fit, read_shocks(fit, responses$settings), 0L)
  job <- c(estimates_job(fit, new_draws("iid", with_seed(1, draw_key()))), request)
  draws <- response_draws(fit, job, 8L, new_execution(1L, ""))$series
  refits <- refitted_samples(fit, "iid", 8L)
  for (b in 1:8) {
    impact <- matrix(draws[, , b], 4L)
    lasting <- fit_phis(refits[[b]], 3000L)[[3001L]] %*% impact
    expect_within(tcrossprod(impact), refits[[b]]$omega, 1e-8)
    expect_within(c(lasting[1L, 2:4], lasting[, 4L], impact[4L, 2L]), numeric(8L), 1e-6)
    expect_true(all(diag(crossprod(responses$impact, solve(fit$omega, impact))) > 0))
  }
  triangle <- ifelse(upper.tri(diag(4L)), 0, NA)
  expect_equal(
    with_seed(1, impulse_response(fit, 2, impact = triangle, B = 39))$table,
    with_seed(1, impulse_response(fit, 2, B = 39))$table
  )
})

test_that("zeros that do not identify the shocks are refused, and named ones are matched", {
  fit <- canadian_fit()
  zeros <- canada_zeros()
  structural <- function(...) impulse_response(fit, 0, ..., B = 0)
  expect_refusal(structural("structural"), "identification", "under-identified")
  expect_refusal(structural(long_run = zeros$long_run), "identification", "0, 1, 1 and 3.*Add")
  expect_refusal(structural(impact = ifelse(diag(4L) == 1, NA, 0)), "identification", "over-ident")
  expect_refusal(structural(long_run = matrix(c(NA, 0), 4L, 4L, TRUE)), "identification", "at most")
  expect_refusal(structural("unit", impact = zeros$impact), "argument", "structural")
  expect_refusal(structural(impact = diag(4L)), "argument", "4 x 4 matrix of 0")
  named <- lapply(zeros, function(x) structure(x, dimnames = dimnames(fit$omega))[4:1, c(2:4, 1L)])
  expect_equal(do.call(structural, named)$impact, do.call(structural, zeros)$impact)
  expect_refusal(impulse_response(fit$model), "argument", "vecm")
  expect_refusal(impulse_response(fit, n.ahead = 3), "argument", "n.ahead")
  expect_refusal(impulse_response(fit, 5000, B = 1e5), "limit", "`B` or `horizon`")
})

test_that("bands depend on neither the threads nor the series' units", {
  y <- data_set("Canada")[, c("prod", "e", "U", "rw")]
  units <- c(1e8, 1, 1e-6, 100)
  bands <- function(y, threads) {
    fit <- vecm(y, 1, lags = 3, deterministic = "rtrend")
    arguments <- c(list(fit, 8, B = 99, threads = threads), canada_zeros())
    with_seed(1, do.call(impulse_response, arguments))
  }
  one <- bands(y, 1L)
  expect_identical(bands(y, 2L), one)
  scaled <- bands(y * rep(units, each = nrow(y)), 1L)
  expect_equal(scaled$table$lower / rep(units, each = 9L), one$table$lower, tolerance = 1e-6)
  expect_equal(scaled$half_life, one$half_life, tolerance = 1e-6)
})

test_that("responses print their findings and draw each table", {
  responses <- with_seed(1, impulse_response(canadian_fit(), 4, B = 199))
  expect_match(printed(responses), "After 4 quarters.*the e shock has lowered U.*10.1 quarters")
  expect_true("e shock on U" %in% drawn(responses, impulse = "e")$text)
  expect_false("U shock on U" %in% drawn(responses, impulse = "e")$text)
  expect_true("Variance of rw" %in% drawn(responses, what = "shares")$text)
  expect_true("rw shock on ect1" %in% drawn(responses, what = "relations")$text)
  expect_true("Persistence of ect1" %in% drawn(responses, what = "persistence")$text)
  expect_refusal(plot(responses, impulse = "gdp"), "argument", "gdp")

  explosive <- vecm(with_seed(1, simulate_vecm(60, c(0.08, 0), c(1, 0))), 1, lags = 1)
  expect_warning(responses <- impulse_response(explosive, B = 0), "explodes")
  expect_identical(responses$half_life$estimate, Inf)
})

test_that("the quantiles of replicates are R's, without those that failed", {
  withr::local_seed(1L)
  for (count in c(1L, 2L, 39L, 500L)) {
    values <- rbind(rnorm(count), sort(rnorm(count)), rpois(count, 1), c(NaN, rexp(count))[1:count])
    values <- rbind(values, replace(values[1L, ], values[1L, ] > 1, Inf))
    tails <- c(0.001, 0.025, 0.25, 0.5, 0.9, 0.975)
    expected <- t(apply(values, 1L, quantile, tails, TRUE, FALSE, 6L))
    expect_equal(replicate_quantiles(values, tails), expected)
  }
})
