# Rscript bench/limits.R, on Linux: past each limit, a refusal within a second under a memory cap of
# 2 GB; and ten times the daily workload's rows in at most twelve times the time. Fails otherwise.

source("bench/common.R")
set.seed(1)

if (!"--capped" %in% commandArgs()) {
  # A threaded BLAS reserves address space for each core, which the cap would count.
  command <- "ulimit -v 2000000 && OPENBLAS_NUM_THREADS=1 Rscript bench/limits.R --capped"
  quit(save = "no", status = system(command))
}

small <- benchmark_data(3L, 200L)
wide <- benchmark_data(201L, 500L)
large <- benchmark_data(200L, 25000L)
panel <- simulate_panel(30, 500)
crowded <- rbind(panel, transform(panel[panel$unit == 1L, ], unit = 501L))
index <- c("unit", "time")
fit <- vecm(small, 1)
twenty <- johansen(benchmark_data(20L, 500L))

past_limits <- list(
  "201 series" = function() johansen(wide),
  "101 lags" = function() johansen(small, 101),
  "101 lags, bounds test" = function() bounds_test(y1 ~ y2, small, lags = 101),
  "501 units, SUR-bounds test" = function() sur_bounds_test(y ~ x, crowded, index),
  "501 units, Westerlund test" = function() westerlund_test(y ~ x, crowded, index),
  "B of 10^7 + 1, rank test" = function() rank_test(small, B = 1e7 + 1),
  "B of 10^7 + 1, restriction test" = function() restriction_test(fit, "y3 = 0", B = 1e7 + 1),
  "B of 10^7 + 1, present-value test" = function() {
    present_value_test(small, "y1", discount = 0.99, B = 1e7 + 1)
  },
  "memory: 200 series with 100 lags" = function() johansen(large, 100),
  "memory: 10^7 draws at 20 ranks" = function() rank_test(twenty, B = 1e7),
  "memory: 10^7 simulated samples" = function() simulate(fit, 1e7),
  "memory: a forecast of 10^9 periods" = function() predict(fit, 1e9),
  "memory: a simulation of 10^9 rows" = function() simulate_vecm(1e9, series = 5)
)

#' @param call `function` of no arguments.
refusal <- function(call) {
  time <- system.time(outcome <- tryCatch(suppressMessages(call()), error = identity))
  is_refused <- inherits(outcome, "cointboot_error") &&
    grepl("limit|whole number", conditionMessage(outcome))
  data.frame(refused = is_refused, cpu_seconds = sum(time[1:2]))
}

refusals <- cbind(job = names(past_limits), do.call(rbind, lapply(past_limits, refusal)))
report("Past each limit, under a cap of 2 GB", refusals)

rm(large)
daily <- benchmark_data(7L, 5576L)
longer <- benchmark_data(7L, 55760L)
workloads <- list(
  "daily workload" = function(y) {
    rank_test(y, lags = 5, rank = 1, bootstrap = "restricted", resample = "wild", threads = 1)
  },
  "default rank_test" = function(y) rank_test(y, lags = 5, rank = 1, threads = 1),
  restriction_test = function(y) {
    restriction_test(vecm(y, 1, lags = 5), "y1 = -y2", basis = "restricted", threads = 1)
  },
  bounds_test = function(y) bounds_test(y1 ~ ., y, lags = 5, B = 199, threads = 1)
)
cpu <- function(y) vapply(workloads, function(run) seconds(function() run(y), rounds = 1L), 1)
growth <- data.frame(test = names(workloads), daily = cpu(daily), ten_times = cpu(longer))
growth$ratio <- growth$ten_times / growth$daily
report("CPU seconds for 7 series and 5 lags, at 5,576 rows and at ten times as many", growth)

# The bound is for the daily workload. The others store whole samples, which outgrow the cache.
stopifnot(all(refusals$refused), all(refusals$cpu_seconds < 1), growth$ratio[1L] <= 12)
