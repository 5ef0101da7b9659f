# Canepa (2020), Tables 2 to 6: a test that the relation is proportional in its first two series.
# Four series, an unrestricted constant, and the restricted basis. `asy` and `bart` take 10,000
# samples, and the two bootstraps 1,000 with B = 800, so each design appears twice.
#
# Table 6's second process is left out: as printed it is explosive, and the null is false in it.
# So is D7 beyond 100 rows, where its variance has exploded and two series are equal to rounding.
source("common.R", local = TRUE)

mixtures <- list(
  D1 = list(weights = c(0.15, 0.85), means = 0, sds = sqrt(c(3.1329, 0.6084))),
  D2 = list(weights = c(0.52, 0.48), means = c(-2, 2.18), sds = sqrt(c(1.5876, 0.3721))),
  D3 = list(weights = c(0.7, 0.3), means = c(2, -4.7), sds = sqrt(c(1.4161, 0.0196))),
  D4 = list(weights = c(0.32, 0.7), means = c(4, -1.9), sds = sqrt(c(1.9881, 0.5329)))
)

# The variance's intercept, and its coefficients on the last square and on itself. D7 has no finite
# variance, so simulate_vecm() would refuse it.
volatilities <- list(
  D5 = c(1 / 0.6, 0.4, 0), D6 = c(1 / 0.2, 0.8, 0), D7 = c(0.1, 0.57, 0.921),
  D8 = c(0.1, 0.095, 0.881)
)

#' @param name `character(1)`: `"N"`, or `"D1"` to `"D8"`.
#' @param n `numeric(1)`.
paper_errors <- function(name, n) {
  errors <- matrix(rnorm(4 * n), n)
  if (name %in% names(mixtures)) {
    mixture <- c(list(n, errors = "mixture", series = 2, presample = TRUE), mixtures[[name]])
    errors[, 1:2] <- diff(do.call(simulate_vecm, mixture))
  } else if (name %in% names(volatilities)) {
    coefficients <- volatilities[[name]]
    variance <- 1
    for (t in seq_len(n)) {
      errors[t, 1L] <- sqrt(variance) * errors[t, 1L]
      variance <- sum(coefficients * c(1, errors[t, 1L]^2, variance))
    }
  }
  errors
}

#' Equation 17, with y1 - g y2 as the relation
#'
#' @param design `list` with `errors`, `xi`, `eta`, `g` and `T`.
draw_sample <- function(design) {
  first <- c(1, 0, 0, 0)
  omega <- diag(4)
  omega[1, 2] <- omega[2, 1] <- design$eta
  u <- simulate_vecm(
    design$T, (design$xi - 1) * first, first,
    omega = omega, errors = paper_errors(design$errors, design$T), presample = TRUE
  )
  u[, 1:2] <- u[, 1:2] %*% solve(cbind(c(1, -design$g), c(1, 1)))
  u
}

#' @param design `list`. What it leaves out takes the paper's usual value.
#' @param reps,B `numeric(1)`.
run_tests <- function(design, reps, B) {
  design <- modifyList(list(errors = "N", xi = 0.5, eta = 0.5, g = 1, k = 1), design)
  test <- function(x) {
    restriction_test(
      vecm(x, rank = 1, lags = design$k, deterministic = "constant"),
      beta = cbind(c(1, -1, 0, 0), diag(4)[, 3:4]), basis = "restricted", B = B,
      resample = if (design$errors %in% names(volatilities)) "mammen" else "iid",
      fast_double = FALSE
    )
  }
  result <- monte_carlo(function() draw_sample(design), test, reps, keep = TRUE)
  methods <- c(
    asy = "asymptotic", bart = "bartlett", boot_bart = "bootstrap_bartlett", boot = "bootstrap"
  )
  lapply(methods[methods %in% result$table$method], \(method) rejects(result, method = method))
}

#' @param table `character(1)`. Its number.
#' @param published `character(1)`. The table in text.
table_designs <- function(table, published) {
  part <- function(name, cells, reps, B) {
    experiment(
      paste("table", table, name), published, reps,
      run = function(design, reps) prefixed(run_tests(design, reps, B), paste0(table, ":")),
      unit = function(figures, cell) replace(figures, !sub(".*:", "", cell) %in% cells, NA)
    )
  }
  c(
    part("analytic", c("asy", "bart"), if (table == "5") 1000 else 10000, 0),
    part("bootstrap", c("boot_bart", "boot"), 1000, 800)
  )
}

table_2 <- "
   xi  eta   T 2:asy 2:bart 2:boot_bart 2:boot
  0.8 -0.5  50 25.7 14.5  7.4  8.1
  0.8    0  50 29.5 17.3  7.9  8.3
  0.8  0.5  50 26.1 14.4  7.3  8.6
  0.2  0.5  50  9.2  4.5  5.1  5.1
  0.5  0.5  50 11.9  5.6  5.3  5.7
    1  0.5  50 41.9 25.3 11.2 13.1
  0.8 -0.5 100 12.8  8.4  5.5  5.4
  0.8    0 100 16.1 11.0  6.0  5.9
  0.8  0.5 100 12.8  8.7  5.2  5.5
  0.2  0.5 100  6.8  4.8  4.9  4.8
  0.5  0.5 100  7.9  5.1  5.1  5.3
    1  0.5 100 40.8 32.1 11.1 13.0
  0.8 -0.5 250  7.7  6.2  4.6  4.8
  0.8    0 250  8.7  7.0  5.1  5.1
  0.8  0.5 250  7.9  6.1  5.0  5.2
  0.2  0.5 250  5.6  5.0  5.3  5.4
  0.5  0.5 250  5.8  4.7  5.0  5.2
    1  0.5 250 40.6 36.4 11.0 12.7
  0.8 -0.5 500  5.7  5.2  5.2  5.1
  0.8    0 500  6.7  6.4  5.2  5.0
  0.8  0.5 500  6.9  5.2  5.0  5.1
  0.2  0.5 500  5.4  5.0  5.4  5.4
  0.5  0.5 500  5.3  4.8  5.0  5.1
    1  0.5 500 25.7 20.3 8.00 9.02"

table_3 <- "
  errors  xi  eta   T 3:asy 3:bart 3:boot_bart 3:boot
      D1 0.8 -0.5  50 31.0 18.3  8.6  9.3
      D2 0.8 -0.5  50 28.0 15.8  8.2  8.8
      D3 0.8 -0.5  50 32.6 19.1  8.3  9.0
      D4 0.8 -0.5  50 34.8 20.9  9.3 10.9
      D1 0.8 -0.5 100 18.5 13.2  5.4  6.1
      D2 0.8 -0.5 100 15.4 10.7  5.2  5.4
      D3 0.8 -0.5 100 21.0 14.8  6.5  6.7
      D4 0.8 -0.5 100 23.8 17.7  7.2  8.0
      D1 0.8 -0.5 250  8.6  7.1  4.8  4.6
      D2 0.8 -0.5 250  7.7  6.0  5.2  5.1
      D3 0.8 -0.5 250  9.6  8.0  5.7  5.3
      D4 0.8 -0.5 250 11.1  9.0  4.4  4.2
      D1 0.8 -0.5 500  5.3  5.2  4.9  4.9
      D2 0.8 -0.5 500  5.5  5.0  5.1  5.4
      D3 0.8 -0.5 500  5.4  4.9  5.5  5.2
      D4 0.8 -0.5 500  4.8  6.0  4.9  4.7
      D1 0.8  0.5  50 31.6 18.4  8.5  9.7
      D2 0.8  0.5  50 28.9 16.3  8.4  9.1
      D3 0.8  0.5  50 33.2 19.9  8.8 10.5
      D4 0.8  0.5  50 34.5 20.3  8.6 10.4
      D1 0.8  0.5 100 19.0 13.2  6.2  6.7
      D2 0.8  0.5 100 15.8 10.7  6.0  6.1
      D3 0.8  0.5 100 21.7 15.4  5.8  7.0
      D4 0.8  0.5 100 23.4 17.0  5.8  6.1
      D1 0.8  0.5 250  8.8  7.3  4.7  4.7
      D2 0.8  0.5 250  8.0  6.4  4.5  4.5
      D3 0.8  0.5 250  9.6  8.0  5.2  5.4
      D4 0.8  0.5 250 10.6  8.9  4.1  4.3
      D1 0.8  0.5 500  5.5  5.3  4.9  4.8
      D2 0.8  0.5 500  5.1  5.0  4.9  4.8
      D3 0.8  0.5 500  5.4  5.1  5.2  5.0
      D4 0.8  0.5 500  5.7  5.9  5.1  5.3
      D1 0.2  0.5  50 10.1  5.3  4.8  4.6
      D2 0.2  0.5  50  9.5  5.0  4.4  5.6
      D3 0.2  0.5  50 11.0  5.1  5.9  5.8
      D4 0.2  0.5  50 12.3  6.2  5.9  5.8
      D1 0.2  0.5 100  7.8  5.4  4.0  4.2
      D2 0.2  0.5 100  7.2  4.9  4.7  5.2
      D3 0.2  0.5 100  7.5  5.1  5.1  5.0
      D4 0.2  0.5 100  8.1  5.6  4.6  4.7
      D1 0.2  0.5 250  5.8  5.0  4.9  4.7
      D2 0.2  0.5 250  5.7  4.9  4.7  5.0
      D3 0.2  0.5 250  6.1  5.2  4.7  4.4
      D4 0.2  0.5 250  6.1  5.2  4.8  4.7
      D1 0.2  0.5 500  5.2  5.5  5.1  5.0
      D2 0.2  0.5 500  5.1  5.2  5.0  5.2
      D3 0.2  0.5 500  5.4  5.0  4.9  4.7
      D4 0.2  0.5 500  5.5  5.1  4.9  5.0
      D1 0.5  0.5  50 15.2  7.9  6.3  6.9
      D2 0.5  0.5  50 13.0  6.4  6.2  5.8
      D3 0.5  0.5  50 17.3  9.5  6.0  6.3
      D4 0.5  0.5  50 18.7 10.1  6.1  6.6
      D1 0.5  0.5 100  9.2  6.1  5.9  4.6
      D2 0.5  0.5 100  8.4  5.4  5.0  5.4
      D3 0.5  0.5 100  9.6  6.4  5.4  5.6
      D4 0.5  0.5 100 10.5  7.3  5.4  4.8
      D1 0.5  0.5 250  6.5  5.4  5.0  4.5
      D2 0.5  0.5 250  6.2  5.0  5.1  4.6
      D3 0.5  0.5 250  6.7  5.5  4.5  4.7
      D4 0.5  0.5 250  6.9  5.7  4.5  4.6
      D1 0.5  0.5 500  5.7  5.2  4.9  5.2
      D2 0.5  0.5 500  5.6  5.0  5.0  4.9
      D3 0.5  0.5 500  5.2  5.1  4.9  4.9
      D4 0.5  0.5 500  5.3  5.4  4.9  5.0"

table_4 <- "
  errors  xi eta   T 4:asy 4:bart 4:boot_bart 4:boot
      D5 0.5   0  50 16.7  8.8  5.3  5.6
      D6 0.5   0  50 19.4 10.6  6.0  6.2
      D7 0.5   0  50 16.9  9.0  5.7  5.5
      D8 0.5   0  50 16.5  8.8  5.5  5.5
      D5 0.5   0 100  8.5  5.6  5.2  5.5
      D6 0.5   0 100  9.5  6.4  5.0  5.2
      D7 0.5   0 100  9.6  6.4  5.4  5.1
      D8 0.5   0 100  9.4  6.3  5.2  5.3
      D5 0.5   0 250  6.4  5.2  4.4  4.6
      D6 0.5   0 250  6.5  6.4  4.6  4.4
      D7 0.5   0 250  6.4  5.6  5.2  5.1
      D8 0.5   0 250  6.7  5.7  5.0  5.1
      D5 0.5   0 500  5.5  5.0  5.1  4.9
      D6 0.5   0 500  5.1  5.6  4.9  4.6
      D7 0.5   0 500  5.0  5.9  5.3  5.2
      D8 0.5   0 500  5.6  5.2  5.1  5.1
      D5 0.8   0  50 33.0 19.6  7.7  8.4
      D6 0.8   0  50 34.8 21.1  8.1  9.3
      D7 0.8   0  50 31.2 18.6  8.8  9.8
      D8 0.8   0  50 31.8 18.7  8.6  9.3
      D5 0.8   0 100 19.3 13.5  6.9  7.4
      D6 0.8   0 100 22.6 16.3  7.7  8.2
      D7 0.8   0 100 20.9 14.8  6.8  6.9
      D8 0.8   0 100 20.4 14.3  6.8  6.4
      D5 0.8   0 250  9.3  7.6  4.9  5.4
      D6 0.8   0 250 10.2  8.6  5.1  5.0
      D7 0.8   0 250  9.6  7.9  4.5  4.7
      D8 0.8   0 250  9.5  7.7  4.9  4.8
      D5 0.8   0 500  5.3  5.1  5.1  5.2
      D6 0.8   0 500  5.4  5.2  5.3  5.2
      D7 0.8   0 500  6.3  5.5  5.0  4.9
      D8 0.8   0 500  6.5  5.5  4.9  4.9"

table_5 <- "
  errors   g   T 5:asy 5:bart 5:boot_bart 5:boot
       N 1.2  50 71.7 60.7 60.4 60.6
       N 1.4  50 89.8 84.0 83.6 83.0
       N 1.6  50 93.8 89.6 88.7 89.2
       N 1.8  50 95.2 91.6 90.5 90.6
       N   2  50 95.7 92.5 90.8 91.0
      D1 1.2  50 50.0 37.0 29.3 30.2
      D1 1.4  50 72.9 61.6 53.3 54.5
      D1 1.6  50 80.7 72.0 59.7 61.5
      D1 1.8  50 83.9 75.7 63.9 64.8
      D1   2  50 85.5 77.5 65.0 66.4
      D5 1.2  50 25.3 15.7 11.4 11.1
      D5 1.4  50 41.0 28.3 21.5 24.4
      D5 1.6  50 52.6 39.3 29.1 29.5
      D5 1.8  50 58.8 46.5 33.2 33.9
      D5   2  50 62.7 50.3 36.6 37.3
       N 1.2 100 98.2 97.5 96.8 96.8
       N 1.4 100 99.9 99.8 99.0 99.7
       N 1.6 100  100 99.9  100  100
       N 1.8 100  100  100  100  100
       N   2 100  100  100  100  100
      D1 1.2 100 86.1 82.1 80.1 79.6
      D1 1.4 100 98.1 97.3 96.7 96.7
      D1 1.6 100 99.4 99.0 99.0 98.9
      D1 1.8 100 99.7 99.5 99.3 99.3
      D1   2 100 99.8 99.7 99.4 99.4
      D5 1.2 100 44.5 37.7 32.7 32.5
      D5 1.4 100 77.2 72.1 66.7 66.5
      D5 1.6 100 89.1 85.9 80.9 80.9
      D5 1.8 100 93.6 91.4 87.2 87.6
      D5   2 100 95.3 93.6 89.5 89.5
       N 1.2 250 99.9 99.9 99.8 99.8
       N 1.4 250  100  100  100  100
       N 1.6 250  100  100  100  100
       N 1.8 250  100  100  100  100
       N   2 250  100  100  100  100
      D1 1.2 250 96.3 95.8 95.7 96.7
      D1 1.4 250  100  100  100  100
      D1 1.6 250  100  100  100  100
      D1 1.8 250  100  100  100  100
      D1   2 250  100  100  100  100
      D5 1.2 250 93.0 92.0 91.9 91.9
      D5 1.4 250 99.8 99.8 99.7 99.7
      D5 1.6 250  100  100  100  100
      D5 1.8 250  100  100  100  100
      D5   2 250  100  100  100  100"

table_6 <- "
  k   T 6:asy 6:bart 6:boot_bart 6:boot
  1  50 11.9  5.6  5.3  5.7
  2  50 24.8 11.9 10.2 10.8
  3  50 39.2 15.2 14.3 14.4
  1 100  7.9  5.1  5.1  5.3
  2 100 11.5  7.9  6.7  7.1
  3 100 15.9  8.3  7.3  7.4
  1 250  5.8  4.7  5.0  5.2
  2 250  7.0  5.7  5.0  5.3
  3 250 10.1  6.2  6.6  5.9
  1 500  5.3  4.8  5.0  5.1
  2 500  5.6  5.2  5.1  5.3
  3 500  5.4  5.3  5.3  5.2"

designs <- c(
  table_designs("2", table_2), table_designs("3", table_3), table_designs("4", table_4),
  table_designs("5", table_5), table_designs("6", table_6)
)
designs <- Filter(function(design) !grepl("=D7 .* T=(250|500)$", design$label), designs)

#' @param cell `data.frame`: one row of a table.
explain <- function(cell) {
  paste(
    "Equation 17 as printed does not give the paper's figures even for the uncorrected test, so",
    "its experiment seems to differ from its text. The cause is not known."
  )
}

if (sys.nframe() == 0L) replicate_paper("canepa", designs, explain)
