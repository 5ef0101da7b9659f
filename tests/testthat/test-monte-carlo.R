walks <- function(speed = 0) simulate_vecm(60, c(-speed, 0), c(1, -1))
small_rank_test <- function(x) rank_test(x, lags = 1, deterministic = "rconstant", B = 39)

test_that("rates match the t test's known size and power", {
  withr::local_seed(1)
  result <- monte_carlo(
    function(shift) stats::rnorm(20L, shift), stats::t.test, 1500,
    designs = data.frame(shift = c(0, 0.5))
  )
  table <- as.data.frame(result)
  expect_named(table, c("shift", "method", "rejection_rate", "se", "failed", "unstable"))
  exact <- c(0.05, stats::power.t.test(20, 0.5, type = "one.sample", strict = TRUE)$power)
  expect_lt(max(abs(table$rejection_rate - exact) / table$se), 3)
  expect_equal(table$se, sqrt(table$rejection_rate * (1 - table$rejection_rate) / 1500))
})

test_that("the counts equal those of the same tests run one by one", {
  withr::local_seed(2)
  seen <- list()
  test <- function(x) seen[[length(seen) + 1L]] <<- small_rank_test(x)
  generate <- function() simulate_vecm(30, gamma = 0.95, series = 2)
  result <- monte_carlo(generate, test, 60, 0.1, keep = TRUE)
  column <- function(name) t(vapply(seen, function(x) x$table[[name]], seen[[1L]]$table[[name]]))
  rows <- result$table$method == "bootstrap"
  expect_equal(result$table$case[rows], c("rank 0", "rank 1"))
  expect_equal(result$p_values[, rows], column("p_bootstrap"))
  expect_equal(result$table$rejection_rate[rows], colMeans(column("p_bootstrap") <= 0.1))
  expect_equal(result$distribution[rows, 250L], colMeans(column("p_bootstrap") <= 0.25))
  expect_equal(result$table$unstable[rows], colSums(!column("stable")))
  expect_gt(sum(result$table$unstable[rows]), 0L)
  expect_equal(
    result$table$failed[result$table$method == "bartlett"], colSums(is.na(column("p_bartlett")))
  )
  selected <- result$ranks[result$ranks$method == "bootstrap" & !is.na(result$ranks$rank), ]
  expect_equal(selected$share, tabulate(vapply(seen, `[[`, 1L, "rank") + 1L, 3L) / 60)
})

test_that("designs share their random numbers, and a p-value at the level rejects", {
  result <- monte_carlo(
    function(name) stats::runif(1L), function(u) list(a = c(u = u), b = c(edge = 0.05)), 20,
    designs = data.frame(name = factor(c("one", "two"))), keep = TRUE
  )
  expect_equal(result$table$test, c("a", "b", "a", "b"))
  expect_identical(result$p_values[, 1L], result$p_values[, 3L])
  expect_equal(result$table$rejection_rate[2L], 1)
  expect_equal(result$distribution[2L, 49:50], c(0, 1))
})

test_that("failures and warnings are counted, never dropped", {
  withr::local_seed(3)
  drawn <- numeric()
  test <- function(u) {
    drawn <<- c(drawn, u)
    if (u < 0.2) stop("too small")
    if (u > 0.9) warning("too large")
    c(sure = u, unsure = if (u < 0.5) NA else u)
  }
  expect_warning(
    result <- monte_carlo(function() stats::runif(1L), test, 200, 0.6), "too small",
    class = "cointboot_warning_failed_samples"
  )
  expect_equal(result$table$failed, c(sum(drawn < 0.2), sum(drawn < 0.5)))
  expect_equal(result$table$rejection_rate[1L], mean(drawn[drawn >= 0.2] <= 0.6))
  expect_equal(glance(result)$errors, sum(drawn < 0.2))
  expect_equal(glance(result)$warnings, sum(drawn > 0.9))
  expect_output(print(result), "gave a warning. First: too large")

  expect_warning(partly <- monte_carlo(function(p) p, \(p) if (p > 0.5) stop("no") else p, 5,
    designs = data.frame(p = c(0.9, 0.01))
  ))
  expect_equal(partly$table$failed, c(5L, 0L))
  expect_equal(partly$table$rejection_rate, c(NA, 1))
})

test_that("a test that fails in one design leaves the next design its own sample", {
  run <- withr::with_seed(1, suppressWarnings(monte_carlo(
    function(fails) list(p = runif(1L), fails = fails),
    function(x) if (x$fails && x$p < 0.5) stop("low") else x$p,
    reps = 40, designs = data.frame(fails = c(TRUE, FALSE)), keep = TRUE
  )))
  p <- run$p_values[, 2L]
  expect_identical(run$p_values[, 1L], replace(p, p < 0.5, NA))
  expect_identical(run$table$failed, c(sum(p < 0.5), 0L))
})

test_that("a broken experiment is refused with its cause", {
  refused <- function(code, cause) expect_error(code, class = paste0("cointboot_error_", cause))
  refused(monte_carlo(walks(), small_rank_test), "argument")
  refused(monte_carlo(walks, small_rank_test, 0), "argument")
  refused(monte_carlo(walks, small_rank_test, designs = data.frame(sped = 1)), "argument")
  refused(monte_carlo(function(rank) 1, identity, designs = data.frame(rank = 1)), "names")
  refused(monte_carlo(function() stop("no data"), identity, 3), "generate")
  refused(monte_carlo(walks, function(x) stop("no test"), 3), "all_failed")
  for (value in list(NULL, TRUE, 2, c(0.1, 0.2), list(0.1), johansen(walks()))) {
    refused(monte_carlo(walks, function(x) value, 3), "outcome")
  }
})

test_that("the result is the same on workers and from a checkpoint, and does not grow", {
  run <- function(reps = 40, ...) {
    withr::with_seed(4, monte_carlo(walks, small_rank_test, reps, ...))
  }
  designs <- data.frame(speed = c(0, 0.3))
  expected <- run(designs = designs, keep = TRUE)
  folder <- withr::local_tempdir()
  expect_identical(run(designs = designs, keep = TRUE, checkpoint = folder), expected)
  expect_message(again <- run(designs = designs, keep = TRUE, checkpoint = folder), "40 of 40")
  expect_identical(again, expected)
  expect_error(run(level = 0.1, designs = designs, keep = TRUE, checkpoint = folder), "`level`")
  size <- function(reps) utils::object.size(monte_carlo(\() stats::runif(1L), identity, reps))
  expect_equal(size(2000), size(10))

  local_plan("multisession")
  expect_identical(run(designs = designs, keep = TRUE), expected)
})

test_that("results print within 80 columns, and plot", {
  withr::local_seed(5)
  withr::local_pdf(NULL)
  power <- monte_carlo(walks, small_rank_test, 10, designs = data.frame(speed = c(0, 0.5)))
  lines <- utils::capture.output(print(power), print(summary(power)))
  expect_lte(max(nchar(lines)), 80L)
  expect_match(lines, "0.5  rank 0  bootstrap", all = FALSE)
  expect_match(lines, "Rank selected", all = FALSE)
  expect_silent(plot(power))
  expect_silent(plot(power, type = "discrepancy"))

  restriction <- function(x) restriction_test(vecm(x, 1, lags = 1), beta = c(1, -1), B = 19)
  size <- monte_carlo(function() walks(0.5), restriction, 5)
  expect_equal(size$table$case[size$table$method == "fdb1"], c("restricted", "unrestricted"))
  expect_silent(plot(size))
  expect_error(plot(size, type = "power"), class = "cointboot_error_argument")
})
