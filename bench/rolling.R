# The rolling study of Gunnella's second essay, on simulated rates: 5,576 days, 6 pairs, windows of
# 1,000 days and 5 lags, on one thread. The peers are timed on a sample of the windows.
source("bench/common.R")
need(c("urca", "VARtests", "callr"))

days <- 5576L
window <- 1000L
lags <- 5L
B <- 499L

set.seed(1)
short <- 5 + cumsum(stats::filter(rnorm(days, sd = 0.05), 0.3, "recursive"))
spreads <- stats::filter(matrix(rnorm(6L * days, sd = 0.05), days), 0.8, "recursive")
rates <- cbind(short, short + matrix(spreads, days))
colnames(rates) <- c("short", paste0("long", 1:6))
fits <- 6 * (days - window + 1)

study <- function(rates, B, step = 1L) {
  test <- present_value_test(rates, "short", lags = 5L, discount = 0.9998, B = B, threads = 1L)
  rolling(test, 1000L, step, threads = 1L)
}

#' A call of a peer on each of the six pairs, in one window each
#'
#' @param peer `function` of the pair's rates.
in_windows <- function(peer) {
  starts <- round(seq(0, days - window, length.out = 6L))
  pairs <- lapply(1:6, function(i) rates[starts[i] + seq_len(window), c(i + 1L, 1L)])
  function() lapply(pairs, peer)
}

urca_steps <- in_windows(function(pair) {
  model <- urca::ca.jo(pair, type = "trace", ecdet = "const", K = lags, spec = "transitory")
  urca::blrtest(model, H = cbind(c(1, -1, 0), c(0, 0, 1)), r = 1L)
})
vartests_rank <- in_windows(function(pair) {
  suppressMessages(utils::capture.output(VARtests::cointBootTest(
    pair,
    r = 1L, p = lags, model = 2L, B = B, boot_type = "WB", WB_dist = "normal"
  )))
})

test <- present_value_test(rates, "short", lags = lags, discount = 0.9998, B = B, threads = 1L)
times <- in_turns(
  urca_steps, vartests_rank, function() study(rates, 0L),
  function() rolling(test, window, 500L, threads = 1L),
  rounds = 8L
) / c(6, 6, fits, 6 * 10)
theirs <- times[1:2]
ours <- times[3:4]

report("Milliseconds for a pair in a window; ours is all three steps, in both forms", data.frame(
  B = c(0L, B), peer = c("ca.jo and blrtest", "cointBootTest, one rank"),
  theirs = 1e3 * theirs, ours = 1e3 * ours, ratio = theirs / ours, target = c(20, 15),
  study_seconds = fits * ours
))

# No draws are kept, so the memory grows with the windows and not with B.
report("Megabytes", data.frame(
  run = c("every window, B = 0", "every 100th window, B = 359"),
  peak = c(peak_megabytes(study, rates, 0L), peak_megabytes(study, rates, 359L, 100L))
))
