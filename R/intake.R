# The one way in for series: container, then table (numbers in time order), then sample (trimmed
# and checked). What users may bring is described in ?`cointboot-input`.
#
# A table is a list of `values` (a named double matrix), `time`, `frequency`, `rows` (each row's
# position in the user's object), `n_given` (that object's rows), `time_columns`, the `levels` of
# its categories, a `fingerprint` of the object, and `notes` (named by their cause).

#' Users' data as a complete sample of series in time order
#'
#' @param data Any container of series.
#' @param exogenous `NULL`, any container of regressors, or `character` naming columns of `data`.
#' @param min_series `integer(1)`. The fewest series that the caller can use.
#' @param columns `NULL` for all, or `character`: the series to read, in this order.
#' @param apart `logical(1)`. Whether each series is analysed alone, so that they may be collinear.
#' @param restricted As `exogenous`: more regressors, which follow those in its matrix.
#' @return A list of `values`, `exogenous`, `time`, `frequency`, `coding` (see
#'   `code_exogenous()`), `notes`, and the names of the `restricted` regressors.
#' @noRd
read_sample <- function(data, exogenous = NULL, min_series = 1L, columns = NULL, apart = FALSE,
                        restricted = NULL) {
  is_plain <- is.null(exogenous) && is.null(columns) && is.null(restricted)
  values <- if (is_plain) bare_values(data, min_series)
  if (!is.null(values)) {
    return(list(
      values = values, exogenous = NULL, time = seq_len(dim(values)[1L]), frequency = "row",
      coding = NULL, notes = no_notes
    ))
  }
  also <- unlist(Filter(names_columns, list(exogenous, restricted)))
  as_sample(read_table(data, columns, also), exogenous, min_series, apart, restricted)
}

#' Any container as named numeric columns in time order; missing values are still in place
#'
#' @inheritParams read_sample
#' @param also `NULL` or `character`. Further columns to read, whatever their names suggest.
#' @param name `character(1)`. The argument's name.
#' @return A table.
#' @noRd
read_table <- function(data, columns = NULL, also = NULL, name = "data") {
  tabulate_contents(unpack(data, name), columns, also, name)
}

#' @param contents `list`, from `unpack()`.
#' @param regressors `NULL` or `character`. The columns that may be categories.
#' @inheritParams read_table
#' @inheritParams find_time
#' @noRd
tabulate_contents <- function(contents, columns, also, name, trends = NULL, regressors = also) {
  chosen <- unique(c(columns, also, trends))
  contents <- one_unit(contents, chosen, name)
  check_columns(chosen, names(contents$columns), name)
  index <- find_time(contents, chosen, name, trends)
  check_single_unit(contents, index, if (name == "data") chosen else regressors, name)
  is_index <- names(contents$columns) %in% setdiff(index$columns, chosen)
  cells <- contents$columns[if (is.null(columns)) !is_index else chosen]
  check_columns(names(cells), names(cells), name)
  # One to spare, as an empty column may yet be left out.
  if (length(cells) - length(also) > limits$series + 1L) {
    fail_too_many_series(length(cells) - length(also), name)
  }
  is_remark <- vapply(cells, is_caption, NA, contents$is_file)
  captions <- setdiff(names(cells)[is_remark], c(chosen, regressors))
  cells <- cells[!names(cells) %in% captions]
  dated <- dated_rows(index, cells, contents$n, name)
  numbers <- read_columns(cells, dated$rows, chosen, name, regressors)
  table <- list(
    values = numbers$values, time = index$time[dated$rows], frequency = index$frequency,
    rows = dated$rows, n_given = contents$n, time_columns = index$keys, levels = numbers$levels,
    fingerprint = fingerprint(contents), notes = c(
      contents$notes, index$notes, dated$notes, numbers$notes, caption_note(captions)
    )
  )
  if (identical(table$frequency, "row")) table else sort_table(table, name)
}

#' Whether a column only describes the rows: with one label throughout, as a single unit's name, or,
#' in a file, whose columns the user has had no chance to choose, with words alone
#'
#' @param x Any column.
#' @param is_file `logical(1)`.
#' @noRd
is_caption <- function(x, is_file) {
  if (!is_text(x)) {
    return(FALSE)
  }
  labels <- unique(x)
  words <- clean_text(labels)
  if (length(labels) == 1L) {
    !is.na(words) && !looks_like_number(words)
  } else {
    is_file && !any(grepl("\\d", words))
  }
}

#' @param names `character`. Columns for which `is_caption()` holds.
#' @noRd
caption_note <- function(names) {
  if (length(names) > 0L) c(label = paste0("Left out ", enumerate(names), ": text is no series."))
}

#' @param table `list`: a table.
#' @param rows `integer`. The rows to keep, in their new order.
#' @noRd
subset_table <- function(table, rows) {
  table$values <- table$values[rows, , drop = FALSE]
  table$time <- table$time[rows]
  table$rows <- table$rows[rows]
  table
}

#' A table as the sample that `read_sample()` returns, with its notes signalled
#'
#' A formula interface calls `read_table()`, replaces `values` by its terms, and ends here.
#'
#' @param table `list`: a table.
#' @inheritParams read_sample
#' @noRd
as_sample <- function(table, exogenous = NULL, min_series = 1L, apart = FALSE, restricted = NULL) {
  given <- list(exogenous = exogenous, restricted = restricted)
  regressors <- Filter(names_columns, given)
  series <- setdiff(colnames(table$values), unlist(regressors))
  for (name in setdiff(names(Filter(Negate(is.null), given)), names(regressors))) {
    before <- colnames(table$values)
    table <- join_exogenous(table, given[[name]], name)
    regressors[[name]] <- setdiff(colnames(table$values), before)
  }
  check_one_role(regressors)
  check_series_count(series, min_series)
  trimmed <- trim_table(table)
  values <- trimmed$values[, colnames(table$values) %in% series, drop = FALSE]
  check_series_vary(values, apart = apart)
  rows <- match(trimmed$rows, table$rows)
  free <- setdiff(colnames(table$values), c(series, regressors$restricted))
  coded <- code_exogenous(table, c(free, unique(regressors$restricted)), rows)
  sample <- list(
    values = values, exogenous = coded$values[rows, , drop = FALSE], time = trimmed$time,
    frequency = table$frequency, coding = coded$coding,
    notes = signal_notes(c(trimmed$notes, coded$notes), table$fingerprint)
  )
  sample$restricted <- coded_names(unique(regressors$restricted), coded$coding)
  sample
}

#' @param wanted,present `character`. Column names.
#' @param name `character(1)`. The argument's name.
#' @noRd
check_columns <- function(wanted, present, name) {
  absent <- setdiff(wanted, present)
  if (length(absent) > 0L) {
    fail(
      "columns", "`", name, "` has no column ", enumerate(absent, "or"), ". Choose from ",
      enumerate(present), "."
    )
  }
  repeated <- intersect(wanted, present[duplicated(present)])
  if (length(repeated) > 0L) {
    fail(
      "columns", "`", name, "` has more than one column named ", enumerate(repeated),
      ". Give each its own name."
    )
  }
}

#' @param series `character`. The series' names.
#' @inheritParams read_sample
#' @noRd
check_series_count <- function(series, min_series) {
  if (length(series) > limits$series) {
    fail_too_many_series(length(series), "data")
  }
  if (length(series) < max(min_series, 1L)) {
    fail(
      "columns", "`data` must hold at least ", count_of(max(min_series, 1L), "series", "series"),
      ", but has ", if (length(series) == 0L) "none" else paste("only", enumerate(series)),
      ". Give one numeric column for each series."
    )
  }
}

#' @param n `integer(1)`. The number found.
#' @param name `character(1)`. The argument's name.
#' @noRd
fail_too_many_series <- function(n, name) {
  fail(
    "limit", "`", name, "` has ", count_of(n, "series", "series"), ", and the limit is ",
    limits$series, ". Choose fewer, or transpose it if its rows are the series."
  )
}
