# The expected values come from a separate implementation that forms the Kronecker products.

by_rows <- function(rows, ...) matrix(as.numeric(c(...)), rows, byrow = TRUE)

bartlett_designs <- local({
  a <- list(
    alpha = by_rows(3, -.4, .2, .1), beta = by_rows(3, 1, -1, 0), gamma = by_rows(3),
    omega = by_rows(3, 1, .3, -.2, .3, 1.5, .4, -.2, .4, .8)
  )
  c <- list(
    alpha = by_rows(4, -.5, .1, .1, -.4, .2, 0, 0, .2), beta = by_rows(4, 1, 0, 0, 1, -1, 0, 0, -1),
    gamma = by_rows(4), omega = by_rows(4, 1, .3, 0, .2, .3, 1, .2, 0, 0, .2, 1, -.3, .2, 0, -.3, 1)
  )
  with_gamma <- function(design, ...) {
    replace(design, "gamma", list(by_rows(nrow(design$alpha), ...)))
  }
  unrelated <- function(p) {
    list(alpha = by_rows(p), beta = by_rows(p), gamma = diag(0.5, p), omega = diag(p))
  }
  list(
    A = a, B = with_gamma(a, .3, .1, 0, -.1, .2, .1, 0, .2, .4), C = c,
    D = with_gamma(c, .3, 0, .1, 0, .1, .2, 0, 0, 0, -.1, .4, .1, 0, 0, .2, .1),
    E = list(
      alpha = by_rows(2, -.3, .2), beta = by_rows(2, 1, -1),
      gamma = by_rows(2, .4, .1, -.2, 0, -.2, .3, .1, .15), omega = by_rows(2, 1, .5, .5, 2)
    ),
    F = unrelated(4L), G = unrelated(1L)
  )
})

bartlett_case <- function(row) {
  design <- bartlett_designs[[row$design]]
  p <- nrow(design$alpha)
  list(
    terms = bartlett_terms_cpp(design, row$seasons, if (is.null(row$known)) 0L else row$known),
    p = p, r = ncol(design$alpha),
    model = list(
      nobs = row$periods, lags = 1L + ncol(design$gamma) / p, deterministic = row$case,
      season = if (row$seasons > 1L) row$seasons
    )
  )
}

test_that("the trace test's factor has its reference values", {
  cases <- read.table(header = TRUE, colClasses = c(design = "character"), text = "
    design case      seasons periods factor
    A      rconstant 1       50      1.033715
    B      none      1       100     1.043347
    B      constant  1       100     1.044355
    B      rtrend    4       100     1.046073
    D      rtrend    1       100     1.042877
    D      trend     1       100     1.043490
    E      rconstant 1       100     1.030082
    E      constant  1       100     1.160207
    F      rconstant 1       50      1.291169
    G      rtrend    1       50      1.069904")
  for (row in split(cases, seq_len(nrow(cases)))) {
    x <- bartlett_case(row)
    weights <- bartlett_weights(x$p - x$r, x$model)
    terms <- c(1, x$terms[c("c1", "c2")], sum(x$terms[c("c3", "z_permanent")]))
    expect_within(sum(unlist(weights) * terms), row$factor, 1e-6)
  }
})

test_that("the factors for tests on beta have their reference values", {
  cases <- read.table(header = TRUE, text = "
    design case      seasons periods known allowed factor
    A      rconstant 1       50      1     1       1.296137
    A      constant  1       100     0     2       1.194262
    B      none      1       100     1     1       1.190174
    B      rconstant 1       100     0     3       1.274199
    B      rconstant 4       100     0     3       1.265057
    B      trend     1       100     0     2       1.330216
    C      rconstant 1       100     1     5       1.154908
    D      rtrend    1       100     1     5       1.250375
    D      rconstant 1       80      0     3       1.328274
    E      rtrend    1       100     0     2       1.316121")
  for (row in split(cases, seq_len(nrow(cases)))) {
    x <- bartlett_case(row)
    shape <- list(
      p = x$p, p1 = x$p + row$case %in% c("rconstant", "rtrend"), r = x$r, known = row$known,
      allowed = row$allowed
    )
    expect_within(restriction_bartlett_factor(x$terms, shape, x$model), row$factor, 1e-6)
  }
})

test_that("the Danish data give the reference factors for the rank", {
  plain <- rank_test(danish(), deterministic = "rconstant", B = 0)$table
  expect_within(plain$bartlett_factor, c(1.121823, 1.202641, 1.161271, 1.096687), 1e-6)
  expect_within(plain$p_bartlett, c(0.1858, 0.9209, 0.8438, 0.7584), 5e-5)
  seasonal <- rank_test(danish(), deterministic = "rconstant", season = 4, B = 0)$table
  expect_within(seasonal$bartlett_factor, c(1.140625, 1.201784, 1.146052, 1.085521), 1e-6)
})

test_that("the Danish data give the reference factors for beta, on both bases", {
  known <- c(1, -1, 6, -6, -6.2)
  hypotheses <- list("LRM = -LRY", c("LRM = -LRY", "IBO = -IDE"), known, list(NULL, known))
  # LR, then the restricted and the unrestricted factor
  reference <- list(
    c(
      0.034644, 1.480169, 1.479896, 1.410438, 1.460971, 1.447418, 6.221542, 1.432488, 1.382462,
      3.685908, 1.550712
    ),
    c(
      0.043171, 1.575135, 1.573832, 0.928791, 1.545652, 1.536704, 6.015168, 1.514750, 1.462446,
      4.102491, 1.564211
    )
  )
  for (i in 1:2) {
    model <- johansen(danish(), deterministic = "rconstant", season = if (i == 2L) 4)
    ours <- vapply(hypotheses, function(beta) {
      test <- restriction_test(vecm(model, 1L + is.list(beta)), beta, B = 0)
      c(test$statistic, test$table$factor[2:3])
    }, numeric(3L))
    expect_within(ours[1:11], reference[[i]], 1e-6)

    # With a vector known, the reference projects it in the Euclidean metric and we in that of S11.
    fit <- vecm(model, 2)
    factor_in <- function(metric) {
      x <- solve(t(fit$beta) %*% metric %*% fit$beta, t(fit$beta) %*% metric %*% known)
      change <- cbind(x, complement(x))
      parameters <- list(
        alpha = fit$alpha %*% t(solve(change)), beta = fit$beta[1:4, ] %*% change,
        gamma = fit$gamma[[1L]], omega = fit$omega
      )
      terms <- bartlett_terms_cpp(parameters, season_count(model), 1L)
      restriction_bartlett_factor(terms, list(p = 4, p1 = 5, r = 2, known = 1, allowed = 5), model)
    }
    expect_within(factor_in(diag(5L)), c(1.364229, 1.400306)[i], 1e-6)
    expect_relative(ours[12L], factor_in(crossprod(textbook_design(danish(), model)$r1)))
  }
})

test_that("there is no factor for an explosive estimate", {
  y <- with_seed(1, persistent_walks(80L, 2L, 1.06))
  test <- rank_test(y, deterministic = "none", rank = 0, B = 0)
  expect_false(test$table$stable)
  expect_identical(test$table$p_bartlett, NA_real_)
  expect_match(printed(test), "Bartlett factor is not defined")
})

# The terms of the trace test's factor by their definitions, with four seasons.
kronecker_terms <- function(design) {
  p <- nrow(design$omega)
  r <- ncol(design$alpha)
  impact <- rbind(t(design$beta), diag(1, ncol(design$gamma), p))
  m <- nrow(impact)
  one <- diag(m)
  shift <- outer(seq_len(m), seq_len(m), function(i, j) ifelse(j <= r, i == j, i == j + p))
  transition <- impact %*% cbind(design$alpha, design$gamma) + shift
  stein <- solve(diag(m^2) - transition %x% transition)
  variance <- matrix(stein %*% c(impact %*% design$omega %*% t(impact)), m)
  long_run <- solve(one - transition, impact)
  whole <- v <- long_run %*% design$omega %*% t(long_run)
  if (r > 0L) {
    v[1:r, 1:r] <- v[1:r, 1:r] - solve(t(design$alpha) %*% solve(design$omega, design$alpha))
  }
  v <- v %*% solve(variance)
  trace <- function(x) sum(diag(x))
  changed <- (one - transition) %*% v
  cube <- transition %*% transition %*% transition
  c(
    c1 = trace(v), c2 = m - trace(whole %*% solve(variance)),
    c3 = trace(transition %*% solve(one + transition, v)) +
      trace((transition %x% changed) %*% stein),
    z_permanent = 4 * trace(changed %*% cube %*% solve(one - cube %*% transition)) - trace(v)
  )
}

without_relations <- function(gamma) {
  p <- nrow(gamma)
  list(alpha = by_rows(p), beta = by_rows(p), gamma = gamma, omega = diag(p) + 0.2)
}

test_that("the terms hold for repeated, cyclic, complex and nearly unit roots", {
  gammas <- list(
    by_rows(1, 1, -0.25 + 1e-8), by_rows(1, 1, -0.25 - 1e-8), by_rows(1, rep(0, 11), 0.9),
    0.9 * diag(4)[c(2:4, 1), ], cbind(diag(3), diag(-0.9, 3)), diag(c(1 - 1e-5, 0.3, 1e-5 - 1))
  )
  withr::local_seed(1)
  related <- lapply(1:3, function(r) {
    beta <- matrix(rnorm(4L * r), 4L)
    list(
      alpha = -0.3 * beta %*% solve(crossprod(beta)), beta = beta,
      gamma = matrix(rnorm(48L, sd = 0.08), 4L), omega = crossprod(matrix(rnorm(32L), 8L))
    )
  })
  for (design in c(lapply(gammas, without_relations), related)) {
    expected <- kronecker_terms(design)
    expect_equal(bartlett_terms_cpp(design, 4L, 0L)[names(expected)], expected, tolerance = 1e-9)
  }
})

test_that("a repeated root that lacks eigenvectors gives no wrong terms", {
  for (gamma in list(by_rows(1, 1, -0.25), by_rows(1, 0.5, 0, 0), matrix(0, 2L, 4L))) {
    expected <- kronecker_terms(without_relations(gamma))
    found <- bartlett_terms_cpp(without_relations(gamma), 4L, 0L)[names(expected)]
    expect_true(all(is.nan(found)) || max(abs(found - expected)) < 1e-5)
  }
})

test_that("there are no terms for a root on the unit circle, or without a variance", {
  broken <- list(gamma = diag(4), gamma = diag(NaN, 4), omega = matrix(1, 4, 4))
  for (i in seq_along(broken)) {
    design <- replace(bartlett_designs$F, names(broken)[i], broken[i])
    expect_true(all(is.nan(bartlett_terms_cpp(design, 1L, 0L))))
  }
})
