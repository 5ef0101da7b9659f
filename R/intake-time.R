# Finding the time index of a container, and putting its rows in order.

# A numeric column is told from a series by its name. The last two kinds are also common names of
# series (t for taxes), so they count only if the values step by one.
time_names <- list(
  date = "dates?|datum|fecha|[a-z]+[._ ]date|date[._ ]?(time|[qm])|time[._ ]?(stamp|period)",
  year = "years?|yr|jahr|annee|anno",
  quarter = "quarter|qtr|quartal",
  month = "month|monat",
  day = "day",
  period = "time|period|periode|zeit|week|year[._ ]?(mon|month|qtr|quarter)|yyyy[qmd]*",
  counter = "t|obs|observation|index|entry|id|row",
  automatic = "(?-i:X(\\.\\d+)?)|\\.\\.\\.\\d+|(?-i:V\\d+)|unnamed\\W+\\d+"
)
any_time_name <- paste(time_names, collapse = "|")
weak_time_name <- paste(time_names[c("counter", "automatic")], collapse = "|")

#' Whether names fit a pattern in any case, also behind what a byte-order mark leaves
#'
#' @param labels `character`.
#' @param pattern `character(1)`. A Perl regular expression.
#' @noRd
has_name <- function(labels, pattern) {
  whole <- paste0("(?i)^(?:x\\.u\\.feff\\.|x\\.{3}|[\\x80-\\xff]+\\.*)?\\s*(?:", pattern, ")\\s*$")
  grepl(whole, labels, perl = TRUE, useBytes = TRUE)
}

#' The time index: the container's own, else the most detailed time column, else the row names
#'
#' @param contents `list`, from `unpack()`.
#' @param chosen `NULL` or `character`. Columns that are wanted as numbers. A counter among them may
#'   serve as the index too, as `year` does in `y ~ x + year`.
#' @param trends `NULL` or `character`. Those of `chosen` that may not.
#' @param name `character(1)`. The argument's name.
#' @return A list of `time` (`NA` where unreadable), `frequency` (`NULL` if yet to be inferred), the
#'   `source` of the times and its `label`, the `columns` that are no series, and `notes`.
#' @noRd
find_time <- function(contents, chosen, name, trends = NULL) {
  columns <- contents$columns
  barred <- names(columns) %in% chosen
  barred[barred] <- !vapply(columns[barred], is_counter, NA) | names(columns)[barred] %in% trends
  columns <- columns[!barred]
  columns <- columns[which_are_time(columns)]
  if (!is.null(contents$index)) {
    index <- read_time(contents$index, paste0("the index of `", name, "`"))
  } else if (length(columns) > 0L) {
    index <- time_from_columns(columns, name)
  } else {
    index <- time_from_row_names(contents, name)
  }
  spare <- setdiff(names(columns), c(index$columns, chosen))
  index$columns <- c(index$columns, spare)
  index$notes <- c(index$notes, time = if (length(spare) > 0L) {
    paste0("Left out ", enumerate(spare), ": a measure of time is not a series.")
  })
  index
}

#' @param columns Named `list`.
#' @noRd
which_are_time <- function(columns) {
  labels <- names(columns)
  weak <- has_name(labels, weak_time_name)
  strong <- has_name(labels, any_time_name) & !weak
  is_date <- has_name(labels, time_names$date)
  vapply(seq_along(columns), function(j) {
    x <- columns[[j]]
    if (is_time_class(x) || (is_text(x) && looks_like_dates(x))) {
      return(TRUE)
    }
    if (!(strong[j] || weak[j]) || !is.atomic(x) || all(is.na(x))) {
      return(FALSE)
    }
    numbers <- if (is_text(x)) text_as_numbers(x) else as.vector(unclass(x))
    if (weak[j]) is_counter(numbers) else is_date[j] || is.null(numbers) || could_be_time(numbers)
  }, NA)
}

#' @param x Any column.
#' @noRd
is_time_class <- function(x) {
  inherits(x, c("Date", "POSIXt", "yearmon", "yearqtr", "yearmonth", "yearquarter", "yearweek")) ||
    !is.na(stata_periods(x))
}

#' Periods a year in the Stata date formats that haven leaves as numbers; else `NA`
#'
#' @param x Any column.
#' @noRd
stata_periods <- function(x) {
  format <- attr(x, "format.stata", exact = TRUE)
  if (is.null(format) || !is.numeric(x)) {
    return(NA)
  }
  unname(c(ty = 1, th = 2, tq = 4, tm = 12, tw = 52)[substr(sub("^%-?", "", format), 1L, 2L)])
}

#' Whether most of a spread of entries are dates, and not just numbers
#'
#' @param x `character` or `factor`.
#' @noRd
looks_like_dates <- function(x) {
  text <- clean_text(x[unique(round(seq(1, length(x), length.out = 100L)))])
  text <- text[!is.na(text)]
  if (length(text) == 0L || mean(grepl("^[+-]?[\\d ]*[.,]?\\d*$", text, perl = TRUE)) >= 0.5) {
    return(FALSE)
  }
  fields <- date_fields(text)
  known_month <- is.na(fields[, "name"]) | !is.na(month_number(fields[, "name"]))
  mean(!is.na(fields[, "year"]) & known_month) >= 0.5
}

#' @param x `character` or `factor`.
#' @return `numeric` if most entries are plain numbers, else `NULL`.
#' @noRd
text_as_numbers <- function(x) {
  text <- clean_text(x)
  plain <- grepl("^[+-]?\\d+([.,]\\d+)?$", text, perl = TRUE)
  if (sum(plain) > sum(!is.na(text)) / 2) as.numeric(chartr(",", ".", replace(text, !plain, NA)))
}

#' Whether numbers count up in ones, in any order and but for a few gaps or repeats
#'
#' @param x Any column.
#' @noRd
is_counter <- function(x) {
  if (!is.numeric(x)) {
    return(FALSE)
  }
  x <- as.vector(unclass(x))
  x <- x[is.finite(x)]
  length(x) > 2L && all(x == round(x)) && mean(diff(sort(x)) == 1) >= 0.8
}

#' Tells a time column from a series that shares its name, as a yield called `month` does
#'
#' @param x An atomic vector.
#' @noRd
could_be_time <- function(x) {
  if (!is.numeric(x)) {
    return(FALSE)
  }
  x <- x[is.finite(x)]
  steps <- diff(sort(x))
  all(x == round(x)) || !is.null(decode_dates(x)) ||
    (length(steps) > 1L && isTRUE(all(abs(steps / typical_step(steps) - 1) < 0.05))) ||
    (all(x >= 1000 & x < 2500) && (!is.unsorted(x) || !is.unsorted(-x)))
}

#' @param columns Named `list` of time columns.
#' @param name `character(1)`. The argument's name.
#' @noRd
time_from_columns <- function(columns, name) {
  candidates <- as.list(seq_along(columns))
  parts <- date_parts(columns)
  if (length(parts) > 1L) {
    candidates <- c(list(parts), candidates[-parts])
  }
  best <- most_detailed(candidates, columns)
  used <- names(columns)[best]
  label <- paste0(enumerate(used), " in `", name, "`")
  index <- if (length(best) > 1L) {
    time_from_parts(stats::setNames(columns[best], names(best)), label)
  } else {
    read_time(columns[[best]], label, years = !has_name(used, time_names$counter))
  }
  if (has_name(used[1L], "x?\\d+[-/.:qm]\\d+([-/.]\\d+)?")) {
    caution(
      "header", "The time column is named ", label, ", so the first observation seems to have ",
      "been taken for the column names. If so, read the file with `header = FALSE`."
    )
  }
  index$columns <- used
  index$notes <- c(time = paste0("Using ", label, " as the time index."), index$notes)
  index
}

#' The candidate that tells most rows apart
#'
#' @param candidates `list` of `integer` positions: the columns of each possible index.
#' @inheritParams time_from_columns
#' @noRd
most_detailed <- function(candidates, columns) {
  if (length(candidates) == 1L) {
    return(candidates[[1L]])
  }
  codes <- unname(lapply(columns, function(x) match(x, x)))
  detail <- vapply(candidates, function(j) length(unique(do.call(paste, codes[j]))), 1L)
  first <- columns[vapply(candidates, `[`, 1L, 1L)]
  counts <- vapply(first, is_counter, NA)
  # A row number must not hide the repeats or the order of real dates.
  is_row_number <- counts & has_name(names(first), weak_time_name)
  candidates[[order(is_row_number, -detail, counts, vapply(first, is.numeric, NA))[1L]]]
}

#' The positions of a year column and of the quarter, or month and day, that go with it
#'
#' @inheritParams time_from_columns
#' @noRd
date_parts <- function(columns) {
  plain <- !vapply(columns, function(x) is_time_class(x) || is_text(x) && looks_like_dates(x), NA)
  find <- function(part) match(TRUE, plain & has_name(names(columns), time_names[[part]]))
  parts <- vapply(c(year = "year", quarter = "quarter", month = "month", day = "day"), find, 1L)
  if (is.na(parts[["year"]])) {
    return(NULL)
  }
  parts <- parts[if (is.na(parts[["month"]])) c("year", "quarter") else c("year", "month", "day")]
  parts[!is.na(parts)]
}

#' @param parts `list` of the columns `year`, and `quarter` or `month`, and perhaps `day`.
#' @param label `character(1)`. The columns, as messages name them.
#' @noRd
time_from_parts <- function(parts, label) {
  text <- lapply(parts, function(x) clean_text(if (is.factor(x)) x else as.vector(unclass(x))))
  number <- function(x) as.numeric(replace(x, !grepl("^[0-9]{1,4}$", x), NA))
  month <- if (is.null(text$month)) {
    3 * number(sub("^q", "", text$quarter)) - 2
  } else {
    pmin(number(sub("^m", "", text$month)), month_number(text$month), na.rm = TRUE)
  }
  time <- make_date(number(text$year), month, if (is.null(text$day)) 1L else number(text$day))
  list(time = time, source = do.call(paste, unname(text)), label = label)
}

#' @inheritParams find_time
#' @noRd
time_from_row_names <- function(contents, name) {
  labels <- contents$row_names
  if (is.character(labels) && mean(grepl("[;\t]", labels, useBytes = TRUE)) > 0.5) {
    fail(
      "container", "`", name, "` has row names such as ", quote_cell(labels[length(labels)]),
      ". The file seems to have been split at its decimal commas: read it with `read.csv2()`."
    )
  }
  if (!is.character(labels) || !looks_like_dates(labels)) {
    return(list(time = seq_len(contents$n), frequency = "row", notes = falling_years(labels, name)))
  }
  index <- read_time(labels, paste0("the row names of `", name, "`"))
  index$notes <- c(time = paste0("Using ", index$label, " as the time index."), index$notes)
  index
}

#' A note on row names that may be years, newest first, but may as well be row numbers
#'
#' @param labels `NULL`, `integer` or `character`. The row names.
#' @param name `character(1)`. The argument's name.
#' @noRd
falling_years <- function(labels, name) {
  years <- 1000:2499
  falling <- length(labels) > 2L && labels[1L] %in% years &&
    isTRUE(all(diff(match(labels, years)) == -1L))
  c(time = if (falling) {
    paste0(
      "The rows of `", name, "` are used in the order given. If their names, ", labels[1L], " to ",
      labels[length(labels)], ", are years, put them in a column called `year`."
    )
  })
}

#' A column that is known to hold times, as `Date`, `POSIXct` or plain numbers
#'
#' @param x Any column.
#' @param label `character(1)`. The column, as messages name it.
#' @param years `logical(1)`. Whether numbers may spell dates.
#' @noRd
read_time <- function(x, label, years = TRUE) {
  numbers <- if (is_text(x)) text_as_numbers(x) else if (is.numeric(x)) plain_numbers(x, label)
  index <- if (is_time_class(x)) {
    list(time = class_time(x))
  } else if (could_be_time(numbers)) {
    numbers[!is.finite(numbers)] <- NA
    date <- if (years) decode_dates(numbers)
    list(time = if (is.null(date)) numbers else date)
  } else {
    parse_dates(x, label)
  }
  if (inherits(index$time, "POSIXct")) {
    days <- calendar_day(index$time)
    if (length(unique(days)) == length(unique(index$time))) index$time <- days
  }
  c(index, list(source = x, label = label))
}

#' @param x A column for which `is_time_class()` holds.
#' @return `Date` or `POSIXct`, without other attributes.
#' @noRd
class_time <- function(x) {
  if (inherits(x, "POSIXlt")) x <- as.POSIXct(x)
  count <- as.numeric(unclass(x))
  periods <- stata_periods(x)
  time <- if (inherits(x, "POSIXct")) {
    .POSIXct(count, attr(x, "tzone"))
  } else if (inherits(x, c("yearmon", "yearqtr")) || periods %in% 1) {
    year_to_date(count)
  } else if (is.na(periods)) {
    .Date(floor(count))
  } else if (periods == 52) {
    make_date(1960 + count %/% 52, 1L) + 7 * count %% 52
  } else {
    year_to_date(1960 + count / periods)
  }
  # A time beyond the years 0 to 9999 comes from a wrong unit, such as milliseconds for seconds.
  days <- as.numeric(time) / if (inherits(time, "POSIXct")) 86400 else 1
  replace(time, !is.finite(days) | days < -719528 | days > 2932896, NA)
}

#' The rows that have a time. Others may only be empty, as spacers and footnotes are.
#'
#' @param index `list`, from `find_time()`.
#' @param cells `list` of the columns to be read.
#' @param n `integer(1)`. The number of rows.
#' @param name `character(1)`. The argument's name.
#' @return A list of `rows` and `notes`.
#' @noRd
dated_rows <- function(index, cells, n, name) {
  if (!anyNA(index$time)) {
    return(list(rows = seq_len(n)))
  }
  undated <- which(is.na(index$time))
  empty <- Reduce(`&`, lapply(cells, function(x) is_blank(x[undated])), TRUE)
  if (!all(empty) || length(undated) == n) {
    fail_undated(index, undated, undated[c(which(!empty), 1L)[1L]])
  }
  list(rows = seq_len(n)[-undated], notes = c(empty = paste0(
    "Left out ", count_of(length(undated), "row"), " of `", name, "` with no date and no values."
  )))
}

#' @inheritParams dated_rows
#' @param undated `integer`. The rows without a time.
#' @param row `integer(1)`. The one to show.
#' @noRd
fail_undated <- function(index, undated, row) {
  text <- as.character(index$source)
  remedy <- text_remedy(text, undated, length(text))
  if (!grepl("`skip`|`sep`", remedy)) {
    remedy <- "Write dates as in \"1974-01-31\", \"1974-01\" or \"1974Q1\", or remove the row."
  }
  found <- if (is.na(clean_text(text[row]))) "is empty" else paste("holds", quote_cell(text[row]))
  fail("time", "Row ", row, " of ", index$label, " ", found, ", where a date should be. ", remedy)
}

#' Put a table in time order, set its frequency, and refuse repeated dates
#'
#' @param table `list`: a table.
#' @param name `character(1)`. The argument's name.
#' @noRd
sort_table <- function(table, name) {
  if (is.unsorted(unclass(table$time))) {
    table <- subset_table(table, order(unclass(table$time)))
    table$notes <- c(table$notes, sorted = paste0("Sorted `", name, "` from oldest to newest."))
  }
  table$frequency <- infer_frequency(table$time)
  periods <- period_of(table$time, table$frequency)
  if (is.unsorted(periods, strictly = TRUE)) {
    same <- which(periods == periods[anyDuplicated(periods)])
    fail(
      "repeated", "`", name, "` has more than one row for ",
      format_span(table$time[same[1L]], table$frequency), " (rows ",
      enumerate(table$rows[same], mark = "", most = 4L), "). Keep one row for each date; from a ",
      "panel, choose one unit or use a panel test."
    )
  }
  table
}
