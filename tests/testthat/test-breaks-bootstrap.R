# The bootstraps of models with breaks, of partial systems, and of both at once.

regime_cases <- list(
  list(lags = 2L, deterministic = "rconstant", breaks = 37L),
  list(lags = 3L, deterministic = "rtrend", breaks = c(20L, 37L)),
  list(lags = 2L, deterministic = "rconstant", given = 3:4),
  list(lags = 1L, deterministic = "constant", breaks = 30L, given = 1L),
  list(lags = 2L, deterministic = "rtrend", breaks = 37L, given = c(2L, 4L))
)

regime_model <- function(y, case) {
  johansen(
    y, case$lags, case$deterministic,
    breaks = case$breaks, weakly_exogenous = colnames(y)[case$given]
  )
}

test_that("the replicates are those of a plain version on the same draws", {
  y <- danish()
  for (case in regime_cases) {
    terms <- regime_terms(nrow(y), case$lags, case$deterministic, case$breaks)
    for (rank in 0:1) {
      resample <- c("wild", "iid")[rank + 1L]
      fit <- two_block_fit(y, case$lags, terms, case$given, rank)
      # The engine's stream for a rank's first level
      draws <- new_draws(resample, with_seed(1, draw_key()), rank * 2^16)
      resampler <- textbook_resampler(nrow(fit$residuals), draws, 9L)
      expected <- vapply(1:9, function(b) {
        sample <- two_block_sample(y, case$lags, terms, fit, resampler(fit$residuals, b))
        two_block_fit(sample, case$lags, terms, case$given, rank)$trace
      }, 1)
      test <- with_seed(1, rank_test(
        regime_model(y, case),
        rank = rank, bootstrap = "restricted", resample = resample, B = 9, level = 0.1
      ))
      expect_relative(c(test$table$statistic, test$draws), c(fit$trace, expected))
    }
  }
})

test_that("the recursion rebuilds the data from the residuals", {
  y <- danish()
  for (case in regime_cases) {
    process <- vecm_process(vecm(regime_model(y, case), 1))
    expect_within(simulate_process(process, new_draws("given")), y[-seq_len(case$lags), ], 1e-10)
  }
})

test_that("the rank and restriction tests hold their size", {
  skip_on_cran()
  withr::local_seed(1L)
  designs <- list(
    list(breaks = 61L), list(weakly_exogenous = "x2"), list(breaks = 61L, weakly_exogenous = "x2")
  )
  for (design in designs) {
    p <- replicate(400L, {
      y <- adjusting_sample(100L, design$breaks)
      model <- do.call(johansen, c(list(y, 2, "rconstant"), design))
      ranks <- rank_test(model, rank = 1, B = 99, control = boot_control(B1 = 49), threads = 1)
      restriction <- restriction_test(
        vecm(model, 1), c("y = -x1", "x2 = 0"),
        basis = "restricted", B = 99, threads = 1, fast_double = FALSE
      )
      c(ranks$table$p_bootstrap, restriction$p_value)
    })
    expect_share(rowMeans(p <= 0.05), 400L, 0.05)
  }
})
