# Cavaliere, Rahbek and Taylor (2012), Tables I and II of the working paper: four series, two lags,
# a restricted constant, iid resampling and B = 399. T counts the equations, after the initial
# values. Cells ending in `_rc` are the percentages of samples that fail the root check; as in the
# paper, those samples are left out of the bootstraps' other cells.
source("common.R", local = TRUE)

#' @param n,reps `numeric(1)`.
#' @param rank `integer`. The null ranks.
#' @param ... The process, for `simulate_vecm()`.
run_tests <- function(n, reps, rank, ...) {
  process <- list(n, ..., series = 4, presample = TRUE)
  test <- function(x) {
    model <- johansen(x, lags = 2, deterministic = "rconstant")
    lapply(c(crt = "restricted", sw = "swensen"), function(bootstrap) {
      rank_test(model, rank = rank, bootstrap = bootstrap, resample = "iid", B = 399)
    })
  }
  monte_carlo(function() do.call(simulate_vecm, process), test, reps, keep = TRUE)
}

#' @param result `cointboot_monte_carlo`.
#' @param rank `numeric(1)`.
test_cells <- function(result, rank) {
  case <- paste("rank", rank)
  cells <- lapply(c(asy = "asymptotic", bart = "bartlett"), function(method) {
    rejects(result, test = "crt", case = case, method = method)
  })
  for (test in c("crt", "sw")) {
    is_violated <- violates(result, test = test, case = case, method = "bootstrap")
    is_rejected <- rejects(result, test = test, case = case, method = "bootstrap")
    cells[[test]] <- replace(is_rejected, is_violated, NA)
    cells[[paste0(test, "_rc")]] <- is_violated
  }
  cells
}

#' @param result `cointboot_monte_carlo`.
#' @param test,method `character(1)`.
selection_cells <- function(result, test, method) {
  is_rejected <- rejects(result, test = test, method = method)
  rank <- rowSums(t(apply(is_rejected, 1L, Reduce, f = `&`, accumulate = TRUE)))
  is_reached <- col(is_rejected) <= rank + 1
  is_violated <- rowSums(violates(result, test = test, method = method) & is_reached, TRUE) > 0
  rank[is_violated] <- NA
  list("0" = rank == 0, "1" = rank == 1, "2" = rank == 2, "34" = rank >= 3, rc = is_violated)
}

rank_one <- experiment("rank 1", reps = 10000, c(
  "delta T I:r0_asy I:r0_bart I:r0_crt I:r0_crt_rc I:r0_sw I:r0_sw_rc
   0    50  97.6  32.2  55.9 0  58.2  2.2
   0   100 100    98.8  99.4 0  99.4  0.1
   0   200 100   100   100   0 100    0
   0.1  50  97.5  32.1  54.3 0  55.0  7.2
   0.1 100 100    98.8  99.3 0  99.1  2.5
   0.1 200 100   100   100   0 100    0.5
   0.2  50  97.3  31.4  51.3 0  47.8 24.1
   0.2 100 100    98.6  99.1 0  98.0 28.9
   0.2 200 100   100   100   0 100   34.4
   0.3  50  97.4  31.6  49.0 0    NA 48.6
   0.3 100 100    98.3  98.7 0  94.8 73.3
   0.3 200 100   100   100   0 100   91.6",
  "I:r1_asy I:r1_bart I:r1_crt I:r1_crt_rc I:r1_sw I:r1_sw_rc
   45.5 2.0 5.2 0.1 10.2 0.4
   22.6 3.8 5.4 0    7.6 0
   13.3 4.8 5.0 0    5.8 0
   45.4 2.1 5.3 0.1 10.2 0.5
   22.6 3.9 5.4 0    7.7 0
   13.3 4.8 4.9 0    5.8 0
   45.0 2.4 5.1 0.1  9.9 0.8
   22.3 4.2 5.3 0     NA 0
   13.1 4.9 5.0 0    6.5 0
   45.1 2.8 4.9 0.1   NA NA
   21.7 4.2 5.3 0    9.3 0
   12.4 4.9 5.1 0    8.8 0",
  "II:asy_0 II:asy_1 II:asy_2 II:asy_34 II:bart_0 II:bart_1 II:bart_2 II:bart_34
   2.4 52.1 32.8 12.7 67.8 30.3 1.7 0.2
   0   77.4 18.8  3.8  1.2 94.9 3.5 0.3
   0   86.7 11.5  1.8  0   95.2 4.6 0.2
   2.5 52.1 32.8 12.6 67.9 30.0 1.8 0.3
   0   77.4 18.9  3.7  1.2 94.9 3.7 0.3
   0   86.7 11.5  1.8  0   95.2 4.6 0.2
   2.7 52.3 32.8 12.2 68.6 29.0 2.1 0.2
   0     NA 18.5  3.7  1.4 94.4 3.9 0.2
   0   86.9 11.4  1.7  0   95.1 4.6 0.2
   2.6 52.3 33.2 11.9 68.4 28.9 2.5 0.2
   0   78.3 18.4  3.4  1.7 94.2 4.0 0.2
   0   87.6 10.9  1.5  0   95.1 4.7 0.2",
  "II:crt_0 II:crt_1 II:crt_2 II:crt_34 II:crt_rc II:sw_0 II:sw_1 II:sw_2 II:sw_34 II:sw_rc
   44.1 50.6 4.4 0.9 0.3 41.8 48.1 9.0 1.1  3.5
    0.6 94.0 4.7 0.7 0.1  0.6 91.8 6.9 0.8  0.3
    0   95.0 4.3 0.7 0    0   94.2 5.2 0.5  0
   45.7 49.0 4.3 1.0 0.3 45.0 45.0 8.7 1.3  8.4
    0.7 94.0 4.6 0.7 0.1  0.9 91.4 6.9 0.8  2.7
    0   95.1 4.1 0.8 0    0   94.2 5.3 0.5  0.6
   48.7 46.3 4.1 0.9 0.3 52.2 38.1 8.3 1.4 25.2
    0.9 93.8 4.6 0.7 0.1  2.0 89.7 7.4 0.9 29.1
    0   95.0 4.4 0.7 0    0   93.5 5.8 0.7 34.4
   51.0 44.1 4.0 0.9 0.3 58.2 31.9 8.1 1.8 49.5
    1.3 93.4 4.6 0.7 0.1  5.2 85.5 8.4 0.9 73.4
    0   94.9 4.5 0.7 0    0   91.2 7.7 1.1 91.6"
), run = function(design, reps) {
  gamma <- diag(0.8, 4)
  gamma[1, 2] <- gamma[2, 1] <- design$delta
  first <- c(1, 0, 0, 0)
  result <- run_tests(design$T, reps, 0:3, alpha = -0.4 * first, beta = first, gamma = gamma)
  c(
    prefixed(test_cells(result, 0), "I:r0_"), prefixed(test_cells(result, 1), "I:r1_"),
    prefixed(selection_cells(result, "crt", "asymptotic"), "II:asy_"),
    prefixed(selection_cells(result, "crt", "bartlett"), "II:bart_"),
    prefixed(selection_cells(result, "crt", "bootstrap"), "II:crt_"),
    prefixed(selection_cells(result, "sw", "bootstrap"), "II:sw_")
  )
})

rank_zero <- experiment(
  "rank 0", "
  gamma T I:r0_asy I:r0_bart I:r0_crt I:r0_sw
  0    50 17.5 5.5  4.8 4.8
  0   100  9.8 5.4   NA 4.8
  0   200  7.1 5.1  4.8 4.9
  0.5  50 37.5 4.3   NA  NA
  0.5 100 17.1 5.0   NA  NA
  0.5 200 10.1 4.9  4.8  NA
  0.8  50 78.8 1.9  8.1  NA
  0.8 100 44.3 3.1  6.6  NA
  0.8 200 21.6 4.5   NA  NA
  0.9  50 93.4 0.9 11.0  NA
  0.9 100 74.2 1.1   NA  NA
  0.9 200 43.2 3.0   NA  NA",
  reps = 10000, run = function(design, reps) {
    prefixed(test_cells(run_tests(design$T, reps, 0, gamma = design$gamma), 0), "I:r0_")
  }
)

designs <- c(rank_one, rank_zero)

#' @param cell `data.frame`: one row of a table.
explain <- function(cell) {
  if (grepl("bart", cell$cell)) {
    paste(
      "Our Bartlett factor uses re-estimated response surfaces, and samples whose estimate is",
      "explosive have none and are left out."
    )
  } else if (cell$cell == "crt_34") {
    "A rare event, under 0.6 points apart, in a row whose other cells agree. The cause is unknown."
  } else if (cell$cell == "r1_sw") {
    paste(
      "The printed rate is Table II's share of ranks above 1, so it seems to leave out the samples",
      "that fail the root check at rank 0 too. Ours keeps them; our Table II agrees."
    )
  }
}

if (sys.nframe() == 0L) replicate_paper("cavaliere-rahbek-taylor", designs, explain)
