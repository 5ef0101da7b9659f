test_that("the Canadian statistics are the reference values", {
  test <- constancy_test(canadian_fit(), B = 0)
  expect_named(test$table, c("test", "statistic", "date", "p_bootstrap"))
  # From an independent implementation in plain R
  expect_within(test$table$statistic[1:2], c(1.106799, 1.094972), 1e-6)
  expect_identical(test$table$date[1:2], test$fit$model$time[c(39L, 50L)])
  expect_match(printed(test), "1989Q3.*Only the bootstrap gives")
})

plain_paths <- function(z, fit, trim = 0.2) {
  periods <- nrow(z$r0)
  first <- ceiling(trim * periods)
  relations <- seq_len(fit$rank)
  solution <- textbook_eigen(z$r0, z$r1)
  lambda <- solution$values[relations]
  unit_square <- function(x) x / rep(sqrt(colMeans(x^2)), each = periods)
  v <- unit_square(z$r1 %*% solution$vectors)
  stationary <- v[, relations, drop = FALSE]
  u <- unit_square(stationary - purged(stationary, z$r0))
  influence <- (2 * u * stationary / rep(sqrt(lambda), each = periods) - u^2 - stationary^2) %*%
    (1 / (1 - lambda))
  bandwidth <- floor(4 * (periods / 100)^(2 / 9))
  weights <- pmax(1 - abs(outer(seq_len(periods), seq_len(periods), "-")) / (bandwidth + 1), 0)
  xi <- function(t) {
    # Before a break, its term may add nothing.
    levels <- svd(qr.Q(qr(z$r1))[seq_len(t), ])
    values <- textbook_eigen(z$r0[seq_len(t), ], levels$u[, levels$d > 1e-9])$values[relations]
    sum(log(values / (1 - values)))
  }
  splits <- max(first, 2 * (ncol(z$r0) + ncol(z$r1))):periods
  spread <- sqrt(c(crossprod(influence, weights %*% influence)))

  errors <- purged(z$r0, stationary)
  direction <- solve(crossprod(errors) / periods, t(ols(stationary, z$r0)))
  scores <- errors %*% direction %*% solve(chol(ols(stationary, z$r0) %*% direction))

  fitted <- z$z1 %*% plain_beta(z, fit)
  deviance <- function(added) {
    periods * log_det(purged(z$modelled, cbind(z$z2, z$given, fitted, added)))
  }
  list(
    eigenvalue = splits * abs(vapply(splits, xi, 1) - xi(periods)) / spread,
    nyblom = vapply(first:periods, function(t) {
      sum(crossprod(v[seq_len(t), -relations], scores[seq_len(t), ])^2) / periods
    }, 1),
    alpha = vapply(first:(periods - first), function(t) {
      deviance(NULL) - deviance(purged(fitted, z$free) * (seq_len(periods) > t))
    }, 1)
  )
}

test_that("paths and replicates are those of plain R, for every kind of fit", {
  late_shift <- vecm(danish(), 1, lags = 1, deterministic = "rconstant", breaks = 35)
  for (fit in c(fits_of_every_kind(), list(late_shift))) {
    model <- fit$model
    test <- with_seed(1, constancy_test(fit, B = 3, level = 0.25))
    fixed <- replace(model, "lag_choice", list(NULL))
    observed <- plain_paths(plain_design(model$series, fixed), fit)
    expect_within(test$paths$statistic, unlist(observed), 1e-5)
    samples <- drawn_samples(fit, with_seed(1, draw_key()), 3L, "rademacher", 0.5)
    expected <- vapply(samples, function(y) {
      vapply(plain_paths(plain_design(y, model), fit), max, 1)
    }, numeric(3L))
    expect_within(test$draws, t(expected), 1e-4)
  }
})

test_that("the units and origins of the series, and the threads, change nothing", {
  y <- data_set("Canada")[, c("prod", "e", "U", "rw")]
  run <- function(y, threads = 1) {
    with_seed(1, constancy_test(canadian_fit(y), B = 19, threads = threads))
  }
  expect_identical(run(y, 2), run(y))
  changed <- run((y[, 4:1] - 400) * rep(c(1e6, 1, 1e-6, -3), each = nrow(y)))
  expect_equal(changed[c("paths", "draws")], run(y)[c("paths", "draws")], tolerance = 1e-6)
})

test_that("a change in the adjustment is found, dated, and crosses its critical line", {
  y <- with_seed(1, {
    before <- simulate_vecm(100, c(-0.1, 0), c(1, -1))
    rbind(before, simulate_vecm(100, c(-0.8, 0), c(1, -1), initial = before[100L, , drop = FALSE]))
  })
  test <- with_seed(1, constancy_test(vecm(y, 1, lags = 1), B = 199))
  expect_lt(abs(test$table$date[3L] - 100), 15)
  expect_match(printed(test), "finds a change in.*the adjustment to the relations")
  crosses <- with(test$paths, tapply(statistic > critical, test, any))
  expect_equal(crosses[test$table$test], hypotheses(test)$rejected, ignore_attr = TRUE)
  expect_true(crosses[["alpha"]])
})

test_that("what cannot be tested is left out or refused", {
  full <- with_seed(1, constancy_test(vecm(danish(), 4), B = 19))
  expect_identical(is.na(full$table$p_bootstrap), c(FALSE, TRUE, FALSE))
  expect_match(printed(full), "beta is arbitrary")
  expect_plots(full)
  expect_refusal(constancy_test(danish_fit(0)), "argument", "rank 0")
  expect_refusal(constancy_test(danish_fit(), trim = 20), "argument", "between 0 and 0.5")
  expect_refusal(constancy_test(danish_fit(), trim = 0.03), "too_few_rows", "2 observations at an")
  expect_refusal(constancy_test(danish_fit(), trim = 0.499), "too_few_rows", "no date")
  expect_refusal(constancy_test(vecm(danish()[1:18, ], 1)), "too_few_rows", "more than 16")
})

test_that("the memory that is asked for has room for the longest order of a search", {
  y <- with_seed(1, simulate_vecm(2000, c(-0.3, 0), c(1, -1)))
  chosen <- vecm(y, 1, lags = NULL, max_lags = 20)
  given <- vecm(y, 1, lags = chosen$model$lags)
  old <- options(cointboot.max_memory = 2e6 * chosen_lanes())
  on.exit(options(old))
  expect_s3_class(constancy_test(given, B = 0, threads = 1), "cointboot_constancy_test")
  expect_refusal(constancy_test(chosen, B = 0, threads = 1), "limit", "`threads`")
})

test_that("a rejection that comes with a change in variance says so", {
  notes <- function(size, B = 99) {
    y <- with_seed(1, {
      before <- simulate_vecm(150, c(-0.1, 0), c(1, -1))
      errors <- matrix(stats::rnorm(300L, sd = size), 150L)
      last <- before[150L, , drop = FALSE]
      rbind(before, simulate_vecm(150, c(-1, 0), c(1, -1), errors = errors, initial = last))
    })
    test <- with_seed(1, constancy_test(vecm(y, 1, lags = 1), B = B))
    if (B > 0L) expect_lte(test$table$p_bootstrap[3L], 0.05)
    paste(test$notes, collapse = " ")
  }
  expect_match(notes(4), "variance changed.*reject too often")
  expect_no_match(notes(1), "variance changed")
  expect_no_match(notes(4, B = 0), "variance changed")
})
