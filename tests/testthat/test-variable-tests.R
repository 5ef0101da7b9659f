test_that("the Danish statistics are urca's and gretl's", {
  table <- variable_tests(danish_fit(), B = 0)$table
  expect_named(table, c("series", "hypothesis", "statistic", "df", "p_asymptotic", "p_bootstrap"))
  expect_identical(nrow(table), 17L)
  money <- table[table$series == "LRM", ]
  # urca's blrtest(), gretl, urca's alrtest(), gretl
  expect_within(money$statistic, c(16.23225, 7.948069, 9.842345, 1.545544), 5e-6)
  expect_equal(table$p_asymptotic, 1 - pchisq(table$statistic, table$df))
  expect_true(all(is.na(table$p_bootstrap)))
  expect_identical(variable_tests(danish_fit(1), B = 0, series = "IDE")$table$df, c(1L, 3L, 1L, 3L))
})

plain_variable_statistic <- function(z, rank, series, hypothesis, is_term) {
  trace <- function(r0, r1, rank) {
    values <- textbook_eigen(r0, r1)$values
    -nrow(r0) * sum(log(1 - values[seq_along(values) > rank]))
  }
  gain <- function(r0, r1) trace(r0, r1, 0L) - trace(r0, r1, rank)
  is_row <- colnames(z$r1) == series
  own <- z$r0[, colnames(z$r0) == series, drop = FALSE]
  others <- z$r0[, colnames(z$r0) != series, drop = FALSE]
  if (hypothesis == "unit_vector") {
    return(trace(others, z$r1, rank - 1L) - trace(z$r0, z$r1, rank))
  }
  gain(z$r0, z$r1) - switch(hypothesis,
    exclusion = gain(z$r0, z$r1[, !is_row]),
    weak_exogeneity = gain(purged(others, own), purged(z$r1, own)),
    stationarity = {
      span <- z$r1[, is_row | is_term, drop = FALSE]
      span <- qr.Q(qr(span))
      deviance <- function(weights) {
        first <- span %*% weights
        r0 <- purged(z$r0, first)
        r1 <- svd(purged(z$r1, first))$u[, -ncol(z$r1)]
        rest <- textbook_eigen(r0, r1)$values[seq_len(rank - 1L)]
        nrow(r0) * (log_det(r0) - log_det(z$r0) + sum(log(1 - rest)))
      }
      -min(apply(diag(ncol(span)), 2L, function(start) {
        optim(start, deviance, method = "BFGS", control = list(reltol = 1e-13))$value
      }))
    }
  )
}

# Restricted estimates have tests of their own, so here the package finds them.
plain_variable_process <- function(z, fit, hypothesis, weakening) {
  model <- fit$model
  # A sample's padded rows and chosen order, with the terms that the replicates are fitted with
  model[c("series", "lags")] <- list(z$y[(z$rows[1L] - z$lags):nrow(z$y), ], z$lags)
  model$lag_choice <- NULL
  restriction <- variable_restriction(fit, "LRM", hypothesis)
  null <- vecm_cpp(core_model(model), core_restriction(restriction))
  free <- fit$rank * (length(model$eigenvalues) + ncol(z$z1) - fit$rank) - sum(restriction$df)
  alpha <- plain_weaker_alpha(z, null$alpha, null$beta, null$residuals, weakening * free)
  slopes <- ols(z$z2, z$z0 - z$z1 %*% tcrossprod(null$beta, alpha))
  plain_process(z, model, slopes, alpha, null$beta)
}

test_that("statistics and both levels of replicates are those of plain R, for every kind of fit", {
  for (fit in fits_of_every_kind()) {
    model <- fit$model
    test <- with_seed(1, variable_tests(fit, B = 2, level = 0.4, series = "LRM"))
    keys <- with_seed(1, replicate(4L, draw_key()))
    is_term <- grepl("constant|trend|kink", long_run_names(model))
    data <- plain_design(model$series, replace(model, "lag_choice", list(NULL)))
    for (i in 1:4) {
      hypothesis <- test$table$hypothesis[i]
      weakening <- if (hypothesis == "stationarity") 1 / 3 else 1
      plain <- function(z) plain_variable_statistic(z, fit$rank, "LRM", hypothesis, is_term)
      draw <- function(z, level, b) {
        process <- plain_variable_process(z, test$fit, hypothesis, weakening * (level == 1L))
        plain_design(level_sample(process, model, keys[, i], level, b), model)
      }
      first <- lapply(1:2, draw, z = data, level = 1L)
      expected <- lapply(list(first, Map(draw, first, 2L, 1:2)), sapply, plain)
      expect_within(test$table$statistic[i], plain(data), 1e-5)
      expect_within(test$draws[, i], expected[[1L]], 1e-5)

      restriction <- variable_restriction(test$fit, "LRM", hypothesis)
      row <- with_seed(1, {
        stats::runif(2L * (i - 1L))
        test_under_null(test$fit, restriction, test$settings, new_execution(1L, "Test"), weakening)
      })
      expect_within(row$second_draws, expected[[2L]], 1e-4)
      p <- fast_double_p_values(expected[[1L]], expected[[2L]], plain(data))
      expect_equal(test$table$p_bootstrap[i], p[1L])
    }
  }
})

test_that("each row is a test against the free model, on any number of threads", {
  fit <- danish_fit(2, "LRM = -LRY")
  run <- function(...) with_seed(1, variable_tests(fit, 99, hypothesis = "weak_exogeneity", ...))
  test <- run(threads = 1)
  expect_identical(run(threads = 2), test)
  single <- restriction_test(danish_fit(), alpha = "LRM", B = 0)
  expect_equal(test$table$statistic[1L], single$statistic)
  above <- rowSums(t(test$draws) > test$table$statistic)
  expect_equal(run(fast_double = FALSE)$table$p_bootstrap, (1 + above) / 100)
  expect_match(printed(test), "Bootstrap: fast double, Rademacher wild")
  expect_match(printed(test), "own restrictions are not imposed")
})

test_that("the units and the order of the series change nothing", {
  changed <- sweep(danish() + 3, 2L, c(1e6, 1, 1e-6, -3), "*")[, c(3L, 1L, 4L, 2L)]
  run <- function(y) {
    with_seed(1, variable_tests(danish_fit(y = y), B = 19, series = "IBO"))[c("table", "draws")]
  }
  expect_equal(run(changed), run(danish()), tolerance = 1e-5)
})

test_that("the conclusion names the series that each null is kept for", {
  text <- printed(variable_tests(danish_fit(), B = 0))
  expect_match(text, "Every test of exclusion rejects. Stationarity is not rejected for IDE[.]")
  expect_match(text, "no evidence that LRY or IBO adjusts.*Shocks to LRM, LRY or IDE may")
  weak <- new_table(series = c("a", "b", "a"), hypothesis = rep(names(variable_nulls)[4:3], 2:1))
  expect_identical(grouped_labels(weak), c("a unit vector (of a and b)", "weak exogeneity (of a)"))
})

test_that("a partial system tests what it can, and the rest is refused", {
  partial <- function(rank) vecm(danish(), rank, weakly_exogenous = c("IBO", "IDE"))
  table <- variable_tests(partial(1), B = 0)$table
  expect_identical(table$hypothesis[table$series == "IBO"], "exclusion")
  expect_identical(table$df[table$series == "LRM"], c(1L, 3L, 1L, 1L))
  expect_match(printed(variable_tests(partial(2), B = 0)), "alpha cannot be tested")
  expect_refusal(variable_tests(partial(2), hypothesis = "unit_vector"), "argument", "No such test")
  expect_refusal(variable_tests(danish_fit(0)), "argument", "no relation")
  expect_refusal(variable_tests(danish_fit(4)), "argument", "every series is stationary")
  expect_refusal(variable_tests(danish_fit(), series = "LRm"), "argument", "mean `LRM`")
  expect_refusal(variable_tests(danish()), "argument", "vecm")
  expect_refusal(variable_tests(danish_fit(), reps = 9), "argument", "reps")
})
