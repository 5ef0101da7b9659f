#' Repeat a test in moving windows
#'
#' Runs a test again, with the same settings, on one stretch of its data after another, to show when
#' its null hypothesis failed.
#'
#' Window \eqn{i} ends at row \eqn{w + (i - 1) s}, for `window` \eqn{w} and `step` \eqn{s}. It holds
#' the last \eqn{w} rows up to there, or all of them if it is `expanding`; its first rows are the
#' initial values of the lags. Everything is estimated afresh in each window, and so are lag orders
#' that the test chose itself. A dummy that does not vary in a window is left out of that
#' window, with a note.
#'
#' A window that cannot be fitted gives `NA` and the reason, and the others go on. The windows
#' overlap and each is tested at the full level, so some reject by chance: read the result as a
#' description, not as one test. Each window is judged by the p-values and thresholds that decide
#' the test itself. For a result that is no test, such as a fit, the estimates are followed instead.
#'
#' The windows run on the workers of a `future::plan()` if there is one. [set.seed()] fixes the
#' result, whatever the plan and the threads. No replicates are kept.
#'
#' @param test `cointboot_result` of any test of the package. Its `B` is used in every window.
#' @param window `integer(1)`. The rows in a window, or in the first if they expand. A panel's rows
#'   are its periods.
#' @param step `integer(1)`. The rows from one window's end to the next one's.
#' @param expanding `logical(1)`. Start every window at the first row.
#' @inheritParams rank_test
#' @param checkpoint `character(1)` or `NULL`. A folder in which finished windows are saved, so that
#'   the same call can resume after an interruption.
#' @return A list of class `cointboot_rolling`:
#'   * `table`: each window's `start` and `end`, in the data's own dates or rows; then the test's
#'     columns; then `reason`, which is `NA` unless the window could not be fitted;
#'   * the `test` on the whole sample, `notes` and the `settings`.
#'
#'   `summary()` adds the `spells` of windows that reject. `plot()` draws the p-values against the
#'   windows' ends, with the threshold, and shades the rejections.
#' @references
#' Gunnella, V. (2015). *Essays in Macroeconometrics*, second essay. PhD thesis, University of
#' Bologna.
#' @examples
#' set.seed(1)
#' test <- rank_test(us_yields[c("date", "r3", "r120")], deterministic = "rconstant", B = 199)
#' windows <- rolling(test, window = 180, step = 12)
#' windows
#' plot(windows)
#' @order 1
#' @export
rolling <- function(test, window, step = 1, expanding = FALSE,
                    threads = getOption("cointboot.threads"), checkpoint = NULL, ...) {
  check_dots(..., .known = names(formals(rolling)))
  test <- check_study_subject(test, "rerun")
  parts <- lapply(window_parts(test), without_draws)
  time <- model_of(test)$time
  if (missing(window)) {
    fail("argument", "`window` is missing. Give its number of rows, up to ", length(time), ".")
  }
  settings <- list(
    window = check_count(window, "window", 1L, length(time)), step = check_count(step, "step", 1L),
    expanding = check_flag(expanding, "expanding")
  )
  old <- options(cointboot.threads = check_threads(threads))
  on.exit(options(old))
  check_window_length(parts[[1L]], settings$window)
  windows <- window_rows(length(time), settings)
  check_memory(
    40 * length(windows$last) * prod(dim(test$table) + c(0, 3)), "These windows", "Raise `step`"
  )

  batch <- if (!has_task_per_window(checkpoint)) window_batcher(test)
  size <- if (is.null(batch)) 1L else windows_per_batch
  shared <- c(windows, list(parts = parts, batch = batch, size = size))
  tasks <- run_tasks(
    ceiling(length(windows$last) / shared$size), run_windows, shared, "Windows", checkpoint,
    inputs = c(list(test = test), settings)
  )
  pieces <- do.call(c, tasks)
  table <- stack_tables(lapply(pieces, `[[`, "table"))
  table <- lapply(table, `[`, order(table$window))
  dates <- list(start = time[windows$first[table$window]], end = time[windows$last[table$window]])
  result <- list(
    table = do.call(new_table, c(dates, table[names(table) != "window"])), test = test,
    settings = settings
  )
  result$notes <- rolling_notes(result, pieces, length(time) - max(windows$last))
  new_result(result, "rolling")
}

# Enough to hide R's overhead, and few enough for the progress bar and the workers.
windows_per_batch <- 512L

#' @param rows `integer(1)`. The sample's.
#' @param settings `list`: the checked arguments of `rolling()`.
#' @noRd
window_rows <- function(rows, settings) {
  last <- seq.int(settings$window, rows, settings$step)
  first <- if (settings$expanding) rep(1L, length(last)) else last - settings$window + 1L
  list(first = first, last = last)
}

#' Refuse a length that no window could be fitted with; the test itself knows what it needs
#'
#' @param part `cointboot_result`: one of `window_parts()`.
#' @param window `integer(1)`.
#' @noRd
check_window_length <- function(part, window) {
  if (!is.null(part[["settings"]][["B"]])) part$settings$B <- 0L
  problem <- try_window(part, seq_len(window))$error
  if (inherits(problem, paste0("cointboot_error_", c("too_few_rows", "too_many_units")))) {
    fail(
      "too_few_rows", "`window = ", window, "` is too short for this model. In such a window: ",
      conditionMessage(problem)
    )
  }
}

#' One task: a window, or a batch of them
#'
#' @param task `integer(1)`.
#' @param shared `list`, from `rolling()`.
#' @return A list of pieces, as from `run_window()`.
#' @noRd
run_windows <- function(task, shared) {
  windows <- seq.int((task - 1L) * shared$size + 1L, min(task * shared$size, length(shared$last)))
  do.call(c, lapply(shared$parts, function(part) {
    if (is.null(shared$batch)) {
      return(lapply(windows, run_window, part, shared))
    }
    table <- shared$batch(part, shared$first[windows], shared$last[windows], task_threads())
    table$window <- windows[table$window]
    table$reason <- rep(NA_character_, nrow(table))
    c(list(list(table = table)), lapply(setdiff(windows, table$window), run_window, part, shared))
  }))
}

#' @param window `integer(1)`. Its number.
#' @inheritParams check_window_length
#' @inheritParams run_windows
#' @return A piece: the test's `table` with `reason` and `window`, any `warning`, and any note on
#'   `idle` dummies.
#' @noRd
run_window <- function(window, part, shared) {
  outcome <- try_window(part, shared$first[window]:shared$last[window])
  is_fitted <- is.null(outcome$error)
  reason <- if (is_fitted) NA_character_ else conditionMessage(outcome$error)
  table <- if (is_fitted) outcome$table else blank_table(part)
  piece <- list(
    table = do.call(new_table, c(table, list(reason = reason, window = window))),
    warning = outcome$warning
  )
  piece$idle <- outcome$idle
  piece
}

#' The table of a window that cannot be fitted: its rows' labels, and `NA` for the rest
#'
#' @inheritParams check_window_length
#' @noRd
blank_table <- function(part) {
  table <- part$table
  is_value <- !names(table) %in% key_columns(part)
  table[is_value] <- lapply(table[is_value], `[`, rep(NA_integer_, nrow(table)))
  table
}

#' @inheritParams check_window_length
#' @param rows `integer`.
#' @return A list of the `table` or the `error`, and the text of the first `warning` and of the
#'   first note on `idle` dummies.
#' @noRd
try_window <- function(part, rows) {
  said <- list()
  keep_first <- function(condition, kind) {
    if (is.null(said[[kind]])) said[[kind]] <<- trimws(conditionMessage(condition))
  }
  outcome <- tryCatch(
    withCallingHandlers(
      list(table = window_table(part, window_data(part, rows), task_threads())),
      cointboot_warning = function(warning) {
        keep_first(warning, "warning")
        invokeRestart("muffleWarning")
      },
      cointboot_message = function(message) {
        if (inherits(message, "cointboot_message_idle")) keep_first(message, "idle")
        invokeRestart("muffleMessage")
      }
    ),
    cointboot_error = function(error) list(error = error)
  )
  c(outcome, said)
}

#' @param result `list`: a rolling test under construction.
#' @param pieces `list`, from `run_window()`.
#' @param left_over `integer(1)`. The rows after the last window.
#' @noRd
rolling_notes <- function(result, pieces, left_over) {
  table <- result$table
  total <- count_of(length(unique(table$end)), "window")
  is_failed <- !is.na(table$reason)
  failures <- if (any(is_failed)) {
    paste0(
      length(unique(table$end[is_failed])), " of ", total, " could not be fitted; the column ",
      "`reason` says why. The first: ", table$reason[is_failed][1L]
    )
  }
  said_in <- function(kind, what) {
    saying <- Filter(function(piece) !is.null(piece[[kind]]), pieces)
    if (length(saying) > 0L) {
      windows <- unique(vapply(saying, function(piece) piece$table$window[1L], 1L))
      paste0(length(windows), " of ", total, " ", what, ". The first: ", saying[[1L]][[kind]])
    }
  }
  warnings <- said_in("warning", "gave a warning")
  for (text in c(failures, warnings)) caution("windows", text)
  idle <- said_in("idle", "left out a dummy")
  if (!is.null(idle)) note("idle", idle)
  blank <- lapply(table, `[`, which(is.na(table[["statistic"]]) & !is_failed))
  unsolved <- sum(!is.na(result$test$table[["statistic"]][whole_sample_rows(blank, result$test)]))
  as.character(c(
    failures, warnings, idle,
    if (unsolved > 0L) {
      paste0("In the windows that were fitted, ", count_of(unsolved, "statistic"), " had no value.")
    },
    if (left_over > 0L) {
      paste0("The last window ends ", count_of(left_over, "row"), " before the sample does.")
    }
  ))
}
