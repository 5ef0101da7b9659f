# The outside values are gretl 2022c's, with the dummies made by hand, as in
# `johansen 2 LRM LRY IBO IDE ; i1 i2 s ; ts --crt`.

test_that("the statistics with breaks are gretl's", {
  gretl <- list(
    rconstant = c(64.888837, 26.810580, 13.477863, 3.555455),
    rtrend = c(91.682134, 50.485491, 21.947224, 9.820149),
    constant = c(54.317488, 25.939089, 12.801814, 3.084672),
    trend = c(75.543024, 35.287844, 15.957222, 5.794444)
  )
  for (case in names(gretl)) {
    model <- johansen(danish(), 2, case, breaks = 37)
    expect_equal(model$table$trace[1:4], gretl[[case]], tolerance = 1e-7)
  }
  two <- johansen(danish(), 2, "rtrend", breaks = c(37, 20))$table[1:4, ]
  expect_equal(two$trace, c(117.683792, 66.289513, 36.469716, 10.027559), tolerance = 1e-7)
  expect_equal(two$max_eigen, c(51.394280, 29.819797, 26.442157, 10.027559), tolerance = 1e-7)
})

test_that("a break may be spelt in any way, and is kept as a date", {
  data <- danish_dated()
  by_row <- johansen(danish(), 2, "rtrend", breaks = 37)
  for (date in list("1983Q1", "1983-02", c(1983, 1), 1983, as.Date("1983-03-31"), list("1983:1"))) {
    model <- quietly(johansen(data, 2, "rtrend", breaks = date))
    expect_identical(model$table, by_row$table)
    expect_identical(model$breaks, as.Date("1983-01-01"))
  }
  expect_identical(colnames(model$terms$restricted), c("trend", "kink_1983Q1"))
  expect_identical(
    colnames(model$terms$unrestricted),
    c("constant", "step_1983Q1", "impulse_1983Q1", "impulse_1983Q2")
  )
  expect_output(print(model), "Breaks: 1983Q1")
  data[1:3, 2L] <- NA
  expect_equal(
    quietly(johansen(data, 2, "rtrend", breaks = "1983Q1"))$table,
    johansen(danish()[-(1:3), ], 2, "rtrend", breaks = 34)$table
  )
})

test_that("shifts in level and trend at the break leave the statistics as they were", {
  y <- danish()
  after <- seq_len(nrow(y)) >= 37
  level <- outer(after, c(1, -2, 3, 0.5))
  trace <- function(y, case) johansen(y, 3, case, breaks = 37)$table$trace
  expect_equal(trace(y + level, "rconstant"), trace(y, "rconstant"))
  expect_equal(trace(y + level + outer(after * 1:55, 1:4 / 50), "rtrend"), trace(y, "rtrend"))
})

test_that("breaks that cannot be used are refused", {
  y <- danish()
  expect_refusal(johansen(y, 2, "none", breaks = 37), "breaks", "no term to break")
  expect_refusal(johansen(y, breaks = c(37, 37)), "breaks", "row 37 more than once")
  expect_refusal(johansen(y, breaks = 1), "breaks", "0 rows for the regime before row 1")
  expect_refusal(johansen(y, breaks = c(30, 32)), "breaks", "rows 30 to 31.*at least 3")
  expect_refusal(johansen(y, 2, "rtrend", breaks = 53), "breaks", "at least 4")
  expect_refusal(select_lags(y, 4, breaks = 52), "breaks", "at least 5")
  expect_identical(select_lags(y, breaks = 52)$model$lags, 3L)
  expect_refusal(johansen(y, breaks = "1983Q1"), "time", "no dates")
  expect_refusal(johansen(danish_dated(), breaks = "1990Q1"), "time", "outside the sample")
})

test_that("a refit on any window takes the part of the break that falls in it", {
  model <- quietly(johansen(danish_dated(), 2, "rconstant", breaks = "1980Q4"))
  on_rows <- function(rows) {
    model$series <- model$series[rows, ]
    model$time <- model$time[rows]
    fit_model(model)
  }
  direct <- function(rows, ...) johansen(danish()[rows, ], 2, "rconstant", ...)$table
  expect_equal(on_rows(1:27)$table, direct(1:27))
  expect_equal(on_rows(28:55)$table, direct(28:55))
  expect_equal(on_rows(10:45)$table, direct(10:45, breaks = 19))
  expect_equal(on_rows(1:29)$table, direct(1:29, exogenous = diag(29)[, 28:29]))
  expect_equal(on_rows(26:55)$table, direct(26:55, exogenous = diag(30)[, 3:4]))
  expect_false(anyNA(rank_test(on_rows(1:27), B = 0, rank = 0)$table$bartlett_factor))
})

test_that("forecasts continue the last regime, and restrictions can name its terms", {
  y <- danish()
  fit <- vecm(y, 1, lags = 1, deterministic = "rtrend", breaks = 37)
  change <- fit$pi %*% c(y[55L, ], trend = 55, kink = 19) + fit$phi %*% c(1, 1, 0)
  expect_equal(predict(fit, 1)$forecast, unname(y[55L, ] + c(change)))
  test <- restriction_test(fit, "kink_37 = 0", B = 0)
  dummies <- cbind(1:55 > 37, 1:55 == 37)
  without <- vecm(y, 1, lags = 1, deterministic = "rtrend", exogenous = dummies)
  expect_equal(test$statistic, 2 * (fit$loglik - without$loglik))
  expect_identical(test$df, 1L)
  expect_match(test$notes, "Bartlett factor is known for a model with breaks", all = FALSE)
})

test_that("the response surfaces give the moments of Giles and Godwin's program", {
  moments <- function(n, deterministic, shares) {
    form <- list(statistic = "trace", deterministic = deterministic, conditioning = 0L)
    limit_moments(n, c(form, list(shares = shares)))
  }
  expect_equal(moments(2L, "rconstant", c(0.5, 0.5)), c(16.7676, 28.7155), tolerance = 1e-5)
  expect_equal(moments(3L, "rtrend", c(0.5, 0.5)), c(44.3506, 71.3064), tolerance = 1e-5)
  expect_equal(moments(2L, "rconstant", c(0.2, 0.3, 0.5)), c(21.2172, 36.2155), tolerance = 1e-5)
  expect_equal(moments(2L, "rtrend", c(0.5, 0.2, 0.3)), c(33.5320, 57.6045), tolerance = 1e-5)
  test <- rank_test(danish()[1:54, ], deterministic = "rtrend", breaks = 28, B = 0)
  expect_equal(test$table$critical_value[2:3], c(59.09, 37.42), tolerance = 1e-4)
  expect_true(all(is.na(test$table$bartlett_factor)))
  expect_match(test$notes, "No Bartlett factor is known for a model with breaks", all = FALSE)
})

test_that("simulated limits agree with every kind of known one", {
  form <- function(deterministic, shares = 1, conditioning = 0L, statistic = "trace") {
    list(
      statistic = statistic, deterministic = deterministic, conditioning = conditioning,
      shares = shares
    )
  }
  # A surface's mean is off by about 1%; the simulation's by 0.3%, and its variance by 2%.
  expect_close <- function(simulated, known) {
    expect_equal(simulated[1L], known[1L], tolerance = 0.02)
    expect_equal(simulated[2L], known[2L], tolerance = 0.08)
  }
  tabulated <- list(
    form("constant"), form("trend"), form("rtrend", statistic = "eigen"), form("none", 1, 1L),
    form("rtrend", 1, 2L), form("rconstant", c(0.5, 0.5)), form("rtrend", c(0.2, 0.3, 0.5))
  )
  for (each in tabulated) {
    expect_false(limit_source(4L, each) == "simulated")
    expect_close(simulated_moments(4L, each), limit_moments(4L, each))
  }
  # With a drift for each common trend, the regressors are deterministic in the limit.
  expect_close(simulated_moments(3L, form("constant", c(0.2, 0.3, 0.5))), c(9, 18))
})

test_that("a simulated limit neither uses nor moves R's generator", {
  test <- function(seed) {
    rm(list = ls(simulated_limits), envir = simulated_limits)
    withr::local_seed(seed)
    before <- .Random.seed
    result <- rank_test(danish(), breaks = c(15, 28, 41), statistic = "eigen", rank = 2, B = 0)
    expect_identical(.Random.seed, before)
    result
  }
  first <- test(1L)
  expect_identical(test(2L), first)
  expect_match(first$notes, "limit distribution is simulated", all = FALSE)
  expect_match(first$notes, "assumes a drift that changes at each break", all = FALSE)
})

test_that("beyond the simulated dimensions only the bootstrap has a p-value", {
  withr::local_seed(1L)
  withr::local_pdf(NULL)
  y <- apply(matrix(rnorm(13L * 200L), 200L), 2L, cumsum)
  test <- rank_test(y, lags = 1, breaks = 100, rank = 0, B = 19)
  expect_identical(test$table$p_asymptotic, NA_real_)
  expect_false(is.na(test$table$p_bootstrap))
  expect_output(print(summary(test)), "too many common trends")
  expect_no_error(plot(test))
  expect_no_error(plot(rank_test(y, lags = 1, breaks = 100, rank = 0, B = 0)))
})
