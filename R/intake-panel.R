# Long panels as balanced arrays, through the same readers as single systems.

#' Users' long data as a balanced panel
#'
#' @param data A data frame with a row for each unit and date, or a `plm::pdata.frame`.
#' @param index `character`: the unit column, then the time column (or those of the year and the
#'   quarter or month). `NULL` takes a `pdata.frame`'s own.
#' @param columns `NULL` for all the others, or `character`: the series to read, in this order.
#' @return A list of `values` (periods by columns by units), `time`, `frequency` and `notes`.
#' @noRd
read_panel <- function(data, index = NULL, columns = NULL) {
  balance_panel(read_panel_table(data, index, columns))
}

#' A panel's rows as a table with a further element `unit`, a factor
#'
#' A formula interface replaces `values` by its terms, and then calls `balance_panel()`.
#'
#' @inheritParams read_panel
#' @noRd
read_panel_table <- function(data, index = NULL, columns = NULL) {
  contents <- unpack(data, "data")
  keys <- panel_keys(data, contents$columns, index)
  if (is.null(columns)) {
    others <- contents$columns[!names(contents$columns) %in% names(keys)]
    columns <- names(others)[!which_are_time(others)]
  }
  check_columns(columns, names(contents$columns), "data")
  check_series_count(columns, 1L)
  cells <- contents$columns[unique(columns)]
  time <- time_from_columns(keys[-1L], "data")
  dated <- dated_rows(time, cells, contents$n, "data")
  unit <- read_units(keys[[1L]], dated$rows, names(keys)[1L])
  numbers <- read_columns(cells, dated$rows, columns, "data")
  list(
    values = numbers$values, time = time$time[dated$rows], unit = unit, rows = dated$rows,
    # The first note names the time column, which the user did too.
    notes = c(time$notes[-1L], dated$notes, numbers$notes)
  )
}

#' @param columns Named `list`: all the columns of `data`.
#' @inheritParams read_panel
#' @return A named list of the unit column and the time columns.
#' @noRd
panel_keys <- function(data, columns, index) {
  if (inherits(data, "pdata.frame")) {
    own <- as.list(unclass(attr(data, "index")))[1:2]
    columns[names(own)] <- own
    if (is.null(index)) index <- names(own)
  }
  if (!is.character(index) || !length(index) %in% 2:4 || anyDuplicated(index)) {
    fail(
      "argument", "`index` must name the unit column and the time column of `data`, as in ",
      "`c(\"country\", \"date\")`, not ", describe_value(index), "."
    )
  }
  check_columns(index, names(columns), "data")
  if (length(index) > 2L && length(date_parts(columns[index[-1L]])) != length(index) - 1L) {
    fail(
      "argument", "`index` names ", enumerate(index[-1L]), " as the time. Give one time column, ",
      "or columns called `year` and `quarter` or `month`."
    )
  }
  if (is_time_class(columns[[index[1L]]]) && !is_time_class(columns[[index[2L]]])) {
    fail("argument", "`index` must name the unit first, but `", index[1L], "` holds dates.")
  }
  columns[index]
}

#' Units in the order of their levels, or sorted, so that the order of the rows plays no part
#'
#' @param x Any column.
#' @param rows `integer`. The rows to read.
#' @param label `character(1)`. The column's name.
#' @noRd
read_units <- function(x, rows, label) {
  if (!typeof(x) %in% c("character", "integer", "double", "logical")) {
    fail("panel", "`", label, "` must hold the units' names, but is ", describe_value(x), ".")
  }
  codes <- if (is.character(x)) trimws(as_utf8(x)) else as.vector(unclass(x))
  value_labels <- attr(x, "labels", exact = TRUE)
  codes <- codes[rows]
  nameless <- is.na(codes) | (if (is.factor(x)) levels(x)[codes] else codes) %in% ""
  if (any(nameless)) {
    fail(
      "panel", "`", label, "` names no unit in row ", rows[nameless][1L], ". Fill it in. If the ",
      "unit is called \"NA\", read the file with another `na.strings`."
    )
  }
  seen <- sort(unique(codes), method = "radix")
  if (length(seen) > limits$units) {
    fail(
      "limit", "`", label, "` has ", count_of(length(seen), "unit"), ", and the limit is ",
      limits$units, ". Choose fewer, and check that `index` names the unit first."
    )
  }
  shown <- if (is.factor(x)) levels(x)[seen] else as.character(seen)
  labelled <- match(seen, value_labels)
  shown[!is.na(labelled)] <- names(value_labels)[labelled[!is.na(labelled)]]
  structure(match(codes, seen), levels = make.unique(shown), class = "factor")
}

#' Cut a panel's table to the span that all units cover, and signal its notes
#'
#' @param table `list`, from `read_panel_table()`.
#' @noRd
balance_panel <- function(table) {
  units <- levels(table$unit)
  unit <- as.integer(table$unit)
  frequency <- infer_frequency(sort(table$time[unit == which.max(tabulate(unit))]))
  period <- period_of(table$time, frequency)
  check_panel_repeats(table, period, frequency)
  span <- common_span(table, period, frequency)
  inside <- which(period >= span$from & period <= span$to)
  periods <- sort(unique(period[inside]))
  by_unit <- inside[order(unit[inside])]
  time <- table$time[by_unit[match(periods, period[by_unit])]]
  notes <- c(table$notes, span$notes, check_gaps(time, frequency, "Every unit of `data`"))

  rows <- matrix(NA_integer_, length(periods), length(units))
  rows[cbind(match(period[inside], periods), unit[inside])] <- inside
  values <- array(
    NA_real_, c(length(periods), ncol(table$values), length(units)),
    list(format_time(time, frequency), colnames(table$values), units)
  )
  for (i in seq_along(units)) {
    values[, , i] <- unit_values(table, rows[, i], units[i], time, frequency)
  }
  list(values = values, time = time, frequency = frequency, notes = signal_notes(notes))
}

#' @inheritParams balance_panel
#' @param period `numeric`. Each row's period.
#' @param frequency `character(1)`.
#' @noRd
check_panel_repeats <- function(table, period, frequency) {
  cell <- match(period, period) * as.numeric(nlevels(table$unit)) + as.integer(table$unit)
  row <- anyDuplicated(cell)
  if (row > 0L) {
    fail(
      "repeated", "Unit `", table$unit[row], "` has more than one row for ",
      format_span(table$time[row], frequency), " (rows ",
      enumerate(table$rows[cell == cell[row]], mark = "", most = 4L),
      "). Keep one row for each unit and date."
    )
  }
}

#' @inheritParams check_panel_repeats
#' @return A list of the periods `from` and `to`, and `notes`.
#' @noRd
common_span <- function(table, period, frequency) {
  complete <- stats::complete.cases(table$values)
  covered <- split(period[complete], table$unit[complete])
  units <- names(covered)
  if (any(lengths(covered) == 0L)) {
    fail(
      "missing", "No row has all of ", enumerate(colnames(table$values)), " for unit ",
      enumerate(units[lengths(covered) == 0L]), ". Leave such units out."
    )
  }
  starts <- vapply(covered, min, 1)
  ends <- vapply(covered, max, 1)
  from <- max(starts)
  to <- min(ends)
  label <- function(at) format_span(table$time[match(at, period)], frequency)
  if (from > to) {
    fail(
      "missing", "The units have no date in common: `", units[which.min(ends)], "` ends at ",
      label(to), " and `", units[which.max(starts)], "` starts at ", label(from),
      ". Leave one of them out."
    )
  }
  dropped <- sum(period < from | period > to)
  binding <- (starts == from & from > min(period)) | (ends == to & to < max(period))
  list(from = from, to = to, notes = c(trimmed = if (dropped > 0L) {
    paste0(
      "Dropped ", count_of(dropped, "row"), " to keep the span that all units cover, ",
      label(c(from, to)), ", which is set by ", enumerate(units[binding], most = 6L), "."
    )
  }))
}

#' One unit's series over the common span, complete and varying
#'
#' @inheritParams check_panel_repeats
#' @param rows `integer`. The unit's row of the table in each period, or `NA`.
#' @param unit `character(1)`.
#' @param time The common span's times: `Date`, `POSIXct` or `numeric`.
#' @noRd
unit_values <- function(table, rows, unit, time, frequency) {
  if (anyNA(rows)) {
    fail(
      "gap", "Unit `", unit, "` has no row for ", format_span(time[is.na(rows)][1L], frequency),
      ". Add it, leave the unit out, or use a stretch without gaps."
    )
  }
  values <- table$values[rows, , drop = FALSE]
  where <- paste0(" for unit `", unit, "`")
  if (!all(is.finite(values))) {
    own <- list(values = values, time = time, frequency = frequency, rows = table$rows[rows])
    fail_inner_value(own, where)
  }
  check_series_vary(values, where)
  values
}
