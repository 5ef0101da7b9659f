# What the benchmarks share. Run them from the project's root, with the package installed.

library(cointboot)
options(cointboot.progress = FALSE, width = 100L)
# AVX2 is what most laptops have, so wider lanes are timed only where a table names them.
options(cointboot.lanes = min(4L, cointboot:::widest_lanes_cpp()))

#' Seconds per call: the best of a few rounds, each long enough for the clock
#'
#' @param call `function` of no arguments.
#' @param clock `character(1)`: `"cpu"`, which other processes disturb least, or `"elapsed"`.
#' @param least `numeric(1)`. Seconds in a round.
#' @param rounds `integer(1)`.
seconds <- function(call, clock = "cpu", least = 0.2, rounds = 3L) {
  now <- function() if (clock == "cpu") sum(proc.time()[1:2]) else proc.time()[[3L]]
  min(vapply(seq_len(rounds), function(round) {
    start <- now()
    calls <- 0L
    while (now() - start < least) {
      call()
      calls <- calls + 1L
    }
    (now() - start) / calls
  }, 1))
}

#' Seconds per call of each. Taking turns lets a machine whose speed drifts favour none.
#'
#' @param ... `function`s of no arguments.
#' @param rounds `integer(1)`.
in_turns <- function(..., rounds = 5L) {
  calls <- list(...)
  apply(replicate(rounds, vapply(calls, seconds, 1, rounds = 1L)), 1L, min)
}

#' Megabytes by which a call raises the peak memory of a fresh R process; `NA` except on Linux
#'
#' @param call `function`, which must not use this process's variables.
#' @param ... Its arguments.
peak_megabytes <- function(call, ...) {
  if (!file.exists("/proc/self/status")) {
    return(NA_real_)
  }
  environment(call) <- globalenv()
  callr::r(function(call, ...) {
    library(cointboot)
    status <- function(field) {
      as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE))) / 1e3
    }
    list(...)
    before <- status("VmRSS")
    call(...)
    status("VmHWM") - before
  }, list(call, ...))
}

#' Random walks of which the first two are cointegrated
#'
#' @param series,rows `integer(1)`.
benchmark_data <- function(series, rows) {
  y <- apply(matrix(stats::rnorm(series * rows), rows), 2L, cumsum)
  y[, 1L] <- y[, 2L] + stats::filter(stats::rnorm(rows), 0.5, "recursive")
  colnames(y) <- paste0("y", seq_len(series))
  y
}

#' Stop with advice if a peer is not installed
#'
#' @param packages `character`.
need <- function(packages) {
  missing <- packages[!vapply(packages, requireNamespace, NA, quietly = TRUE)]
  if (length(missing) > 0L) {
    stop("This benchmark needs ", toString(missing), ": use install.packages().", call. = FALSE)
  }
}

#' @param title `character(1)`.
#' @param table `data.frame`.
report <- function(title, table) {
  cat("\n", title, "\n\n", sep = "")
  is_number <- vapply(table, is.double, NA)
  table[is_number] <- lapply(table[is_number], function(x) {
    prettyNum(signif(x, 3L), big.mark = ",", scientific = FALSE)
  })
  print(table, row.names = FALSE)
}
