screened_test <- function(model, ..., B = 403, screen = TRUE) {
  withr::local_options(cointboot.screen = screen)
  with_seed(1, suppressWarnings(rank_test(model, bootstrap = "restricted", B = B, ...)))
}

# Returns the share of the replicates that stayed in single precision.
expect_same_p_values <- function(model, ...) {
  rough <- screened_test(model, ...)
  exact <- screened_test(model, ..., screen = FALSE)
  expect_identical(rough[names(rough) != "draws"], exact[names(exact) != "draws"])
  expect_identical(is.na(rough$draws), is.na(exact$draws))
  expect_lt(max(abs(rough$draws - exact$draws) / (exact$draws + 3), na.rm = TRUE), 1e-3)
  mean(rough$draws != exact$draws, na.rm = TRUE)
}

test_that("screening changes only the replicates' last digits, in every scheme and width", {
  for (lanes in offered_lanes()) {
    for (resample in c("wild", "rademacher", "mammen")) {
      expect_gt(with_lanes(lanes, expect_same_p_values(danish(), resample = resample)), 0.9)
    }
  }
})

test_that("it holds for other models, and for samples longer than a window", {
  rates <- us_yields[c("r3", "r12", "r120")]
  models <- list(
    johansen(rates, 1, "none"), johansen(rates, 5, "rtrend", season = 12, breaks = 400),
    johansen(rates, 2, "constant", weakly_exogenous = "r120"),
    johansen(with_seed(1, simulate_vecm(300, series = 8)), 2, "trend")
  )
  for (model in models) expect_gt(expect_same_p_values(model, statistic = "eigen"), 0.5)
})

test_that("it holds for near-I(2) and explosive samples", {
  for (seed in 1:4) {
    near <- with_seed(seed, simulate_vecm(80, gamma = 0.98, series = 3))
    expect_same_p_values(johansen(near, 2, "rtrend"))
    explosive <- with_seed(seed, simulate_vecm(80, alpha = c(0.1, 0), beta = c(1, -1)))
    expect_same_p_values(johansen(explosive, 1, "rconstant"))
  }
})

test_that("it holds for levels far from zero, and regressors that a float cannot hold", {
  walks <- with_seed(1, simulate_vecm(30, series = 4))
  for (origin in c(100, 3000, 1e6)) expect_same_p_values(johansen(walks + origin, 3, "none"))
  for (unit in c(1e-21, 1e25)) {
    expect_same_p_values(johansen(walks[, 1:2], 1, restricted = cbind(z = unit * walks[, 3L])))
  }
})

test_that("the replicates nearest the observed statistic have all their digits", {
  rough <- screened_test(danish(), rank = 1, B = 9999)
  exact <- screened_test(danish(), rank = 1, B = 9999, screen = FALSE)
  is_near <- abs(exact$draws / exact$table$statistic - 1) < 3e-4
  expect_gt(sum(is_near), 0L)
  expect_identical(rough$draws[is_near], exact$draws[is_near])
})

test_that("screened replicates do not depend on the threads", {
  for (lanes in offered_lanes()) {
    on <- function(threads) with_lanes(lanes, screened_test(danish(), threads = threads))
    expect_identical(on(3), on(1))
  }
})

test_that("nothing is screened where more than the side of the observed statistic counts", {
  expect_identical(expect_same_p_values(danish(), control = boot_control(fast_double = TRUE)), 0)
  expect_identical(expect_same_p_values(danish(), resample = "iid"), 0)
  chosen <- johansen(us_yields[1:100, c("r3", "r120")], NULL, max_lags = 3)
  expect_identical(expect_same_p_values(chosen), 0)
  panel <- with_seed(1, simulate_panel(40, 3, alpha = -0.2))
  pooled <- function(screen) screened_test(panel, index = c("unit", "time"), screen = screen)
  expect_identical(pooled(TRUE), pooled(FALSE))
})

test_that("the option must be TRUE or FALSE", {
  expect_refusal(screened_test(danish(), screen = "no"), "argument", "cointboot.screen")
})
