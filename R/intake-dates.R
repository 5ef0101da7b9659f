# Dates from text and from numeric codes. Nothing here depends on the locale or on today's date.

# Tried in order on lower-case text. `first` and `second` are a day and a month in either order;
# `period` is a quarter or a month. Capitals and `_` abbreviate the patterns in `fields`.
date_forms <- local({
  fields <- c(
    Y = "(?<year>\\d{4})", Z = "(?<year>\\d{4}|\\d{2})", M = "(?<month>\\d{1,2})",
    D = "(?<day>\\d{1,2})(?:st|nd|rd|th)?", N = "(?<name>\\p{L}{3,10})\\.?",
    Q = "(?<quarter>[1-4])", `_` = "[-/.,:' ]{0,2}"
  )
  forms <- c(
    "Y[-/. ]M[-/. ]D", "Y(?<month>\\d{2})(?<day>\\d{2})", "Ym(?<month>\\d{1,2})dD",
    "(?<first>\\d{1,2})(?<mark>[-/.]) ?(?<second>\\d{1,2})[-/.] ?Z",
    "Z_(?:q|qtr|quarter) ?Q", "(?:q|qtr|quarter) ?Q_Z", "Q_q_Z", "Y_[hs](?<half>[12])",
    "Y_w(?<week>\\d{1,2})", "Y_mM", "Y[-/](?<month>\\d{2})", "Y[-/.:( ](?<period>\\d{1,2})\\)?",
    "M[-/.]Y", "Y(?<month>\\d{2})", "Y_N_D", "Y_N", "D_N_Z", "N_Z", "N_D[-/., ]+Z", "Y"
  )
  vapply(strsplit(forms, ""), function(symbols) {
    expanded <- ifelse(symbols %in% names(fields), fields[symbols], symbols)
    paste0("^", paste(expanded, collapse = ""), "$")
  }, "")
})

clock_form <- paste0(
  "(?<=\\d)(?:t|,? )(?<hour>\\d{1,2}):(?<minute>\\d{2})(?::(?<second>\\d{2}(?:\\.\\d+)?))? ?",
  "(?<noon>[ap]m)? ?(?:z|utc|gmt|(?<sign>[+-])(?<hours>\\d{2}):?(?<minutes>\\d{2})?)?$"
)

# English, German, French, Spanish and Italian
month_names <- strsplit(c(
  "january januar j\u00e4nner janvier enero gennaio",
  "february februar f\u00e9vrier febrero febbraio", "march m\u00e4rz mrz mars marzo",
  "april avril abril aprile", "may mai mayo maggio", "june juni juin junio giugno",
  "july juli juillet julio luglio", "august ao\u00fbt agosto",
  "september septembre septiembre settembre", "october oktober octobre octubre ottobre",
  "november novembre noviembre", "december dezember d\u00e9cembre diciembre dicembre"
), " ", fixed = TRUE)

#' Text as dates
#'
#' @param x `character` or `factor`.
#' @param label `character(1)`. The column or argument, as messages name it.
#' @param frequency `NULL` for a whole column. For dates that point into a sample, its frequency.
#' @return A list of `time` (`Date` or `POSIXct`; `NA` where unreadable) and `notes`.
#' @noRd
parse_dates <- function(x, label, frequency = NULL) {
  x <- as.character(x)
  distinct <- unique(x)
  text <- clean_text(distinct)
  fields <- date_fields(text)
  number <- function(field) as.integer(fields[, field])
  year <- full_years(fields[, "year"])
  month <- first_month(fields, year, frequency)
  day <- number("day")
  date <- make_date(year, month, replace(day, is.na(day), 1L))
  weekly <- !is.na(fields[, "week"])
  date[weekly] <- iso_week_start(year[weekly], number("week")[weekly])
  notes <- NULL
  either <- !is.na(fields[, "first"])
  if (any(either)) {
    reading <- settle_day_order(fields[either, , drop = FALSE], distinct[either], label, frequency)
    date[either] <- reading$date
    notes <- reading$notes
  }
  if (any(nchar(fields[, "year"]) == 2L & !is.na(date), na.rm = TRUE)) {
    years <- paste(format(range(date, na.rm = TRUE), "%Y"), collapse = " to ")
    notes <- c(notes, time = paste0("Read the two-digit years of ", label, " as ", years, "."))
  }
  time <- if (is.null(frequency) || frequency == "intraday") add_clock(date, text) else date
  list(time = time[match(x, distinct)], notes = notes)
}

#' The named groups of a pattern, as a character matrix with `NA` where there is no match
#'
#' @param pattern `character(1)`. A Perl regular expression.
#' @param text `character`.
#' @noRd
capture <- function(pattern, text) {
  found <- regexpr(pattern, text, perl = TRUE)
  from <- attr(found, "capture.start")
  groups <- substring(text, from, from + attr(found, "capture.length") - 1L)
  groups[!nzchar(groups)] <- NA
  matrix(groups, nrow(from), ncol(from), dimnames = dimnames(from))
}

#' @param text `character`, from `clean_text()`.
#' @return A character matrix with a column for each group of `date_forms`.
#' @noRd
date_fields <- function(text) {
  groups <- c(
    "year", "half", "quarter", "month", "name", "period", "week", "day", "first", "second", "mark"
  )
  fields <- matrix(NA_character_, length(text), length(groups), dimnames = list(NULL, groups))
  text <- sub(clock_form, "", text, perl = TRUE)
  text <- sub("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[,.]? ", "", text, perl = TRUE)
  open <- which(!is.na(text))
  for (form in date_forms) {
    if (length(open) == 0L) break
    found <- capture(form, text[open])
    fields[open, colnames(found)] <- found
    open <- open[is.na(found[, "year"])]
  }
  fields
}

#' The month in which each period starts
#'
#' @param fields `character` matrix, from `date_fields()`.
#' @param year `integer`.
#' @inheritParams parse_dates
#' @noRd
first_month <- function(fields, year, frequency) {
  period <- as.integer(fields[, "period"])
  # "1974:02" is a quarter if the count starts again after 4.
  quarterly <- if (is.null(frequency)) {
    all(period <= 4L, na.rm = TRUE) && length(unique(year[!is.na(period)])) > 1L
  } else {
    frequency == "quarter"
  }
  months <- list(
    month = as.integer(fields[, "month"]), name = month_number(fields[, "name"]),
    period = if (quarterly) 3L * period - 2L else period,
    quarter = 3L * as.integer(fields[, "quarter"]) - 2L,
    half = 6L * as.integer(fields[, "half"]) - 5L
  )
  month <- rep(1L, nrow(fields))
  for (field in names(months)) {
    given <- !is.na(fields[, field])
    month[given] <- months[[field]][given]
  }
  month
}

#' @param name `character`. Months' names in lower case, whole or cut short.
#' @noRd
month_number <- function(name) {
  known <- unlist(month_names)
  numbers <- rep(1:12, lengths(month_names))
  distinct <- unique(name[!is.na(name)])
  found <- vapply(distinct, function(word) {
    fits <- unique(numbers[startsWith(known, word)])
    if (length(fits) == 1L) fits else NA_integer_
  }, 1L, USE.NAMES = FALSE)
  found[match(name, distinct)]
}

#' Two-digit years go where they make the shortest run, which ends between 1950 and 2049
#'
#' @param text `character`. Years of two or four digits.
#' @noRd
full_years <- function(text) {
  year <- as.integer(text)
  short <- which(nchar(text) <= 2L)
  if (length(short) > 0L) {
    seen <- sort(unique(year[short]))
    last <- seen[which.max(diff(c(seen, seen[1L] + 100L)))]
    year[short] <- last + (if (last < 50L) 2000L else 1900L) - (last - year[short]) %% 100L
  }
  year
}

#' Read dates such as 01/02/03, unless that takes a guess which would matter
#'
#' @param fields `character` matrix, from `date_fields()`.
#' @param text `character`. The dates as the user wrote them.
#' @inheritParams parse_dates
#' @return A list of `date` and `notes`.
#' @noRd
settle_day_order <- function(fields, text, label, frequency) {
  readings <- possible_readings(fields)
  matters <- if (is.null(frequency)) {
    length(unique(lapply(readings, order))) > 1L
  } else {
    # With dots, the day comes first wherever they are used.
    length(readings) > 1L && any(fields[, "mark"] != ".")
  }
  if (matters) {
    example <- text[match(TRUE, readings[[1L]] != readings[[2L]], nomatch = 1L)]
    fail(
      "ambiguous", label, " holds dates such as ", quote_cell(example), ", which could be ",
      enumerate(names(readings), "or", ""), ". Convert them with `as.Date()` and a `format`, or ",
      "write them as in \"1974-01-31\"."
    )
  }
  best <- which.min(vapply(readings, irregularity, 1))
  list(date = readings[[best]], notes = c(time = if (length(readings) > 1L) {
    paste0("Read the dates of ", label, " as ", names(readings)[best], ".")
  }))
}

#' The different readings under which most of the dates exist, as a named list
#'
#' @inheritParams settle_day_order
#' @noRd
possible_readings <- function(fields) {
  first <- as.integer(fields[, "first"])
  second <- as.integer(fields[, "second"])
  year <- full_years(fields[, "year"])
  readings <- list(
    "day/month/year" = make_date(year, second, first),
    "month/day/year" = make_date(year, first, second),
    "year/month/day" = make_date(
      full_years(fields[, "first"]), second, as.integer(fields[, "year"])
    )
  )
  failures <- vapply(readings, function(date) sum(is.na(date)), 1L)
  if (min(failures) > 0L) {
    return(readings[which.min(failures)])
  }
  possible <- failures == 0L
  # Two-digit years up to 31 can always be days, so there the order of the rows has to decide.
  in_order <- possible & vapply(readings, function(x) !is.unsorted(x) || !is.unsorted(rev(x)), NA)
  if (possible[3L] && any(in_order)) {
    possible <- if (in_order[3L]) in_order else possible & c(TRUE, TRUE, FALSE)
  }
  readings[possible & !duplicated(readings)]
}

#' The longest step between dates over the typical one, in whole multiples
#'
#' @param date `Date`.
#' @noRd
irregularity <- function(date) {
  steps <- diff(sort(unique(as.numeric(date))))
  if (length(steps) == 0L) 1 else round(max(steps) / typical_step(steps))
}

#' @param date `Date`.
#' @param text `character`. The text that each date came from, which may end in a time of day.
#' @noRd
add_clock <- function(date, text) {
  clock <- capture(clock_form, text)
  if (all(is.na(clock[, "hour"]))) {
    return(date)
  }
  part <- function(field) replace(as.numeric(clock[, field]), is.na(clock[, field]), 0)
  hour <- part("hour")
  twelve <- !is.na(clock[, "noon"])
  hour[twelve] <- hour[twelve] %% 12 + 12 * (clock[twelve, "noon"] == "pm")
  date[hour > 24 | part("minute") > 59 | part("second") >= 61] <- NA
  if (!anyDuplicated(date[!is.na(date)]) && length(date) > 1L) {
    return(date)
  }
  offset <- ifelse(clock[, "sign"] %in% "-", -1, 1) * (60 * part("hours") + part("minutes"))
  minutes <- 1440 * as.numeric(date) + 60 * hour + part("minute") - offset
  .POSIXct(60 * minutes + part("second"), "UTC")
}

#' Dates from numbers that spell them: 1974, 1974.25, 1974.1, 1974.01, 19741, 197401, 19740131
#'
#' @param x `numeric`.
#' @return `Date`, or `NULL` if the numbers follow none of these codes.
#' @noRd
decode_dates <- function(x) {
  seen <- x[!is.na(x)]
  is_year <- function(year) all(year >= 1000 & year < 2500)
  near_whole <- function(z, within = 1e-6) all(abs(z - round(z)) < within)
  cycles <- function(z, base, top) near_whole(z) && all(round(z) %% base %in% seq_len(top))
  date <- if (is_year(seen)) {
    if (cycles(10 * seen, 10, 4L)) {
      make_date(floor(x), 3 * round(10 * x) %% 10 - 2)
    } else if (cycles(100 * seen, 100, 4L)) {
      make_date(floor(x), 3 * round(100 * x) %% 100 - 2)
    } else if (cycles(100 * seen, 100, 12L)) {
      make_date(floor(x), round(100 * x) %% 100)
    } else if (near_whole(12 * seen, 0.07)) {
      year_to_date(x)
    } else if (near_whole(12 * seen - 0.5, 0.07)) {
      year_to_date(x - 1 / 24)
    }
  } else if (is_year(seen / 10) && cycles(seen, 10, 4L)) {
    make_date(x %/% 10, 3 * x %% 10 - 2)
  } else if (is_year(seen / 100) && cycles(seen, 100, 12L)) {
    month <- x %% 100
    make_date(x %/% 100, if (setequal(seen %% 100, 1:4)) 3 * month - 2 else month)
  } else if (is_year(seen / 10000) && cycles(seen, 100, 31L)) {
    make_date(x %/% 10000, x %/% 100 %% 100, x %% 100)
  }
  if (!is.null(date) && !all(is.na(date))) date
}
