test_that("adaptive bands are those of plain R, on the same draws", {
  y <- shifting_sample()
  fit <- vecm(fit_spec(y, bands_spec), 1)
  errors <- band_errors(fit, "adaptive")
  expect_true(errors$recent < 53L && errors$stretch > 0 && errors$stretch < 0.5)
  expect_within(response_limits(y, "adaptive"), plain_response_limits(y, TRUE), 1e-6)
  forecasts <- with_seed(1, predict(fit, 3, 0.6, B = 19))
  expect_within(cbind(forecasts$lower, forecasts$upper), plain_forecast_limits(y), 1e-6)
  expect_identical(forecasts$se, predict(fit, 3)$se)
})

test_that("regimes are found where the errors' size changes, and not at an outlier", {
  sizes <- with_seed(1, stats::rchisq(150L, 4))
  changing <- sizes * rep(c(1, 16, 1), c(40L, 50L, 60L))
  expect_identical(regime_starts(changing), plain_regime_starts(changing))
  expect_within(regime_starts(changing), c(41L, 91L), 2)
  expect_length(regime_starts(replace(sizes, 145L, 1e6)), 0L)
  expect_length(regime_starts(1:15), 0L)
})

test_that("with a constant variance the forecasts' bands are those of iid resampling", {
  fit <- vecm(with_seed(1, simulate_vecm(55, c(-0.4, 0.1), c(1, -1))), 1)
  limits <- function(...) as.data.frame(with_seed(1, predict(fit, 3, B = 39, ...)))
  expect_identical(limits(), limits(resample = "iid"))
  expect_no_match(printed(predict(fit, 3, B = 39)), "variance changed")
})

test_that("a result says when the variance changed", {
  yields <- us_yields[c("date", "r3", "r120")]
  fit <- vecm(subset(yields, format(date, "%Y") %in% 1976:1981), 1)
  note <- "adaptive resampling.*variance changed around 1979-\\d\\d. Since then they have been 1"
  expect_match(printed(with_seed(1, predict(fit, 3, B = 39))), note)
  expect_match(printed(with_seed(1, impulse_response(fit, 3, B = 39))), note)
  expect_no_match(printed(impulse_response(fit, 3, resample = "iid", B = 39)), "variance changed")
  expect_match(printed(impulse_response(vecm(yields, 1), 3, B = 39)), "changed \\d+ times, last")
})

test_that("adaptive bands depend on neither the series' order nor their units", {
  y <- shifting_sample()
  limits <- function(y) {
    fit <- vecm(y, 1)
    responses <- with_seed(1, impulse_response(fit, 2, "generalised", B = 39))$table
    forecasts <- with_seed(1, predict(fit, 2, B = 39))
    c(
      responses$upper[responses$impulse == "a" & responses$response == "b"],
      forecasts$upper[forecasts$series == "b"]
    )
  }
  expect_equal(limits(y[, 3:1] * rep(c(1e-6, 1, 1e7), each = 55L)), limits(y), tolerance = 1e-6)
})

test_that("periods with their own dummies make no regime, and one outlier sets no band", {
  y <- danish()
  dummies <- diag(55L)[, 46:55]
  colnames(dummies) <- paste0("d", 1:10)
  expect_null(band_errors(vecm(y, 1, exogenous = dummies), "adaptive")$scales)

  fit <- vecm(shifting_sample(), 1)
  usual <- sum(recent_root(fit, 20L)^2)
  fit$residuals[50L, ] <- 1000 * fit$residuals[50L, ]
  expect_lt(sum(recent_root(fit, 20L)^2), 2 * usual)
})

test_that("a chosen order that may be too long lowers the limits of persistence alone", {
  y <- danish()[, c(1L, 3L)]
  fit <- vecm(y, 1, lags = NULL)
  log_dets <- vapply(1:4, function(lags) {
    c(determinant(vecm(y[(5L - lags):55, ], 2, lags = lags)$omega)$modulus)
  }, 1)
  lags <- which.min(log_dets + 2 * fit$model$lag_choice$penalties)
  expect_lt(lags, fit$model$lags)

  ours <- with_seed(1, impulse_response(fit, 4, B = 39))
  request <- response_request(fit, list(kind = "cholesky"), 4L)
  withr::local_seed(1L)
  own <- corrected_response_draws(fit, request, band_errors(fit, "adaptive"), 39L, 1L)
  shorter <- impulse_response(vecm(y, 1, lags = lags), 4, B = 39)
  ends <- function(draws, end) c(apply(draws, 1:2, end))
  expect_equal(ours$table$lower, ends(own$series, min))
  for (name in c("persistence", "half_life")) {
    expect_equal(ours[[name]]$lower, pmin(ends(own[[name]], min), shorter[[name]]$lower))
    expect_equal(ours[[name]]$upper, ends(own[[name]], max))
  }
  expect_true(any(ours$persistence$lower < ends(own$persistence, min)))
  expect_match(printed(ours), "Spare lags make a relation seem to persist")
})

test_that("the band of a profile that has died out reaches zero, and no other", {
  # The relation is white noise, so its profile is 0 after the first period.
  y <- with_seed(1, simulate_vecm(100, c(-1, 0), c(1, -1)))
  profile <- with_seed(1, impulse_response(vecm(y, 1), 8, B = 199))$persistence
  expect_identical(profile$lower[c(1L, 6:9)], c(1, 0, 0, 0, 0))
  expect_true(all(profile$upper > 0))
  slow <- with_seed(1, impulse_response(vecm(us_yields[c("r3", "r120")], 1), 8, B = 199))
  expect_true(all(slow$persistence$lower > 0.005))
})
