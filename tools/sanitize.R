# The workload of tools/sanitize.sh: every kernel at every lane width, on two threads and with
# blocks that are not full; the QR fallback; and an interrupt.

library(cointboot)
Sys.unsetenv("LD_PRELOAD")
options(cointboot.threads = 2L, cointboot.progress = FALSE)
set.seed(1)

yields <- as.matrix(us_yields[361:420, c("r3", "r12", "r120")], rownames.force = FALSE)
panel <- simulate_panel(40, 3, alpha = -0.2)
index <- c("unit", "time")

run_kernels <- function() {
  model <- johansen(yields, 2, "rtrend", season = 4, breaks = 31, weakly_exogenous = "r120")
  control <- boot_control(B1 = 19, correct_alpha = TRUE, fast_double = TRUE)
  plain <- johansen(yields, 2, "rconstant")
  rank_test(plain, B = 19, control = control)
  for (resample in c("wild", "rademacher", "mammen", "iid", "normal")) {
    rank_test(yields, lags = 1, rank = 1, statistic = "eigen", resample = resample, B = 19)
  }
  restriction_test(vecm(model, 1), "r3 = -r12", alpha = "r12", B = 19)
  restriction_test(vecm(plain, 2), list(c("r3 = -r12", "r120 = 0"), "r12 = 0"), B = 19)
  simulate(vecm(model, 0), 11)
  bounds_test(r120 ~ r3, yields, B = 19)
  sur_bounds_test(y ~ x, panel, index, lags = 2, B = 19)
  westerlund_test(y ~ x, panel, index, leads = 1, B = 19)
  present_value_test(yields, "r3", discount = 0.99, ma_order = 1, joint = TRUE, B = 59)
  rolling(present_value_test(yields, "r3", "r120", discount = 0.99, B = 0), 50)
}

run_fallback <- function() {
  explosive <- simulate_vecm(100, alpha = c(0.17, 0), beta = c(1, -1))
  test <- rank_test(explosive, lags = 1, rank = 1, B = 19)
  stopifnot("The QR fallback was not reached" = test$redone > 0)
}

run_interrupt <- function() {
  threads <- function() length(list.files("/proc/self/task"))
  before <- threads()
  system(paste0("(sleep 2; kill -INT ", Sys.getpid(), ")"), wait = FALSE)
  outcome <- tryCatch(
    rank_test(yields, rank = 0, bootstrap = "restricted", B = 5e6),
    interrupt = function(condition) "interrupted"
  )
  stopifnot(
    "The interrupt was not answered" = identical(outcome, "interrupted"),
    "A thread outlived the interrupt" = threads() == before,
    "R is not usable after the interrupt" = is.finite(rank_test(yields, B = 19)$rank)
  )
}

for (lanes in c(2L, 4L, 8L)) {
  if (lanes > cointboot:::widest_lanes_cpp()) {
    cat("This processor has no", lanes, "lanes\n")
    next
  }
  options(cointboot.lanes = lanes)
  suppressMessages(run_kernels())
  run_fallback()
  cat("Clean at", lanes, "lanes\n")
}
run_interrupt()
cat("Clean after an interrupt\n")
