test_that("forecasts are dated, and take future regressors by date", {
  yields <- us_yields[c("date", "r3", "r120", "r12")]
  fit <- quietly(vecm(yields[1:528, ], 1, exogenous = "r12"))
  for (future in list(yields[531:529, ], yields)) {
    forecasts <- predict(fit, 3, exogenous = future)
    expect_within(forecasts$forecast[1:3], c(6.484037, 5.999148, 5.779131), 1e-6)
    expect_identical(forecasts$time, rep(yields$date[529:531], 2L))
  }
  expect_refusal(predict(fit, 3, exogenous = yields[1:3, ]), "argument", "no row for")
})

test_that("a replicate's forecast errors are those of its own sample and estimates", {
  for (fit in c(varied_fits(), list(lag_choosing_fit()))) {
    model <- fit$model
    future <- if (!is.null(model$exogenous)) cbind(impulse = c(0, 1, 0), wave = sin(56:58))
    terms <- future_terms(model, 3L, future)
    key <- with_seed(1, draw_key())
    shocks <- textbook_resampler(model$nobs, new_draws("iid", key, 1), 9L)
    # The correction is checked against plain R with the responses' bands.
    bias <- motion_bias(fit, band_errors(fit, "iid"), key, 2, new_execution(1L, ""))
    source <- corrected_fit(fit, bias)
    source$residuals <- fit$residuals * sqrt(model$nobs / residual_df(fit))
    refits <- refitted_samples(source, "iid", 9L)
    ratios <- vapply(1:9, function(b) {
      truth <- vecm_process(source, terms, utils::tail(refits[[b]]$model$series, model$lags))
      truth$residuals <- t(shocks(source$residuals, b)[1:3, , drop = FALSE])
      forecasts <- predict(refits[[b]], 3, exogenous = future)
      c(simulate_process(truth, new_draws("given", c(0, 0))) - forecasts$forecast) / forecasts$se
    }, numeric(3L * nrow(fit$alpha)))
    ours <- with_seed(1, predict(fit, 3, 0.6, future, B = 9, resample = "iid"))
    expect_equal(ours$forecast, predict(fit, 3, exogenous = future)$forecast)
    expected <- t(apply(ratios, 1L, quantile, c(0.2, 0.8), type = 6L))
    expect_within((cbind(ours$lower, ours$upper) - ours$forecast) / ours$se, expected, 1e-4)
  }
})

test_that("a forecast stays a data frame, reports in words and draws a fan for each series", {
  fit <- quietly(vecm(us_yields[c("date", "r3", "r120")], 1))
  forecasts <- predict(fit, 4)
  expect_s3_class(forecasts, "data.frame")
  expect_named(forecasts, c("series", "horizon", "forecast", "se", "lower", "upper", "time"))
  expect_identical(class(as.data.frame(forecasts)), "data.frame")
  expect_match(printed(forecasts), "r3 and r120 may have risen or fallen.*estimates as known")
  expect_balanced_latex(toLatex(forecasts))
  expect_true(all(c("r3", "r120", "95%", "50%") %in% drawn(forecasts)$text))
  expect_false("r3" %in% drawn(forecasts[forecasts$series == "r120", ])$text)

  forecasts$forecast <- exp(forecasts$forecast)
  expect_identical(printed(forecasts), printed(as.data.frame(forecasts)))
  expect_refusal(plot(forecasts), "argument", "has been changed")
  expect_refusal(predict(fit, B = 99, resample = "wild"), "argument", "resample")
  expect_refusal(predict(fit, 1e4, B = 1e6), "limit", "`B` or `n.ahead`")
})

test_that("every t ratio of a bootstrap interval is that of a whole refit", {
  for (fit in c(varied_fits()[-1L], list(lag_choosing_fit()))) {
    free <- which(fit$table$std_error > 0)
    count <- if (is.null(fit$model$lag_choice)) 6L else 16L
    refits <- refitted_samples(fit, "wild", count)
    expected <- vapply(refits, function(refit) {
      own <- refit$table[match(fit$table$term[free], refit$table$term), ]
      (own$estimate - fit$table$estimate[free]) / own$std_error
    }, numeric(length(free)))
    ours <- with_seed(1, bootstrap_t_ratios(fit, free, "wild", count, 1L))
    expect_equal(ours, expected, tolerance = 1e-5)
  }
  orders <- vapply(refits, function(refit) refit$model$lags, 1L)
  expect_true(min(orders) < fit$model$lags && max(orders) > fit$model$lags)
})
