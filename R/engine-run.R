# What every simulation hands to the C++ engine: how to draw, and how to run.

resample_names <- c(
  wild = "Gaussian wild", rademacher = "Rademacher wild", mammen = "Mammen wild",
  iid = "iid resampling", normal = "Gaussian errors"
)

# The same choices, for the tests whose default is Rademacher's weights.
rademacher_first <- union("rademacher", names(resample_names))

#' One key from R's generator, as two 32-bit halves
#'
#' @noRd
draw_key <- function() {
  floor(runif(2L) * 2^32)
}

#' @param resample `character(1)`: one of `resample_names`, or `"given"` for the residuals in order.
#' @param key `numeric(2)`, from `draw_key()`.
#' @param stream `numeric(1)`. Different streams of one key are independent.
#' @noRd
new_draws <- function(resample, key = draw_key(), stream = 0) {
  list(resample = resample, key = key, stream = stream)
}

#' Run a kernel on the engine
#'
#' @param name `character(1)`. The kernel's, as its file in `src/jobs.h` lists it.
#' @param job `list` of numbers, matrices, words and such lists, which the kernel reads by name.
#' @param B `integer(1)`. The number of replicates.
#' @param execution `list`, from `new_execution()`.
#' @return The `values` that the kernel put, by name, each a vector of `B` numbers or an array of
#'   rows x columns x `B`, with `NaN` where a replicate failed; and how many `failed` or were
#'   `redone` by QR. With `B = 0` there are no values.
#' @noRd
run_job <- function(name, job, B, execution) {
  run_job_cpp(name, job, B, execution)
}

#' An output of a job, with a row for each replicate
#'
#' @param values `numeric` array of rows x columns x replicates.
#' @noRd
by_replicate <- function(values) {
  matrix(values, nrow = dim(values)[3L], byrow = TRUE)
}

#' @param B Any object: the number of replicates.
#' @param level `numeric(1)` or `NULL`. The level that the p-value will be compared with.
#' @noRd
check_replicates <- function(B, level = NULL) {
  B <- check_count(B, "B", 0L, limits$replicates)
  if (B > 0L && !is.null(level) && (B + 1) * level < 1 - 1e-9) {
    caution(
      "few_replicates", "B = ", B, " is too few replicates for a test at the ",
      format_level(level), " level. Use at least ", ceiling(1 / level - 1 - 1e-9), "."
    )
  }
  B
}

cores <- local({
  count <- NULL
  function() {
    # Counted once, because detectCores() starts a shell.
    if (is.null(count)) count <<- max(1L, parallel::detectCores(), na.rm = TRUE)
    count
  }
})

#' @param threads Any object: the argument's value; `NULL` for the default.
#' @noRd
check_threads <- function(threads) {
  if (is.null(threads)) min(2L, cores()) else check_count(threads, "threads", 1L, 1024L)
}

#' @noRd
chosen_lanes <- function() {
  widest <- widest_lanes_cpp()
  lanes <- getOption("cointboot.lanes")
  if (is.null(lanes)) {
    return(widest)
  }
  offered <- c(2L, 4L, 8L)[c(2L, 4L, 8L) <= widest]
  if (!is_number(lanes) || !any(lanes == offered)) {
    fail(
      "argument", "The option `cointboot.lanes` must be ", enumerate(offered, "or", ""),
      " on this processor, not ", describe_value(lanes), "."
    )
  }
  as.integer(lanes)
}

#' Whether replicates far from the observed statistic may stay in single precision
#'
#' @noRd
allows_screening <- function() {
  allowed <- getOption("cointboot.screen")
  is.null(allowed) || check_flag(allowed, "cointboot.screen")
}

#' @param threads `integer(1)`, from `check_threads()`.
#' @param label `character(1)`. Our own words, shown beside the progress bar.
#' @param frame `environment`. The bar goes when this function call ends.
#' @param lanes `integer(1)`.
#' @noRd
new_execution <- function(threads, label, frame = parent.frame(), lanes = chosen_lanes()) {
  force(frame)
  reporter <- NULL # Most jobs are over before the core's first report.
  list(threads = threads, lanes = lanes, report = function(share) {
    if (is.null(reporter)) reporter <<- progress_reporter(label, frame)
    reporter(share)
  })
}

#' An execution that reports its progress as one of several equal stages
#'
#' @param execution `list`, from `new_execution()`.
#' @param stage,stages `integer(1)`.
#' @noRd
execution_stage <- function(execution, stage, stages) {
  report <- execution$report
  execution$report <- function(share) report((stage - 1 + share) / stages)
  execution
}

#' Simulate a process with the engine's own recursion
#'
#' @param process `list` of `numeric` matrices with time along the columns: `levels` (Pi),
#'   `changes` (the Gammas side by side), `forcing`, `residuals` and `initial`.
#' @param draws `list`, from `new_draws()`.
#' @param count,threads `integer(1)`.
#' @return An array of periods x series x `count`, without the initial values.
#' @noRd
simulate_process <- function(process, draws, count = 1L, threads = 1L) {
  job <- list(process = process, draws = draws)
  paths <- run_job("paths", job, count, new_execution(threads, "Simulating"))$values$series
  aperm(paths, c(2L, 1L, 3L))
}
