# The restricted wild bootstrap of one rank, per replicate, against its peers, on whole calls.

source("bench/common.R")
need(c("VARtests", "urca", "callr"))
set.seed(1)

workloads <- data.frame(
  workload = c("small", "typical", "monthly", "daily"), series = c(4L, 4L, 5L, 7L),
  lags = c(2L, 2L, 2L, 5L), rows = c(50L, 100L, 478L, 5576L), B = c(9999L, 9999L, 9999L, 999L)
)
widths <- Filter(function(lanes) lanes <= cointboot:::widest_lanes_cpp(), c(2L, 4L, 8L))

ours <- function(y, lags, B, threads = 1L) {
  rank_test(
    y,
    lags = lags, deterministic = "rconstant", rank = 1, bootstrap = "restricted",
    resample = "wild", B = B, control = boot_control(fast_double = FALSE), threads = threads
  )
}

with_lanes <- function(lanes, code) {
  old <- options(cointboot.lanes = lanes)
  on.exit(options(old))
  code
}

vartests <- function(y, lags, B) {
  suppressMessages(utils::capture.output(
    VARtests::cointBootTest(y, 1, lags, model = 2, B = B, boot_type = "WB", WB_dist = "normal")
  ))
}

# Estimation alone: a real loop would also have to simulate.
ca_jo <- function(y, lags) urca::ca.jo(y, "trace", "const", lags)

against_peers <- function(workload, series, lags, rows, B) {
  y <- benchmark_data(series, rows)
  at_width <- function(lanes) function() with_lanes(lanes, ours(y, lags, B))
  calls <- c(function() vartests(y, lags, B), lapply(widths, at_width))
  best <- do.call(in_turns, c(calls, rounds = if (rows > 1000L) 3L else 8L)) / B
  peer <- best[1L]
  time <- best[-1L]
  ratios <- stats::setNames(as.list(peer / time), paste0("ratio_", widths, "_lanes"))
  data.frame(
    workload, B,
    VARtests_us = 1e6 * peer, ca.jo_us = 1e6 * seconds(function() ca_jo(y, lags)),
    ours_us = 1e6 * time[min(2L, length(time))], ratios
  )
}

report(
  "Microseconds per replicate on one thread (ours: 4 lanes), and VARtests' time over ours",
  do.call(rbind, do.call(Map, c(against_peers, workloads)))
)
short <- replace(workloads[1:3, ], "B", 999L)
report(
  "The same at B = 999, where the cost of the call itself shows",
  do.call(rbind, do.call(Map, c(against_peers, short)))
)

avx2 <- getOption("cointboot.lanes")
sizes <- expand.grid(series = c(2L, 3L, 6L, 9L, 12L), lags = c(1L, 2L, 4L, 8L, 12L))
sizes$rows <- pmax(100L, 3L * sizes$series * sizes$lags)
sizes$ratio <- unlist(do.call(Map, c(function(series, lags, rows) {
  y <- benchmark_data(series, rows)
  peer <- tryCatch(seconds(function() vartests(y, lags, 999L), rounds = 1L), error = function(e) NA)
  peer / seconds(function() ours(y, lags, 999L), least = 0.1)
}, sizes)))
cat("\nOther sizes: VARtests' time over ours at B = 999 on", avx2, "lanes; NA where it fails\n\n")
print(round(tapply(sizes$ratio, sizes[c("series", "lags")], identity)))

typical <- benchmark_data(4L, 100L)
daily <- benchmark_data(7L, 5576L)
elapsed <- function(threads) seconds(function() ours(daily, 5L, 9999L, threads), "elapsed")
in_ca_jo_calls <- function(...) {
  seconds(function() rank_test(typical, ..., threads = 1L)) /
    seconds(function() ca_jo(typical, 2L))
}
report("Whole jobs", data.frame(
  measure = c(
    "default rank_test() on 4 x 100, in calls of ca.jo", "the same with lags = NULL, max_lags = 4",
    "two threads over one, daily workload",
    "megabytes above R's own, daily workload at B = 9999"
  ),
  value = c(
    in_ca_jo_calls(), in_ca_jo_calls(lags = NULL, max_lags = 4L),
    elapsed(1L) / elapsed(2L), peak_megabytes(ours, daily, 5L, 9999L, 2L)
  )
))

if (avx2 == 4L) {
  Rcpp::sourceCpp("bench/peak.cpp")
  # What the method needs in a period: the recursion, the changes' products with their lags, the
  # levels' with themselves, the changes and the constant, and the weights.
  needed <- 5576 * (7^2 * 5 + (7^2 * 4 + 28) + (28 + 28 + 7) + 7)
  rate <- needed * 3999 / seconds(function() ours(daily, 5L, 3999L))
  # The replicates are screened, and a register holds twice as many floats as doubles.
  peak <- 2 * 1e8 / seconds(function() multiply_add(1e8))
  report("Multiply-adds in single precision per nanosecond, with AVX2", data.frame(
    daily_workload = rate / 1e9, peak = peak / 1e9, share = rate / peak
  ))
}
