# Two real workers on this machine, until the test ends.
local_plan <- function(strategy, frame = parent.frame()) {
  skip_on_cran()
  skip_if_not_installed("future")
  withr::defer(suppressWarnings(future::plan("sequential")), frame)
  # On a small or busy machine, parallelly warns of two workers.
  withr::local_options(parallelly.maxWorkers.localhost = Inf, .local_envir = frame)
  future::plan(strategy, workers = if (strategy == "cluster") rep("localhost", 2L) else 2L)
}
