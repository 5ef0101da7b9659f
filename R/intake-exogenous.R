# Exogenous regressors, lined up with the series.

#' Whether `exogenous` names columns of the data, rather than holding values
#'
#' @param exogenous Any object.
#' @noRd
names_columns <- function(exogenous) {
  is.character(exogenous) && is.null(dim(exogenous))
}

#' Append the regressors to the series' table, so that both are trimmed together
#'
#' @param table `list`: the series' table.
#' @param exogenous Any container.
#' @noRd
join_exogenous <- function(table, exogenous) {
  if (identical(ncol(exogenous), 0L)) {
    return(table)
  }
  contents <- unpack(exogenous, "exogenous", prefix = "x")
  given <- names(contents$columns)
  # Among regressors a counter is a trend, unless the series are indexed by the same one.
  trends <- given[
    has_name(given, paste0(time_names$counter, "|time")) & !given %in% table$time_name &
      vapply(contents$columns, is_counter, NA)
  ]
  extra <- tabulate_contents(contents, NULL, NULL, "exogenous", trends)
  if (ncol(extra$values) == 0L) {
    fail(
      "exogenous", "`exogenous` holds a time index and no regressor. If `", given[1L],
      "` is meant as a regressor, give it as numbers under another name."
    )
  }
  shared <- intersect(colnames(extra$values), colnames(table$values))
  if (length(shared) > 0L) {
    fail(
      "exogenous", "Both `data` and `exogenous` have a column named ", enumerate(shared),
      ". Remove it from one of them, or rename it."
    )
  }
  by_time <- time_kind(table) != "row" && time_kind(table) == time_kind(extra)
  rows <- if (by_time) rows_by_time(table, extra) else rows_by_position(table, extra)
  table$values <- cbind(table$values, extra$values[rows, , drop = FALSE])
  table$notes <- c(
    table$notes, extra$notes,
    time = if (by_time) "Matched `exogenous` to the series by date."
  )
  table
}

#' @param table `list`: a table.
#' @noRd
time_kind <- function(table) {
  if (is.object(table$time)) "calendar" else table$frequency
}

#' @param table,extra `list`: the tables of the series and of the regressors.
#' @noRd
rows_by_time <- function(table, extra) {
  if (table$frequency != extra$frequency) {
    fail(
      "exogenous", "`data` has the frequency \"", table$frequency, "\" and `exogenous` has \"",
      extra$frequency, "\". Give the regressors a row for every date of the series."
    )
  }
  rows <- match(period_of(table$time, table$frequency), period_of(extra$time, extra$frequency))
  if (all(is.na(rows))) {
    fail(
      "exogenous", "`data` (", format_span(table$time, table$frequency), ") and `exogenous` (",
      format_span(extra$time, extra$frequency), ") have no date in common. Check their dates."
    )
  }
  rows
}

#' @inheritParams rows_by_time
#' @noRd
rows_by_position <- function(table, extra) {
  if (extra$n_given != table$n_given) {
    fail(
      "exogenous", "`exogenous` has ", count_of(extra$n_given, "row"), " and `data` has ",
      count_of(table$n_given, "row"), ". Give them the same rows, or give both dates."
    )
  }
  if (is.unsorted(extra$rows) && !identical(extra$rows, table$rows)) {
    fail(
      "exogenous", "The rows of `exogenous` are not in time order, and `data` has no such dates ",
      "to match them by. Give both dates, or sort both from oldest to newest."
    )
  }
  match(table$rows, extra$rows)
}
