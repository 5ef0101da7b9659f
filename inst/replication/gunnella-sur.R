# Gunnella (2015), first essay, Tables 1 to 8: one regressor, no deterministic term, 5% level.
# `W` and `t` are means over the units, `sys` is the system's W, and `_single` marks the single
# equations. As in the essay, the bounds are simulated once for each design, the lags are chosen by
# SBC in each sample, and a test rejects beyond its upper bound. The essay's F is no fixed multiple
# of its W, as ours is, so the F columns are left out. So are Table 6's rows that repeat Table 3.
# The essay does not say how long its burn-in is. Here the samples have that of the bounds, 50.
# Two sets of variants show what the choice of lags does to the size, and the burn-in to the power.
source("common.R", local = TRUE)

correlations <- list(L = c(0.2, 0.3), M = c(0.45, 0.55), H = c(0.7, 0.8))
index <- c("unit", "time")

#' @param design `list` with `N` and `correlation`.
draw_sigma <- function(design) {
  range <- correlations[[design$correlation]]
  repeat {
    sigma <- diag(0.5, design$N)
    sigma[upper.tri(sigma)] <- runif(choose(design$N, 2), range[1L], range[2L])
    sigma <- sigma + t(sigma)
    if (min(eigen(sigma, only.values = TRUE)$values) > 0) {
      return(sigma)
    }
  }
}

#' The test of a panel whose fitted null is exactly the design's, and so has the design's bounds
#'
#' Its changes in y have the covariance `sigma`, and are orthogonal to all changes in x.
#'
#' @param sigma `numeric` matrix.
#' @param periods,B `numeric(1)`.
reference_test <- function(sigma, periods, B) {
  units <- seq_len(nrow(sigma))
  basis <- sqrt(periods) * qr.Q(qr(matrix(rnorm(periods * 2 * length(units)), periods)))
  walks <- function(changes) c(apply(rbind(0, changes), 2L, cumsum))
  panel <- data.frame(
    unit = rep(units, each = periods + 1), time = seq_len(periods + 1),
    y = walks(basis[, units, drop = FALSE] %*% chol(sigma)),
    x = walks(basis[, -units, drop = FALSE])
  )
  sur_bounds_test(y ~ x - 1, panel, index, lags = 1, B = B)
}

#' @param samples `numeric` matrix, with a named row for each cell and a column for each sample.
#' @param table `numeric(1)`.
mean_cells <- function(samples, table) {
  cells <- apply(samples, 1L, \(x) c(mean(x), sd(x) / sqrt(length(x))), simplify = FALSE)
  prefixed(cells, paste0(table, ":"))
}

#' The bounds, from batches of 500 replicates that each draw their own correlations
#'
#' @param design `list` with `T`; and `N` and `correlation`, unless it is a single equation.
#' @param reps `numeric(1)`.
run_bounds <- function(design, reps) {
  is_panel <- !is.null(design$N)
  batches <- replicate(max(reps %/% 500, 2), {
    test <- reference_test(if (is_panel) draw_sigma(design) else diag(1), design$T, 499)
    table <- if (is_panel) test$table else test$single
    means <- function(name) colMeans(table[table$test == name, c("lower", "upper")])
    unlist(c(
      prefixed(means("W"), "W_"), prefixed(means("t"), "t_"), prefixed(means("sys_W"), "sys_")
    ))
  })
  mean_cells(batches, if (is_panel) 2 else 1)
}

#' @param design `list` with `N`, `T`, `speed`, `unrelated`, `ma` and `burn_in`.
#' @param sigma `numeric` matrix.
draw_sample <- function(design, sigma) {
  is_related <- design$speed > 0 & seq_len(design$N) > design$unrelated
  alpha <- -is_related * (design$speed + runif(design$N, -0.01, 0.01))
  errors <- if (design$ma > 0) {
    list(errors = "ma", ma = matrix(runif(design$N * design$ma, 0.4, 0.5), design$N))
  }
  process <- list(design$T + 1, design$N, alpha, rnorm(design$N), sigma, burn_in = design$burn_in)
  do.call(simulate_panel, c(process, errors))
}

#' A function that runs one table's designs
#'
#' @param table `numeric(1)`.
#' @param ... What all its designs share.
run_rejections <- function(table, ...) {
  usual <- list(N = 10, T = 100, speed = 0, unrelated = 0, ma = 0, burn_in = 50)
  shared <- modifyList(usual, list(...))
  function(design, reps) {
    design <- modifyList(shared, design)
    sigma <- draw_sigma(design)
    reference <- reference_test(sigma, design$T, 9999)
    is_unrelated <- seq_len(design$N) <= design$unrelated
    samples <- replicate(reps, {
      panel <- draw_sample(design, sigma)
      test <- sur_bounds_test(y ~ x - 1, panel, index, lags = design$lags, B = 0)
      beyond <- function(name, part = "table") {
        gap <- (test[[part]]$statistic - reference[[part]]$upper)[test[[part]]$test == name]
        if (name == "t") gap < 0 else gap > 0
      }
      100 * c(
        W = mean(beyond("W")[!is_unrelated]), W_unrelated = mean(beyond("W")[is_unrelated]),
        t = mean(beyond("t")[!is_unrelated]), t_unrelated = mean(beyond("t")[is_unrelated]),
        W_single = mean(beyond("W", "single")), t_single = mean(beyond("t", "single")),
        sys = beyond("sys_W"), if (table == 8) westerlund_rejects(panel)
      )
    })
    cells <- mean_cells(samples, table)
    # As single rejections, so that a rate of 100% still has a standard error to be compared in.
    whole <- intersect(c("sys", "G_tau", "G_alpha", "P_tau", "P_alpha"), rownames(samples))
    cells[paste0(table, ":", whole)] <- lapply(whole, \(cell) samples[cell, ] > 0)
    cells
  }
}

#' The essay does not give the settings of this test: these fit the process
#'
#' @param panel `data.frame`.
westerlund_rejects <- function(panel) {
  table <- westerlund_test(y ~ x - 1, panel, index, lags = 1, B = 99, resample = "iid")$table
  setNames(table$p_bootstrap <= 0.05, table$test)
}

single_bounds <- experiment("single bounds", reps = 10000, run = run_bounds, c(
  "T   1:W_lower 1:W_upper 1:t_lower 1:t_upper
   50  6.650     8.568     -3.054    -2.172
   100 6.427     8.354     -2.518    -2.302
   200 6.268     8.089     -2.446    -2.261"
))

panel_bounds <- experiment("panel bounds", reps = 10000, run = run_bounds, c(
  "correlation N  T   2:W_lower 2:W_upper 2:t_lower 2:t_upper 2:sys_lower 2:sys_upper
   L           5  50  7.972     10.199    -2.176    -2.915    24.259      31.188
   L           5  100 7.132     9.348     -2.096    -2.783    21.579      28.134
   L           5  200 6.717     8.792     -2.047    -2.699    20.495      26.748
   L           10 50  9.423     11.887    -2.358    -3.162    50.133      62.747
   L           10 100 7.817     10.171    -2.212    -2.914    40.870      52.331
   L           10 200 7.175     9.343     -2.145    -2.792    36.733      47.916
   L           20 50  13.089    16.031    -2.744    -3.716    129.515     157.719
   L           20 100 9.416     11.892    -2.434    -3.168    86.722      108.457
   L           20 200 7.952     10.358    -2.269    -2.946    72.535      91.899
   M           5  50  8.110     10.657    -2.256    -2.985    24.115      30.298
   M           5  100 7.391     9.882     -2.198    -2.875    21.416      27.344
   M           5  200 7.048     9.391     -2.174    -2.811    20.536      26.214
   M           10 50  9.762     12.758    -2.488    -3.282    50.424      61.415
   M           10 100 8.327     11.154    -2.380    -3.060    41.326      51.515
   M           10 200 7.737     10.430    -2.331    -2.953    37.165      47.019
   M           20 50  14.224    17.991    -2.923    -3.945    135.419     160.354
   M           20 100 10.173    13.534    -2.644    -3.370    87.137      106.877
   M           20 200 8.852     12.108    -2.529    -3.163    73.333      90.986
   H           5  50  8.191     11.287    -2.359    -3.091    23.243      28.348
   H           5  100 7.711     10.787    -2.347    -3.023    21.176      26.094
   H           5  200 7.520     10.550    -2.348    -3.000    20.571      25.183
   H           10 50  10.563    14.554    -2.721    -3.526    49.897      58.791
   H           10 100 9.432     13.204    -2.679    -3.338    40.963      49.556
   H           10 200 8.851     12.653    -2.634    -3.254    36.764      45.270
   H           20 50  17.376    22.818    -3.324    -4.468    149.188     165.323
   H           20 100 12.347    17.168    -3.092    -3.810    88.826      104.269
   H           20 200 11.432    16.345    -3.081    -3.657    72.811      87.46"
))

size <- experiment("size", reps = 2000, run = run_rejections(3), c(
  "correlation N  T   3:W 3:W_single 3:t 3:t_single 3:sys
   L           5  50  6.0 5.5        6.0 5.8        7.7
   L           5  100 5.2 5.3        5.4 5.0        5.7
   L           5  200 5.4 5.7        5.5 5.4        5.0
   L           10 50  5.8 5.4        5.5 5.5        6.8
   L           10 100 5.4 5.0        5.3 5.1        7.1
   L           10 200 5.4 5.2        5.3 5.1        6.3
   L           20 50  5.4 5.1        5.1 5.1        4.5
   L           20 100 5.4 5.1        5.3 4.6        7.0
   L           20 200 5.3 4.6        5.4 4.7        6.7
   M           5  50  5.4 5.5        5.1 5.9        6.4
   M           5  100 5.0 5.1        4.9 4.9        5.2
   M           5  200 5.1 5.6        4.7 5.2        5.3
   M           10 50  5.2 5.5        5.0 5.4        5.5
   M           10 100 4.9 5.0        5.1 5.2        5.8
   M           10 200 5.1 5.2        5.1 5.1        5.7
   M           20 50  4.7 5.0        4.6 5.0        3.9
   M           20 100 5.0 5.4        5.0 5.1        5.7
   M           20 200 5.1 4.5        5.2 4.8        5.1
   H           5  50  4.7 5.8        4.4 6.0        4.3
   H           5  100 4.1 5.3        4.4 5.2        4.6
   H           5  200 4.4 5.4        4.5 5.1        4.6
   H           10 50  3.8 5.6        3.8 5.6        3.0
   H           10 100 3.9 5.1        4.1 5.3        2.7
   H           10 200 4.4 5.3        4.6 5.3        4.4
   H           20 50  2.8 5.0        2.9 5.2        1.1
   H           20 100 3.8 5.0        3.9 4.7        2.7
   H           20 200 4.2 4.5        4.3 5.0        3.2"
))

slow <- experiment("slow", reps = 2000, run = run_rejections(4, speed = 0.02), c(
  "correlation N  T   4:W  4:W_single 4:t  4:t_single 4:sys
   L           5  50  10.3 8.4        9.2  8.4        17.4
   L           5  100 14.2 12.5       11.8 10.4       32.9
   L           5  200 28.6 25.1       25.4 22.0       69.9
   L           10 50  9.7  8.3        8.6  7.8        19.7
   L           10 100 15.2 12.1       12.5 10.7       50.3
   L           10 200 28.8 24.3       24.9 21.6       91.3
   L           20 50  8.9  7.6        7.8  7.3        16.1
   L           20 100 14.9 12.4       12.4 10.1       68.5
   L           20 200 28.2 22.3       25.1 21.0       99.5
   M           5  50  10.7 8.0        9.3  8.6        20.1
   M           5  100 18.3 12.5       14.4 10.5       40.9
   M           5  200 36.7 25.4       31.3 22.0       78.9
   M           10 50  10.9 8.6        9.1  8.0        24.2
   M           10 100 19.4 12.2       14.8 10.6       61.9
   M           10 200 38.2 24.6       32.3 21.7       96.4
   M           20 50  9.3  7.5        7.5  7.2        18.8
   M           20 100 18.8 13.0       14.2 11.3       83.6
   M           20 200 37.5 22.8       32.6 20.9       100.0
   H           5  50  11.4 7.9        8.7  8.3        25.4
   H           5  100 24.4 12.4       17.8 10.8       58.5
   H           5  200 50.6 25.1       42.6 21.6       92.1
   H           10 50  11.6 8.5        8.1  7.9        33.6
   H           10 100 25.6 12.6       17.9 11.0       81.2
   H           10 200 53.0 24.8       44.9 21.8       99.6
   H           20 50  8.4  7.4        5.5  7.1        29.2
   H           20 100 24.4 12.2       16.4 10.2       97.9
   H           20 200 50.3 22.9       43.5 20.9       100.0"
))

fast <- experiment("fast", reps = 2000, run = run_rejections(5, speed = 0.08), c(
  "correlation N  T   5:W  5:W_single 5:t  5:t_single 5:sys
   L           5  50  26.2 21.6       26.0 23.4       65.0
   L           5  100 52.5 46.8       55.9 50.8       97.4
   L           5  200 89.1 85.7       92.6 90.3       100.0
   L           10 50  27.1 22.3       26.1 23.0       83.8
   L           10 100 54.7 46.7       56.5 51.4       100.0
   L           10 200 89.3 85.4       92.5 90.1       100.0
   L           20 50  25.7 21.1       24.0 21.9       90.0
   L           20 100 54.7 47.0       56.0 49.6       100.0
   L           20 200 89.3 83.4       92.1 89.5       100.0
   M           5  50  32.2 21.5       30.9 23.1       71.3
   M           5  100 64.6 46.2       66.2 50.4       98.6
   M           5  200 95.4 85.5       96.5 90.2       100.0
   M           10 50  33.9 22.4       31.7 23.3       90.3
   M           10 100 67.3 47.0       68.4 51.5       100.0
   M           10 200 95.6 85.2       96.7 90.1       100.0
   M           20 50  31.2 21.0       28.1 21.8       94.8
   M           20 100 66.9 48.3       67.8 52.9       100.0
   M           20 200 95.6 83.3       96.8 89.4       100.0
   H           5  50  44.4 21.3       40.1 22.9       82.3
   H           5  100 82.2 46.5       82.0 50.5       99.7
   H           5  200 99.2 85.1       99.3 89.8       100.0
   H           10 50  45.6 22.7       41.0 23.4       96.5
   H           10 100 84.6 47.1       84.4 51.5       100.0
   H           10 200 99.4 85.3       99.6 90.3       100.0
   H           20 50  39.3 20.7       33.9 21.8       98.8
   H           20 100 85.0 47.6       85.1 50.1       100.0
   H           20 200 99.5 83.4       99.7 89.4       100.0"
))

serial <- experiment("serial", reps = 2000, run = run_rejections(6), c(
  "ma correlation 6:W 6:W_single 6:t 6:t_single 6:sys
   1  L           6.0 5.5        6.0 5.8        7.7
   1  M           5.1 5.0        4.7 5.0        6.2
   1  H           5.8 5.4        5.5 5.3        7.2
   2  L           8.4 8.1        5.3 5.5        18.3
   2  M           7.3 8.0        4.7 5.7        14.4
   2  H           3.8 5.4        3.7 5.2        3.9"
))

mixed <- experiment("mixed", reps = 2000, run = run_rejections(7, speed = 0.08), c(
  "unrelated correlation 7:W_unrelated 7:W  7:t_unrelated 7:t  7:sys
   1         L           2.8           44.8 3.0           46.5 98.6
   1         M           1.9           59.5 1.9           60.2 99.8
   1         H           0.9           80.9 0.6           80.3 100.0
   3         L           3.0           44.6 3.2           46.3 93.1
   3         M           2.1           59.7 2.2           60.3 98.3
   3         H           1.1           81.1 0.9           80.2 100.0
   5         L           3.0           44.9 3.2           46.3 77.7
   5         M           2.3           60.1 2.4           60.8 91.9
   5         H           1.1           81.4 1.2           80.1 99.3
   7         L           3.1           44.5 3.3           46.4 43.5
   7         M           2.5           60.6 2.6           60.9 61.3
   7         H           1.3           81.3 1.4           79.7 91.3
   9         L           3.2           43.7 3.4           45.2 14.4
   9         M           2.9           60.9 3.0           61.2 2.5
   9         H           2.0           82.3 2.2           80.4 29.9"
))

westerlund <- experiment("westerlund", reps = 2000, run = run_rejections(8), c(
  "speed correlation 8:W  8:t  8:sys 8:G_tau 8:G_alpha 8:P_tau 8:P_alpha
   0     L           6.2  5.8  8.9   7.2     1.9       6.2     2.8
   0     M           4.9  4.7  5.3   7.6     2.1       6.9     3.1
   0     H           2.7  2.7  2.5   7.3     3.2       7.6     4.1
   0.02  L           11.9 12.1 47.7  48.6    14.6      55.7    37.1
   0.02  M           17.4 13.3 53.6  42.7    14.0      50.7    31.8
   0.02  H           20.2 13.0 67.7  33.3    12.3      41.6    23.5
   0.08  L           45.5 47.8 99.7  100.0   99.1      100.0   100.0
   0.08  M           57.1 57.6 99.9  99.3    94.9      100.0   99.9
   0.08  H           73.0 71.7 100.0 96.2    84.8      99.2    98.6"
))

designs <- c(
  single_bounds, panel_bounds, size, slow, fast, serial, mixed, westerlund,
  variants(size, "N=20 T=50$", lags = 1), variants(fast, "N=10 T=100$", burn_in = 0)
)

wide_bounds <- paste(
  "The printed bounds at high correlation are too wide for the essay's own samples, which they",
  "reject as seldom as 1.1% of the time (Table 3). The reason is not known."
)
chosen_lags <- paste(
  "The design's bounds are for one lag, and in 50 rows SBC often chooses more, which raises the",
  "rates: compare Table 3's designs with (lags=1)."
)

#' @param cell `data.frame`: one row of the results.
explain <- function(cell) {
  is_high <- grepl("correlation=H", cell$design)
  is_short <- endsWith(cell$design, "T=50")
  causes <- c(if (is_short) chosen_lags, if (is_high) wide_bounds)
  power <- paste(
    "Power rises with the samples' burn-in, which the essay does not give. Table 5's designs with",
    "(burn_in=0) show that this accounts for part of the gap."
  )
  inconsistent <- paste(
    "The essay's tables disagree with each other: at N = 10, T = 100 and high correlation, W has",
    "size 3.9% in Table 3 and 2.7% in Table 8, and power 84.6% in Table 5 and 73.0% in Table 8."
  )
  reasons <- switch(cell$table,
    "1" = if (startsWith(cell$cell, "t_")) {
      "The printed t bounds are wrong: the lower should be near the Dickey-Fuller value, -1.95."
    },
    "2" = c(
      wide_bounds[is_high],
      "Within 4%. The essay gives neither its burn-in nor the correlations that it drew."[!is_high]
    ),
    "3" = c(
      causes,
      "All samples share one simulated bound, whose error z leaves out."[is.null(causes)]
    ),
    "4" = ,
    "5" = c(power, causes),
    "6" = c(
      "Not resolved. The essay does not say which sign of the MA coefficients it reports; ours are",
      "positive. Its first MA(1) row is a copy of Table 3's first."
    ),
    if (grepl("^[GP]_", cell$cell)) {
      "The essay does not give its settings for this test, whose printed sizes are 1.9% to 7.6%."
    } else {
      inconsistent
    }
  )
  if (length(reasons) > 0L) paste(reasons, collapse = " ")
}

if (sys.nframe() == 0L) replicate_paper("gunnella-sur", designs, explain)
