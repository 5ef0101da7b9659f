monthly <- us_yields[301:500, c("date", "r1", "r12", "r120")]

test_that("batches of windows agree with one window at a time", {
  rates <- as.matrix(us_yields[c("r1", "r12", "r120")], rownames.force = FALSE)
  rates <- rbind(rates, rates[531:300, ] + 0.1)
  theories <- list(
    list(discount = 0.95), list(maturity = c(12, 120), lags = 1),
    list(discount = 0.95, joint = TRUE, premium = 1, form = "exact")
  )
  for (theory in theories) {
    run <- function(rows) do.call(present_value_test, c(list(rates[rows, ], "r1", B = 0), theory))
    result <- rolling(run(TRUE), 200, threads = 2)
    expect_identical(rolling(run(TRUE), 200, threads = 1), result)
    for (i in c(1L, 8L, 9L, 512L, 513L, 564L)) {
      expect_equal(window_of(result, i), run(i + 0:199)$table, tolerance = 1e-6)
    }
  }
})

test_that("a pair is rejected where any of its three p-values is at most a third of the level", {
  test <- present_value_test(monthly, "r1", maturity = c(12, 120), B = 0, level = 0.2)
  result <- rolling(test, 80, step = 5)
  table <- result$table[result$table$long == "r12", ]
  table <- table[is.na(table$form) | (table$form == "inexact" & table$test == "white"), ]
  rejected <- as.vector(tapply(table$p_asymptotic <= 0.2 / 3, table$end, any))
  expect_true(any(rejected) && !all(rejected))
  spells <- summary(result)$spells
  spells <- spells[spells$null == "r12: inexact", ]
  ends <- unique(table$end)
  in_spell <- vapply(ends, function(end) any(spells$from <= end & end <= spells$to), NA)
  expect_identical(in_spell, rejected)
})

test_that("a pair that cannot be fitted in a window gives NA and the reason", {
  pegged <- monthly
  pegged$r12[1:60] <- 5
  for (B in c(0, 39)) {
    test <- suppressMessages(present_value_test(pegged, "r1", discount = 0.9, B = B, level = 0.2))
    expect_warning(
      result <- rolling(test, 50, step = 50), "1 of 4 windows could not be fitted",
      class = "cointboot_warning_windows"
    )
    table <- result$table
    is_pegged <- table$long == "r12" & table$end == monthly$date[50L]
    expect_identical(is.na(table$statistic), is_pegged)
    expect_identical(is.na(table$reason), !is_pegged)
    expect_match(table$reason[is_pegged], "r12")
    expect_identical(table$test, rep(test$table$test, 4L))
    expect_identical(glance(result)$failed, 1L)
    expect_output(print(summary(result)), "could not be fitted")
  }
})

test_that("screening changes no window's p-values", {
  rates <- us_yields[c("r1", "r3", "r12", "r120")]
  cases <- list(
    list(rates, long = "r120", lags = 3, discount = 0.99, B = 403),
    list(rates * 1e-19, long = "r3", lags = NULL, maturity = 3, resample = "wild", B = 99),
    list(rates, long = c("r3", "r12"), discount = 0.9, joint = TRUE, premium = 0, B = 99)
  )
  for (case in cases) {
    test <- with_seed(1, suppressMessages(do.call(present_value_test, c(case, short = "r1"))))
    run <- function(screen, threads) {
      withr::local_options(cointboot.screen = screen)
      with_seed(2, rolling(test, 170, step = 120, threads = threads))
    }
    expect_identical(run(TRUE, 2), run(FALSE, 1))
  }
})

test_that("a screened replicate is redone if any statistic is near the observed one", {
  test <- present_value_test(monthly, "r1", "r12", lags = 3, maturity = 12, B = 0)
  system <- test$systems[[1L]]
  core <- spread_system(system$model, test$settings)
  draw <- function(observed, ...) {
    settings <- utils::modifyList(test$settings, list(B = 48L, ...))
    with_seed(1, cross_equation_draws("exact", system, core, settings, 1L, observed))
  }
  full <- draw(NULL)
  for (lanes in offered_lanes()) {
    rough <- with_lanes(lanes, draw(rep(1e3, 3L), only_counts = TRUE))
    expect_equal(rough, full, tolerance = 1e-4)
    expect_gt(mean(abs(rough / full - 1) > 1e-10), 0.5)
  }
  is_rough <- rowSums(draw(rep(1e3, 3L), only_counts = TRUE) == full) == 0
  for (i in 1:3) {
    replicate <- which(is_rough)[10L * i]
    observed <- replace(rep(1e3, 3L), i, full[replicate, i] * (1 + 1e-9))
    expect_identical(draw(observed, only_counts = TRUE)[replicate, ], full[replicate, ])
  }
})

test_that("the test itself keeps all the digits of its draws", {
  run <- function(screen) {
    withr::local_options(cointboot.screen = screen)
    with_seed(1, present_value_test(monthly, "r1", "r12", discount = 0.92, B = 403))
  }
  expect_identical(run(TRUE), run(FALSE))
})
