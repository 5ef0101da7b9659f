rank_draws <- function(key, resample, rank, stage) {
  new_draws(resample, key, rank * 65536 + stage)
}

# Cavaliere, Taylor and Trenkler's Algorithm 2, step 2.
textbook_bias <- function(y, spec, fit, draws, control) {
  p <- ncol(y)
  resampler <- textbook_resampler(nrow(fit$residuals), draws, control$B1)
  refits <- lapply(seq_len(control$B1), function(b) {
    sample <- textbook_recursion(
      y, spec, fit, resampler(fit$residuals, b), control$recursion == "zero"
    )
    textbook_fit(sample, spec, ncol(fit$beta))
  })
  average <- function(f) Reduce(`+`, lapply(refits, f)) / control$B1
  bias <- list(gamma = average(function(refit) refit$gamma) - fit$gamma, alpha = 0 * fit$alpha)
  if (control$correct_alpha) {
    r1 <- textbook_design(y, spec)$r1
    terms <- r1[, -seq_len(p), drop = FALSE]
    levels <- r1[, seq_len(p)] - terms %*% ols(terms, r1[, seq_len(p)])
    beta <- fit$beta[seq_len(p), , drop = FALSE]
    normaliser <- crossprod(levels) %*% beta %*% solve(crossprod(levels %*% beta))
    normalised <- function(refit) refit$alpha %*% crossprod(refit$beta[seq_len(p), ], normaliser)
    bias$alpha <- average(normalised) - fit$alpha
  }
  bias
}

textbook_correct <- function(y, spec, fit, bias, share = 1) {
  z <- textbook_design(y, spec)
  fit$gamma <- fit$gamma - share * bias$gamma
  fit$alpha <- fit$alpha - share * bias$alpha
  fit$phi <- ols(z$free, z$z0 - z$z1 %*% fit$beta %*% t(fit$alpha) - z$lagged %*% fit$gamma)
  fit
}

textbook_rank_test <- function(y, spec, rank, key, bootstrap = "restricted", resample = "wild",
                               statistic = "trace", B = 11L, control = boot_control(B1 = 9L)) {
  fit <- textbook_fit(y, spec, rank)
  bias <- list(gamma = 0, alpha = 0)
  if (bootstrap == "swensen") {
    kept <- c("gamma", "phi", "residuals")
    fit[kept] <- textbook_fit(y, spec, ncol(y))[kept]
  } else if (bootstrap == "bias_corrected") {
    bias <- textbook_bias(y, spec, fit, rank_draws(key, resample, rank, 1), control)
    fit <- textbook_correct(y, spec, fit, bias)
  }
  first <- textbook_resampler(nrow(fit$residuals), rank_draws(key, resample, rank, 0), B)
  second <- textbook_resampler(nrow(fit$residuals), rank_draws(key, resample, rank, 2), B)
  zero <- control$recursion == "zero"
  vapply(seq_len(B), function(b) {
    sample <- textbook_recursion(y, spec, fit, first(fit$residuals, b), zero)
    result <- textbook_statistic(sample, spec, rank, statistic)
    if (!control$fast_double) {
      return(result)
    }
    refit <- textbook_correct(sample, spec, textbook_fit(sample, spec, rank), bias)
    again <- textbook_recursion(sample, spec, refit, second(refit$residuals, b), zero)
    c(result, textbook_statistic(again, spec, rank, statistic))
  }, numeric(1L + control$fast_double))
}

expect_textbook_draws <- function(y, spec, rank, bootstrap = "restricted", resample = "wild",
                                  statistic = "trace", ...) {
  control <- utils::modifyList(
    boot_control(B1 = 9L, recursion = "observed", fast_double = FALSE), list(...)
  )
  expected <- textbook_rank_test(
    y, spec, rank, with_seed(1, draw_key()), bootstrap, resample, statistic, 11L, control
  )
  for (lanes in offered_lanes()) {
    test <- with_lanes(lanes, with_seed(1, rank_test(
      fit_spec(y, spec),
      rank = rank, statistic = statistic, bootstrap = bootstrap, resample = resample, B = 11L,
      level = 0.1, control = control
    )))
    expect_relative(t(cbind(test$draws, test$second_draws)), expected)
  }
}

test_that("the lanes match the textbook in every model, at every rank and width", {
  for (spec in model_specs()) {
    for (rank in 0:3) expect_textbook_draws(danish(), spec, rank)
    expect_textbook_draws(danish(), spec, 1L, "bias_corrected", "iid", "eigen")
    expect_textbook_draws(danish(), spec, 1L, "bias_corrected", correct_alpha = TRUE)
    expect_textbook_draws(danish(), spec, 2L, "swensen", "rademacher")
    expect_textbook_draws(danish(), spec, 1L, "bias_corrected", "mammen", fast_double = TRUE)
  }
})

test_that("so do the zero recursion and the second level's resampling", {
  for (spec in model_specs()[c(1L, 2L, 4L)]) {
    expect_textbook_draws(danish(), spec, 1L, "bias_corrected", recursion = "zero")
    expect_textbook_draws(
      danish(), spec, 0L, resample = "iid", recursion = "zero", fast_double = TRUE
    )
  }
})

test_that("so do samples of several windows, from 1 to 13 series", {
  for (p in c(1L, 2L, 3L, 5L, 6L, 7L, 8L, 9L, 13L)) {
    y <- with_seed(p, persistent_walks(270L, p, 0.3))
    spec <- list(lags = 1L + p %% 4L, deterministic = "rtrend")
    expect_textbook_draws(y, spec, p %/% 3L, fast_double = p %in% c(3L, 9L))
  }
})

# Householder QR and an SVD, which do not square the condition number.
careful_draws <- function(y, spec, rank) {
  test <- with_seed(1, rank_test(
    fit_spec(y, spec),
    rank = rank, bootstrap = "restricted", resample = "wild", B = 19L,
    control = boot_control(fast_double = FALSE)
  ))
  process <- vecm_process(vecm(test$model, rank))
  samples <- simulate_process(process, rank_draws(with_seed(1, draw_key()), "wild", rank, 0), 19L)
  expected <- apply(samples, 3L, function(sample) {
    z <- textbook_design(rbind(y[seq_len(spec$lags), ], sample), spec)
    sines <- svd(qr.resid(qr(z$r1, tol = 0), qr.Q(qr(z$r0, tol = 0))))$d
    -2 * nrow(sample) * sum(log(sines[seq_len(ncol(y) - rank)]))
  })
  list(test = test, expected = expected)
}

test_that("near-I(2), explosive and badly scaled samples stay within 1e-8 of QR", {
  walks <- with_seed(1, persistent_walks(150L, 3L, 0))
  explosive <- walks
  explosive[, 1L] <- stats::filter(c(0, diff(walks[, 1L])), 1.09, "recursive")
  explosive[, 2L] <- explosive[, 2L] + explosive[, 1L]
  cases <- list(
    near_i2 = with_seed(1, persistent_walks(500L, 3L, 0.995)), explosive = explosive,
    scaled = (walks + 1000) %*% diag(c(1e12, 1, 1e-12))
  )
  for (lanes in offered_lanes()) {
    for (name in names(cases)) {
      spec <- list(lags = 2L, deterministic = "constant")
      result <- with_lanes(lanes, careful_draws(cases[[name]], spec, 1L))
      expect_relative(result$test$draws, result$expected)
      expect_equal(sum(result$test$failed), 0)
      if (name == "explosive") expect_gt(result$test$redone, 0)
    }
  }
})

test_that("replicates that explode beyond rescue are counted and reported", {
  # Swensen's process at too low a rank can explode although the data do not (CRT, footnote 4).
  y <- matrix(0, 1000L, 2L)
  shocks <- with_seed(1, matrix(rnorm(2000L), 1000L))
  for (t in 3:1000) {
    change <- matrix(c(0.8, 0.3, 0.3, 0.8), 2L) %*% (y[t - 1L, ] - y[t - 2L, ])
    y[t, ] <- y[t - 1L, ] - c(0.4 * y[t - 1L, 1L], 0) + change + shocks[t, ]
  }
  expect_warning(
    test <- with_seed(1, rank_test(y, bootstrap = "swensen", B = 99)), "of 198 replicates failed",
    class = "cointboot_warning_failed_replicates"
  )
  expect_equal(unname(test$failed), unname(colSums(is.na(test$draws))))
  expect_equal(test$table$stable, c(FALSE, TRUE))
  expect_match(printed(test), "replicates failed")

  stop_rule <- boot_control(roots = "stop", fast_double = FALSE)
  expect_refusal(rank_test(y, bootstrap = "swensen", control = stop_rule), "unstable", "At rank 0")
})

test_that("switching and shrinking follow the paper when the correction breaks the roots", {
  y <- with_seed(1, persistent_walks(50L, 4L, 0.95))
  spec <- list(lags = 2L, deterministic = "rtrend")
  run <- function(bootstrap = "bias_corrected", ...) {
    with_seed(1, rank_test(
      fit_spec(y, spec),
      rank = 0, bootstrap = bootstrap, resample = "wild", B = 19,
      control = boot_control(B1 = 49, fast_double = FALSE, ...)
    ))
  }
  fit <- textbook_fit(y, spec, 0L)
  draws <- rank_draws(with_seed(1, draw_key()), "wild", 0L, 1)
  bias <- textbook_bias(y, spec, fit, draws, boot_control(B1 = 49))
  radius <- function(share) max(Mod(eigen(fit$gamma - share * bias$gamma)$values))
  shares <- cumprod((100:0) / 100)
  expect_true(radius(0) < 1 && radius(1) > 1)

  ignored <- run(roots = "ignore")
  expect_false(ignored$table$stable)
  expect_relative(max(Mod(ignored$bootstrap_roots[[1L]])), radius(1))
  expect_equal(run(roots = "switch")$draws, run("restricted")$draws)
  shrunk <- run(roots = "shrink")
  expect_equal(unname(shrunk$correction), shares[vapply(shares, radius, 1) < 1][1L])
  expect_true(shrunk$table$stable)
  expect_match(printed(shrunk), "correction was reduced")
  expect_refusal(run(roots = "stop"), "unstable", "root outside")
})

test_that("the roots are those of the companion matrix in levels", {
  for (spec in model_specs()) {
    test <- rank_test(fit_spec(danish(), spec), B = 0)
    for (rank in 0:3) {
      expected <- textbook_roots(textbook_fit(danish(), spec, rank), 4L)
      expect_within(sort(Mod(test$roots[[rank + 1L]])), sort(Mod(expected)), 1e-8)
    }
  }
})

test_that("the units, the origin and the order of the series change nothing", {
  y <- danish()
  changed <- sweep(y + 100, 2L, c(1e12, 1, 1e-12, -3), "*")[, c(3L, 1L, 4L, 2L)]
  control <- boot_control(B1 = 49, correct_alpha = TRUE)
  for (resample in names(resample_names)) {
    run <- function(data) {
      with_seed(
        1, rank_test(data, deterministic = "rtrend", resample = resample, B = 49, control = control)
      )
    }
    expect_relative(run(changed)$draws, run(y)$draws, 1e-6)
  }
  expect_relative(run(changed)$table$bartlett_factor, run(y)$table$bartlett_factor)
})

plain_p_values <- function(model, resample, ranks, B) {
  with_seed(1, rank_test(
    model,
    rank = ranks, bootstrap = "restricted", resample = resample, B = B,
    control = boot_control(fast_double = FALSE)
  ))$table$p_bootstrap
}

test_that("bootstrap p-values on the Danish data are an independent program's", {
  reference <- list(
    none = c(.417, .558), rconstant = c(.212, .927), constant = c(.164, .834),
    rtrend = c(.312, .901), trend = c(.172, .734)
  )
  for (case in names(reference)) {
    p <- plain_p_values(johansen(danish(), deterministic = case), "iid", 0:1, 19999)
    expect_share(p, 19999, reference[[case]], 4999)
  }
})

test_that("bootstrap p-values on the Fama-Bliss yields are the thesis's", {
  yields <- paper_data("fama_bliss_yields.csv")[c("R3", "R12", "R36", "R60", "R120")]
  model <- johansen(yields, deterministic = "rconstant")
  # Ours, with 40 times the replicates, stand for the truth.
  expect_share(c(.0020, .1363, .6373), 499, plain_p_values(model, "iid", 2:4, 19999), 19999)
  expect_share(c(.0741, .3146, .8076), 499, plain_p_values(model, "wild", 2:4, 19999), 19999)
})

test_that("the sizes on Cavaliere, Taylor and Trenkler's design are the published ones", {
  control <- boot_control(recursion = "zero", fast_double = FALSE)
  rejected <- with_seed(1, replicate(1000L, {
    model <- johansen(persistent_walks(50L, 4L, 0.8), deterministic = "rtrend")
    p <- function(bootstrap, resample) {
      rank_test(
        model,
        rank = 0, bootstrap = bootstrap, resample = resample, B = 199, control = control,
        threads = 1
      )$table$p_bootstrap
    }
    c(p("restricted", "iid"), p("bias_corrected", "iid"), p("bias_corrected", "normal")) <= 0.05
  }))
  # The errors are Gaussian, so parametric draws should do as well as resampling.
  expect_share(rowMeans(rejected), 1000L, c(0.1058, 0.0458, 0.0458), 5000L)
})
