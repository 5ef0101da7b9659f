# The bounds tests against refitting with systemfit and against bootCT, on one thread.
# Our time is that of the whole call, divided by its 3 B samples: two bounds and the bootstrap.
source("bench/common.R")
need(c("bootCT", "callr", "systemfit", "urca"))
set.seed(1)
index <- c("unit", "time")

#' One SUR fit of the same regressions, from data already lagged, with no test and no simulation
#'
#' @param panel `data.frame`, from `simulate_panel()`.
systemfit_call <- function(panel) {
  units <- split(panel[c("y", "x")], panel$unit)
  data <- as.data.frame(lapply(units, function(z) {
    now <- 3:nrow(z)
    change <- function(v, lag) v[now - lag] - v[now - lag - 1L]
    list(
      dy = change(z$y, 0), dy1 = change(z$y, 1), dx = change(z$x, 0), dx1 = change(z$x, 1),
      y1 = z$y[now - 1L], x1 = z$x[now - 1L]
    )
  }))
  formulas <- lapply(seq_along(units), function(i) {
    columns <- names(data)[6L * (i - 1L) + 1:6]
    reformulate(columns[-1L], columns[1L])
  })
  function() systemfit::systemfit(formulas, "SUR", data = data, methodResidCov = "noDfCor")
}

panel <- simulate_panel(99, 15, correlation = 0.5)
data(denmark, package = "urca")
money <- denmark[c("LRM", "LRY", "IBO", "IDE")]
B <- 1999
peer_replicates <- 200
boot_ardl_call <- function() {
  capture.output(bootCT::boot_ardl(
    money, "LRM", names(money)[-1L],
    fix.ardl = rep(1, 4), info.ardl = NULL, fix.vecm = 1, info.vecm = NULL,
    nboot = peer_replicates, case = 3, print = FALSE
  ))
}

ours <- c(
  seconds(function() sur_bounds_test(y ~ x, panel, index, lags = 2, B = B, threads = 1)),
  seconds(function() bounds_test(LRM ~ LRY + IBO + IDE, money, lags = 2, B = B, threads = 1))
) / (3 * B)
peers <- c(
  seconds(systemfit_call(panel), rounds = 2L),
  # Each of its replicates simulates four samples, one for each of its null hypotheses.
  seconds(boot_ardl_call, rounds = 1L) / (4 * peer_replicates)
)
report("Microseconds for each simulated sample", data.frame(
  workload = c("15 x 99 panel", "Danish data"), peer = c("systemfit", "bootCT::boot_ardl"),
  theirs = 1e6 * peers, ours = 1e6 * ours, ratio = peers / ours, target = c(1000, 5000)
))

large <- simulate_panel(400, 50, correlation = 0.5)
report("A 50 x 400 panel with chosen lags, two threads", data.frame(
  added_megabytes = peak_megabytes(
    function(x) sur_bounds_test(y ~ x, x, c("unit", "time"), threads = 2), large
  ),
  target = 500
))

wide <- benchmark_data(7L, 300L)
report("Choosing among the 12^7 orders of six regressors, 300 rows", data.frame(
  criterion = c("sbic", "aic"),
  seconds = vapply(c("sbic", "aic"), function(criterion) {
    seconds(function() bounds_test(y1 ~ ., wide, max_lags = 12, B = 0, criterion = criterion))
  }, 1)
))
