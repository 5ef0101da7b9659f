yields <- us_yields[301:420, c("date", "r1", "r12", "r120")]

silently <- function(code) suppressMessages(suppressWarnings(code))

asymptotic <- function(data = yields, ...) silently(rank_test(data, ..., B = 0))

# The batch must hold the windows `batched`, and rolling() give what a rerun of each window gives.
expect_windows <- function(test, batched, window = 60L, step = 5L, expanding = FALSE) {
  found <- silently(rolling(test, window, step, expanding))
  rows <- window_rows(length(test$model$time), found$settings)
  expect_setequal(batch_rank_test(test, rows$first, rows$last, 1L)$window, batched)
  alone <- lapply(seq_along(rows$last), run_window, test, rows)
  columns <- c(names(test$table), "reason")
  expected <- stack_tables(lapply(alone, `[[`, "table"))
  expect_equal(found$table[columns], expected[columns], tolerance = 1e-8)
  expect_identical(found$notes, silently(rolling_notes(found, alone, 0L)))
  invisible(found)
}

test_that("batched windows equal single ones under each model", {
  for (case in names(deterministic_cases)) {
    found <- expect_windows(asymptotic(deterministic = case, season = 4), 1:13)
    expect_gt(mean(is.finite(found$table$p_bartlett)), 0.5)
  }
  expect_windows(asymptotic(lags = 1, rank = c(0, 2)), 1:13, expanding = TRUE)
  expect_windows(asymptotic(statistic = "eigen", lags = 3), 1:11, window = 110L, step = 1L)
  expect_windows(asymptotic(deterministic = "rtrend", weakly_exogenous = "r120"), 1:13)
  expect_windows(asymptotic(restricted = "r120"), 1:4, window = 30L, step = 30L)
})

test_that("each batched window chooses its own lags", {
  for (expanding in c(FALSE, TRUE)) {
    found <- expect_windows(asymptotic(lags = NULL), 1:20, window = 25L, expanding = expanding)
    expect_gt(length(unique(found$table$parameters[found$table$rank == 0L])), 1L)
  }
  expect_windows(asymptotic(lags = NULL, max_lags = 2, season = 12), 1:13)
})

test_that("a window with a break, an idle dummy or a step is tested alone", {
  broken <- asymptotic(deterministic = "rtrend", breaks = yields$date[66L])
  expect_windows(broken, c(1:8, 15:19), window = 30L)
  expect_windows(asymptotic(exogenous = cbind(noise = sin((1:120)^2))), 1:13)
  for (lags in list(2, NULL)) {
    pulse <- asymptotic(exogenous = cbind(pulse = 1:120 == 90), lags = lags)
    expect_match(expect_windows(pulse, 7:13)$notes, "6 of 13 windows left out a dummy")
  }
  step <- asymptotic(exogenous = cbind(step = 1:120 >= 110))
  expect_match(expect_windows(step, 11L)$notes[1L], "2 of 13 windows gave a warning")
})

test_that("a window that is collinear, short or without a weekday is tested alone", {
  pegged <- yields
  pegged$r12[1:70] <- pegged$r1[1:70] + 1
  for (lags in list(1, NULL)) {
    found <- expect_windows(asymptotic(pegged, lags = lags), 4:13)
    expect_match(found$table$reason[1L], "collinear")
  }
  short <- asymptotic(yields[1:16, ], lags = 1)
  expect_match(expect_windows(short, 4:7, 10L, 1L, TRUE)$notes, "3 of 7 windows gave a warning")

  days <- as.Date("2001-01-01") + 0:199
  days <- days[format(days, "%u") <= ifelse(seq_along(days) < 100L, 4, 5)][1:120]
  daily <- asymptotic(replace(yields, "date", list(days)), season = 5, deterministic = "none")
  expect_match(expect_windows(daily, 6:17, window = 40L)$table$reason[1L], "days of the week")
})

test_that("a window loses no digits to huge values that have left it", {
  x <- as.matrix(yields[-1L], rownames.force = FALSE)
  x[1:10, ] <- x[1:10, ] * 1e4
  found <- expect_windows(asymptotic(x + 1e3), 1:61, step = 1L)
  expect_true(all(is.finite(found$table$statistic)))
})

test_that("a window loses none to a regressor that has all but died out", {
  expect_windows(asymptotic(exogenous = cbind(decay = (-0.01)^(0:119))), 1:16, window = 45L)
})

test_that("batched windows equal single ones in large, tight and explosive systems", {
  withr::local_seed(1)
  expect_windows(asymptotic(persistent_walks(118L, 7L, 0.5), lags = 5), 1:3, window = 110L)
  tight <- cumsum(rnorm(120L)) + 1e-4 * matrix(rnorm(360L), 120L)
  expect_windows(asymptotic(tight), 1:13)
  bubble <- persistent_walks(118L, 3L, 0)
  bubble[, 1L] <- bubble[, 1L] + 1.1^(1:120 - 70)
  expect_setequal(expect_windows(asymptotic(bubble, lags = 3), 1:13)$table$stable, c(FALSE, TRUE))
})
