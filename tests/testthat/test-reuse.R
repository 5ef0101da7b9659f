forget <- function() rm(list = ls(recent_calls), envir = recent_calls)

test_that("a call gives the same after others as it does alone", {
  x <- as.matrix(us_yields[1:80, c("r3", "r12", "r120")], rownames.force = FALSE)
  dated <- us_yields[c("date", "r3", "r120")]
  pulse <- function(row) cbind(pulse = as.numeric(1:80 == row))
  calls <- alist(
    rank_test(x, B = 19), rank_test(x[80:1, ], B = 19), rank_test(x[-1L, ], B = 19),
    rank_test(x[, 3:1], B = 19), rank_test(x, B = 19, level = 0.1), rank_test(x, rank = 1, B = 19),
    rank_test(x, lags = NULL, B = 19), rank_test(x[80:1, ], lags = NULL, B = 19),
    rank_test(x, exogenous = pulse(9), B = 0), rank_test(x, exogenous = pulse(30), B = 0),
    rank_test(x, B = 19, control = boot_control(B1 = 9)),
    rank_test(dated[1:80, ], breaks = "1950-01", deterministic = "rconstant", B = 0),
    rank_test(dated[5:84, ], breaks = "1950-01", deterministic = "rconstant", B = 0),
    simulate_vecm(9, gamma = 0.5, series = 2), simulate_vecm(9, gamma = 0.4, series = 2),
    simulate_vecm(9, gamma = 0.5, series = 2, constant = 1, burn_in = 2)
  )
  run <- function(call) withr::with_seed(1, suppressMessages(eval(call)))
  alone <- lapply(calls, function(call) {
    forget()
    run(call)
  })
  expect_identical(lapply(calls, run), alone)
  expect_identical(lapply(rev(calls), run), rev(alone))
})

test_that("a repeated call is checked and warned of again", {
  x <- as.matrix(us_yields[1:80, c("r3", "r120")], rownames.force = FALSE)
  for (turn in 1:2) {
    expect_warning(rank_test(x, B = 5), class = "cointboot_warning_few_replicates")
    expect_error(rank_test(x, rank = 2), class = "cointboot_error_argument")
  }
  model <- johansen(x)
  rank_test(model, B = 19)
  expect_error(johansen(replace(x, 40L, NA)), class = "cointboot_error_missing")
  expect_error(johansen(replace(x, 1:80, x[, 2L])), class = "cointboot_error_collinear")
  withr::local_options(cointboot.max_memory = 1000)
  expect_error(johansen(x), class = "cointboot_error_limit")
  expect_error(rank_test(model, B = 19), class = "cointboot_error_limit")
})

test_that("a kept plan follows the options", {
  x <- as.matrix(us_yields[1:80, c("r3", "r120")], rownames.force = FALSE)
  rank_test(x, B = 19)
  for (option in rank_options) {
    wrong <- stats::setNames(list("wrong"), option)
    expect_refusal(withr::with_options(wrong, rank_test(x, B = 19)), "argument", option)
  }
})

test_that("a table that is changed in place does not change later results", {
  skip_if_not_installed("data.table")
  x <- as.matrix(us_yields[1:80, c("r3", "r120")], rownames.force = FALSE)
  expected <- rank_test(x, B = 0)
  test <- rank_test(x, B = 0)
  for (table in list(test$table, test$model$table)) {
    data.table::set(table, 1L, "parameters", 0L)
    data.table::setnames(table, "loglik", "other")
  }
  expect_identical(test$model$table$other, expected$model$table$loglik)
  expect_identical(rank_test(x, B = 0), expected)
  expect_gt(min(expected$model$table$parameters), 0L)
})

test_that("a few small calls are kept, and not run again", {
  forget()
  runs <- 0L
  zeros <- function(n) {
    runs <<- runs + 1L
    numeric(n)
  }
  for (n in c(1:16, 1:16)) reuse(zeros, n)
  expect_identical(runs, 16L)
  for (n in c(17L, 1L, 200000L, 200000L)) reuse(zeros, n)
  expect_identical(runs, 20L)
})
