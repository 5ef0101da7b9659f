test_that("the statistics are the reference values", {
  table <- causality_test(canadian_fit(), "e", "U", B = 0)$table
  expect_named(table, c("hypothesis", "statistic", "df", "p_asymptotic", "p_bootstrap"))
  # From an independent implementation in plain R
  expect_relative(table$statistic, c(30.64592, 2.210868, 31.09828, 37.71682), 1e-6)
  expect_identical(table$df, c(2L, 1L, 3L, 3L))
  all <- causality_test(canadian_fit(), "e", B = 0)$table
  expect_within(all$statistic[4L], 42.05185, 5e-6)
  expect_identical(all$df, c(6L, 3L, 9L, 9L))
  money <- causality_test(danish_fit(), "IBO", "LRM", B = 0)
  expect_within(unlist(money$table[2L, c("statistic", "df")]), c(12.91548, 1), 5e-6)
  excluded <- restriction_test(danish_fit(), "IBO = 0", B = 0)
  expect_equal(money$exclusion$statistic, excluded$statistic)
})

# Wald's statistic and its degrees of freedom, for rows of weights on each equation's coefficients.
plain_wald <- function(x, y, weights) {
  if (nrow(weights) == 0L) {
    return(c(0, 0))
  }
  coefficients <- ols(x, y)
  omega <- crossprod(y - x %*% coefficients) / nrow(y)
  weights <- kronecker(diag(ncol(y)), weights)
  values <- weights %*% c(coefficients)
  variance <- weights %*% kronecker(omega, chol2inv(qr.R(qr(x, tol = 0)))) %*% t(weights)
  c(crossprod(values, solve(variance, values)), nrow(weights))
}

plain_causality <- function(z, fit, cause, effect) {
  beta <- plain_beta(z, fit)
  rownames(beta) <- colnames(z$z1)
  x <- cbind(z$z2, z$z1 %*% beta)
  short <- diag(ncol(x))[which(colnames(z$z2) %in% cause), , drop = FALSE]
  long <- cbind(matrix(0, 1L, ncol(z$z2)), beta[cause, , drop = FALSE])
  y <- z$z0[, effect, drop = FALSE]
  rows <- z$rows[-1L]
  fixed <- do.call(cbind, fit$model$terms)[-1L, , drop = FALSE]
  levels <- do.call(cbind, c(
    lapply(seq_len(z$lags + 1L), function(lag) z$y[rows - lag, ]),
    list(fixed[, colSums(fixed != 0) > 0, drop = FALSE])
  ))
  tested <- utils::head(which(colnames(levels) == cause), z$lags)
  cbind(
    plain_wald(x, y, short), plain_wald(x, y, long), plain_wald(x, y, rbind(short, long)),
    plain_wald(levels, z$y[rows, effect], diag(ncol(levels))[tested, , drop = FALSE])
  )
}

# The process under a null, by GLS with every restriction as a row of weights on the coefficients.
plain_null_process <- function(z, fit, cause, effect, null, weaken) {
  beta <- plain_beta(z, fit)
  x <- cbind(z$z2, z$z1 %*% beta)
  short <- seq_len(ncol(z$z2))
  pulls <- diag(ncol(x))[setdiff(seq_len(ncol(x)), short), , drop = FALSE]
  of_cause <- diag(ncol(x))[which(colnames(z$z2) == cause), , drop = FALSE]
  series <- diag(ncol(z$z0))
  effects <- series[match(effect, colnames(z$z0)), , drop = FALSE]
  spans <- adjustment_spans(fit$restriction, ncol(series))
  rows <- rbind(
    matrix(0, 0L, ncol(x) * ncol(series)),
    if (null != "long_run") effects %x% of_cause,
    if (null != "short_run") effects %x% (beta[match(cause, colnames(z$z1)), ] %*% pulls),
    do.call(rbind, Map(function(span, i) {
      if (ncol(span) < nrow(span)) t(complement(span)) %x% t(pulls[i, ])
    }, spans, seq_along(spans)))
  )
  free <- ols(x, z$z0)
  variance <- crossprod(purged(z$z0, x)) %x% chol2inv(qr.R(qr(x, tol = 0)))
  impose <- function(start, rows, values = 0) {
    if (nrow(rows) == 0L) {
      return(start)
    }
    size <- sqrt(rowSums((rows %*% variance) * rows))
    gap <- (rows %*% c(start) - values) / size
    rows <- rows / size
    parts <- svd(rows %*% variance %*% t(rows))
    kept <- parts$u[, parts$d > 1e-12, drop = FALSE]
    start - c(variance %*% t(rows) %*% kept %*% (crossprod(kept, gap) / parts$d[parts$d > 1e-12]))
  }
  process <- function(found) {
    plain_process(z, fit$model, found[short, , drop = FALSE], t(pulls %*% found), beta)
  }
  found <- impose(free, rows)
  if (weaken) {
    tested <- if (null != "short_run") causality_test(fit, cause, effect, B = 0)$table$df[2L] else 0
    parameters <- fit$rank * (length(fit$model$eigenvalues) + nrow(beta) - fit$rank) -
      sum(fit$restriction$df) - tested
    alpha <- plain_weaker_alpha(z, t(pulls %*% found), beta, z$z0 - x %*% found, parameters)
    # The best fit with that alpha and the short-run zeros, then the nearest that obeys the null.
    lagged <- rows[rowSums(abs(rows %*% (series %x% t(pulls)))) == 0, , drop = FALSE]
    values <- c(t(alpha), numeric(nrow(lagged)))
    found <- impose(impose(free, rbind(series %x% pulls, lagged), values), rows)
  }
  process(found)
}

test_that("statistics and both levels of replicates are those of plain R, for every kind of fit", {
  for (fit in fits_of_every_kind()) {
    model <- fit$model
    effect <- c("LRM", "LRY")
    test <- with_seed(1, causality_test(fit, "IBO", effect, B = 3, level = 0.25))
    data <- plain_design(model$series, replace(model, "lag_choice", list(NULL)))
    observed <- plain_causality(data, fit, "IBO", effect)
    made <- which(observed[2L, ] > 0)
    expect_equal(test$table$df, observed[2L, ])
    expect_relative(test$table$statistic[made], observed[1L, made], 1e-6)
    on_scale <- function(z) {
      found <- plain_causality(z, fit, "IBO", effect)
      p <- ifelse(found[2L, ] > 0, pchisq(found[1L, ], found[2L, ], lower.tail = FALSE), 1)
      qchisq(p, observed[2L, ], lower.tail = FALSE)
    }

    nulls <- unique(causality_nulls[made])
    keys <- with_seed(1, sapply(nulls, function(null) draw_key()))
    question <- causality_question(fit, test$settings)
    for (null in nulls) {
      draw <- function(z, level, b) {
        process <- plain_null_process(z, fit, "IBO", effect, null, weaken = level == 1L)
        plain_design(level_sample(process, model, keys[, null], level, b), model)
      }
      first <- lapply(1:3, draw, z = data, level = 1L)
      expected <- lapply(list(first, Map(draw, first, 2L, 1:3)), sapply, on_scale)
      source <- causality_null_fit(fit, question, null, weaken = TRUE)
      job <- replace(causality_job(fit, source, null, test$settings), "B", 3L)
      job$draws$key <- job$second_level$draws$key <- keys[, null]
      second <- causality_values(fit, question, job, new_execution(1L, "Test"))$second
      for (i in intersect(made, which(causality_nulls == null))) {
        expect_within(test$draws[, i], expected[[1L]][i, ], 1e-4)
        found <- on_observed_scale(second, question, names(causality_nulls)[i], model$lags)
        expect_within(found, expected[[2L]][i, ], 1e-4)
        p <- fast_double_p_values(expected[[1L]][i, ], expected[[2L]][i, ], observed[1L, i])
        expect_equal(test$table$p_bootstrap[i], p[1L])
      }
    }
  }
})

test_that("the single bootstrap has the same first level, and is what an older result reruns", {
  run <- function(...) with_seed(1, causality_test(danish_fit(), "IDE", "LRM", B = 39, ...))
  single <- run(fast_double = FALSE)
  expect_identical(single$draws, run()$draws)
  above <- rowSums(t(single$draws) > single$table$statistic)
  expect_equal(single$table$p_bootstrap, unname(1 + above) / 40)
  expect_match(printed(run()), "Bootstrap: fast double, Rademacher wild")
  older <- single
  older$settings$fast_double <- NULL
  expect_identical(printed(older), printed(single))
  expect_match(printed(older), "Bootstrap: Rademacher wild")
  expect_identical(with_seed(1, rerun(older, older$fit$model, 1L))$table, single$table)
  expect_refusal(run(fast_double = NA), "argument", "fast_double")
})

test_that("with a diagonal variance, each null process is least squares under its null", {
  fit <- danish_fit()
  z <- plain_design(danish(), fit$model)
  question <- causality_question(fit, list(cause = "IBO", effect = "LRM"))
  relations <- z$z1 %*% fit$beta
  without_cause <- list(
    short = z$z2[, colnames(z$z2) != "IBO"],
    long = relations %*% complement(t(fit$beta["IBO", , drop = FALSE]))
  )
  regressors <- list(
    short_run = cbind(without_cause$short, relations), long_run = cbind(z$z2, without_cause$long),
    joint = do.call(cbind, without_cause)
  )
  for (null in names(regressors)) {
    source <- causality_null_fit(fit, question, null, omega = diag(diag(fit$omega)))
    expect_within(source$residuals[, 1L], purged(z$z0, regressors[[null]])[, 1L], 1e-9)
    expect_within(source$residuals[, -1L], fit$residuals[, -1L], 1e-9)
    expect_within(follow_shocks(vecm_process(source)), danish()[-(1:2), ], 1e-8)
    plain <- list(alpha = source$alpha, beta = fit$beta, gamma = t(source$gamma[[1L]]))
    roots <- Mod(textbook_roots(plain, 4L))
    expect_equal(source$largest_root, max(roots[abs(roots - 1) > 1e-7]))
  }
  three <- canadian_fit()
  expect_equal(
    largest_free_root(three$alpha, three$beta[1:4, , drop = FALSE], do.call(cbind, three$gamma)),
    Mod(three$roots[4L])
  )
})

test_that("what the fit imposes is not counted", {
  df <- function(fit, ...) causality_test(fit, ..., B = 0)$table$df
  expect_identical(df(danish_fit(), c("IBO", "IDE", "LRY")), c(3L, 2L, 5L, 6L))
  expect_identical(df(danish_fit(2, alpha = "LRY"), "IBO"), c(3L, 2L, 5L, 6L))
  expect_identical(df(danish_fit(2, "IBO = -IDE"), c("IBO", "IDE"), "LRM"), c(2L, 1L, 3L, 4L))
  expect_identical(df(danish_fit(0), "IBO", "LRM"), c(1L, 0L, 1L, 2L))
  expect_identical(df(danish_fit(4), "IBO", "LRM"), c(1L, 1L, 2L, 2L))
  # IDE is only in the second relation, to which money does not adjust.
  fit <- fits_of_every_kind()$restricted
  test <- with_seed(1, causality_test(fit, "IDE", "LRM", B = 19))
  expect_identical(is.na(test$table$p_bootstrap), c(FALSE, TRUE, FALSE, FALSE))
  expect_equal(test$table$statistic[3L], test$table$statistic[1L])
  expect_match(printed(test), "already rules out causality through the relations")
  expect_match(printed(causality_test(danish_fit(lags = 1), "IBO", B = 0)), "no short run to test")
  expect_plots(test)
})

test_that("the units, the order of the series and the threads change nothing", {
  changed <- sweep(danish() + 3, 2L, c(1e6, 1, 1e-6, -3), "*")[, c(3L, 1L, 4L, 2L)]
  run <- function(y, threads) {
    with_seed(1, causality_test(danish_fit(y = y), c("IBO", "IDE"), B = 19, threads = threads))
  }
  expect_identical(run(danish(), 2), run(danish(), 1))
  expect_equal(run(changed, 1)$draws, run(danish(), 1)$draws, tolerance = 1e-6)
})

test_that("the conclusion is in words, and bad questions are refused", {
  fit <- canadian_fit()
  expect_match(
    printed(causality_test(fit, "e", B = 0)),
    "finds that the past of e helps to predict prod, U or rw.*e may be left out.*in doubt"
  )
  expect_refusal(causality_test(fit), "argument", "`cause` is missing")
  expect_refusal(causality_test(fit, "u"), "argument", "must name one or more of")
  expect_refusal(causality_test(fit, 2), "argument", "not 2")
  expect_refusal(causality_test(fit, "e", c("U", "e")), "argument", "both name `e`")
  expect_refusal(causality_test(fit, colnames(fit$omega)), "argument", "every series")
  expect_refusal(causality_test(vecm(danish()[1:16, ], 1), "IBO"), "too_few_rows", "3 more rows")
})
