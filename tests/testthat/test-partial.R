# The outside values are gretl 2022c's, with the lagged levels of IBO and IDE as restricted
# regressors and their current and lagged changes as unrestricted ones.

partial_model <- function(deterministic = "rconstant", ...) {
  johansen(danish(), 2, deterministic, weakly_exogenous = c("IDE", "IBO"), ...)
}

test_that("a partial system's statistics and p-values are gretl's", {
  gretl <- list(
    none = list(trace = c(18.875630, 5.728742), p = c(0.171619, 0.336129)),
    rconstant = list(trace = c(38.693531, 6.576849), p = c(0.005107, 0.591200)),
    rtrend = list(trace = c(45.008867, 12.848419), p = c(0.004110, 0.240541))
  )
  for (case in names(gretl)) {
    test <- rank_test(partial_model(case), B = 0)
    expect_equal(test$table$statistic, gretl[[case]]$trace, tolerance = 1e-7)
    expect_equal(round(test$table$p_asymptotic, 6L), gretl[[case]]$p)
    expect_true(all(is.na(test$table$p_bartlett)))
  }
  expect_match(test$notes, "No Bartlett factor is known for a partial system", all = FALSE)
  both <- partial_model(breaks = 37)$table
  expect_equal(both$trace, c(44.389355, 7.784692, NA), tolerance = 1e-7)
})

test_that("its estimates, standard errors, likelihood and tests are gretl's", {
  fit <- vecm(partial_model(), 1)
  expect_equal(c(fit$beta), c(1, -1.0072039, 4.9887841, -3.2770173, -6.2633501), tolerance = 1e-7)
  errors <- split(fit$table$std_error, fit$table$block)
  expect_equal(errors$beta, c(0, 0.1434938, 0.5895196, 1.2278996, 0.8866710), tolerance = 1e-6)
  expect_equal(c(fit$alpha), c(-0.322596, 0.0395811, 0, 0), tolerance = 1e-5)
  expect_equal(errors$alpha, c(0.0755189, 0.0692110, 0, 0), tolerance = 1e-5)
  expect_equal(fit$loglik, 262.4362341)
  # Six short-run coefficients and one of adjustment in two equations, and four in beta
  expect_equal(fit$parameters, 18)
  test <- restriction_test(fit, "LRM = -LRY", B = 0)
  expect_equal(c(test$statistic, test$df), c(0.00214729, 1), tolerance = 1e-5)
})

test_that("it is the full system with zeros in alpha", {
  partial <- vecm(partial_model(), 1)
  full <- vecm(danish(), 1, alpha = c("IBO", "IDE"), deterministic = "rconstant")
  fields <- c("alpha", "beta", "gamma", "omega", "residuals")
  expect_equal(partial[fields], full[fields])
  test <- restriction_test(partial, alpha = "LRY", B = 0)
  only_money <- vecm(full$model, 1, alpha = c("LRY", "IBO", "IDE"))
  expect_equal(c(test$statistic, test$df), c(2 * (full$loglik - only_money$loglik), 1))
  expect_refusal(restriction_test(partial, alpha = "IDE"), "restriction", "nothing to test")
})

test_that("lag selection compares the conditional models", {
  y <- danish()
  table <- select_lags(y, 2, weakly_exogenous = c("IBO", "IDE"))$table
  expect_equal(table$loglik[3L], partial_model()$table$loglik[3L])
  stacked <- embed(y, 3L)
  residuals <- residuals(lm(stacked[, 1:2] ~ stacked[, 3:8]))
  loglik <- -53 / 2 * (2 * log(2 * pi) + 2 + log(det(crossprod(residuals) / 53)))
  expect_equal(table$loglik[2L], loglik)
  expect_equal(table$aic[2L], (-2 * loglik + 2 * 14) / 53)
  expect_equal(table$df, c(NA, 8, 8))
})

test_that("the print says what is conditioned on, and the rank stops at the modelled series", {
  model <- partial_model()
  expect_output(print(model), "Series: LRM, LRY\nGiven:  IBO, IDE.*conditional log-lik")
  expect_output(print(vecm(model, 2)), "2 common trends, the highest rank")
  expect_refusal(vecm(model, 3), "argument", "from 0 to 2")
  expect_refusal(rank_test(model, rank = 2), "argument", "from 0 to 1")
  y <- danish()
  expect_refusal(johansen(y, weakly_exogenous = "ibo"), "argument", "not `ibo`. Choose from `LRM`")
  expect_refusal(johansen(y, weakly_exogenous = 3), "argument", "must name series")
  expect_refusal(johansen(y, weakly_exogenous = colnames(y)), "argument", "every series")
})
