# Columns as numbers.

missing_marks <- c(
  "", ".", "..", "...", ":", "-", "--", "---", "\u2013", "\u2014", "\u2026", "na", "n/a", "n.a.",
  "n.a", "nan", "nd", "n.d.", "nc", "null", "none", "missing", "<na>", "#n/a", "#na", "#n/a n/a",
  "#nv", "#value!", "#div/0!", "#num!", "#ref!", "#null!"
)

#' Text as valid UTF-8 in lower case, with plain spaces and minus signs, and `NA` for missing marks
#'
#' @param x `character` or `factor`.
#' @noRd
clean_text <- function(x) {
  x <- trim_spaces(as.character(x))
  # Full-width digits and punctuation, as typed on East Asian keyboards
  x <- chartr("\uff0c-\uff1a", ",-:", x)
  x <- tolower(gsub("^[ '\"]+|[ '\"]+$", "", x, perl = TRUE))
  x[x %in% missing_marks] <- NA
  gsub("[\u2212\u2013]", "-", x, perl = TRUE)
}

#' Text as valid UTF-8, with plain single spaces and none at its ends
#'
#' @param x `character`.
#' @noRd
trim_spaces <- function(x) {
  x <- gsub("[\\s\u00a0\u2000-\u200b\u202f\u3000\ufeff]+", " ", as_utf8(x), perl = TRUE)
  gsub("^ | $", "", x, perl = TRUE)
}

#' Bytes that are not UTF-8 are taken for Latin-1, the usual cause, which any bytes can be read as
#'
#' @param x `character`.
#' @noRd
as_utf8 <- function(x) {
  invalid <- !validUTF8(x)
  x[invalid] <- iconv(x[invalid], "latin1", "UTF-8")
  Encoding(x) <- "UTF-8"
  gsub("[\ufffe\uffff]", "?", x, perl = TRUE)
}

#' @param x Any column.
#' @noRd
is_text <- function(x) {
  is.character(x) || is.factor(x)
}

#' @param x Any column.
#' @noRd
is_blank <- function(x) {
  if (is_text(x)) is.na(clean_text(x)) else is.na(x)
}

#' A cell of the user's, short enough for a message
#'
#' @param x A scalar of any type.
#' @noRd
quote_cell <- function(x) {
  text <- as_utf8(as.character(x))
  if (isTRUE(nchar(text) > 40L)) text <- paste0(substr(text, 1L, 37L), "...")
  encodeString(text, quote = "\"")
}

#' Columns as a double matrix
#'
#' @param cells Named `list` of columns.
#' @param rows `integer`. The rows to read.
#' @param chosen `NULL` or `character`. Columns that were asked for by name, and are never left out.
#' @param name `character(1)`. The argument's name.
#' @param regressors `NULL` or `character`. The columns that may be categories.
#' @return A list of `values`, in which a category has codes, the categories' `levels`, and `notes`.
#' @noRd
read_columns <- function(cells, rows, chosen, name, regressors = NULL) {
  labels <- as.character(names(cells))
  levels <- list()
  values <- matrix(NA_real_, length(rows), length(cells), dimnames = list(NULL, labels))
  for (j in seq_along(cells)) {
    label <- paste0("`", labels[j], "` in `", name, "`")
    if (!is_category(cells[[j]])) {
      values[, j] <- read_numbers(cells[[j]], rows, label)
    } else if (labels[j] %in% regressors) {
      levels[[labels[j]]] <- category_levels(cells[[j]])
      values[, j] <- match(category_labels(cells[[j]])[rows], levels[[labels[j]]])
    } else {
      fail_category(label, cells[[j]])
    }
  }
  # A separator at the end of each line makes a column with neither a name nor values.
  is_padding <- has_name(labels, time_names$automatic) & !labels %in% chosen
  is_padding[is_padding] <- colSums(!is.na(values[, is_padding, drop = FALSE])) == 0
  from_text <- labels[vapply(cells, is_text, NA) & !is_padding & !labels %in% names(levels)]
  list(
    levels = levels,
    values = if (any(is_padding)) values[, !is_padding, drop = FALSE] else values,
    notes = c(
      text = if (length(from_text) > 0L) {
        paste0("Read the text in ", enumerate(from_text), " as numbers.")
      },
      empty = if (any(is_padding)) {
        paste0("Left out ", enumerate(labels[is_padding]), ", with no name and no values.")
      },
      sentinel_notes(stats::setNames(asplit(values, 2L), labels))
    )
  )
}

# What statistical offices and programs write for a missing value
sentinels <- c(-1, 1) %o% c(99, 999, 9999, 99999, 999999, 99.9, 99.99, 999.9, 999.99, 9999.9)
least_sentinel <- min(abs(sentinels))

#' Notes on the columns in which the like of -999 stands among far smaller values
#'
#' @param columns Named `list` of `numeric`.
#' @noRd
sentinel_notes <- function(columns) {
  unlist(mapply(sentinel_note, columns, names(columns), SIMPLIFY = FALSE, USE.NAMES = FALSE))
}

#' @param x `numeric`.
#' @param name `character(1)`. The column's name.
#' @noRd
sentinel_note <- function(x, name) {
  x <- as.vector(unclass(x))
  found <- x[x %in% sentinels]
  code <- found[which.max(abs(found))]
  others <- x[x != code & !is.na(x)]
  if (length(others) > 2L && min(abs(others - code)) > max(abs(code) / 2, diff(range(others)))) {
    c(sentinel = paste0(
      "`", name, "` holds ", code, " in ", count_of(sum(found == code), "row"), ", far from its ",
      "other values. It is used as a number: if it marks a missing value, set it to NA."
    ))
  }
}

#' @param x Any column.
#' @param rows `integer`. The rows to read.
#' @param label `character(1)`. The column, as messages name it.
#' @noRd
read_numbers <- function(x, rows, label) {
  if (is_text(x)) {
    return(parse_numbers(as.character(x)[rows], rows, label))
  }
  if (is_time_class(x) || !typeof(x) %in% c("double", "integer", "logical")) {
    fail(
      "numbers", label, " must hold numbers, but is ", describe_value(x),
      ". Convert it, or leave it out."
    )
  }
  plain_numbers(x, label)[rows]
}

#' @param x A numeric or logical vector of any class.
#' @inheritParams read_numbers
#' @noRd
plain_numbers <- function(x, label) {
  if (inherits(x, "integer64")) {
    # Without its methods, such a vector's bits would pass for tiny doubles.
    if (!isNamespaceLoaded("bit64")) {
      fail("numbers", label, " holds 64-bit integers. Call `library(bit64)` first.")
    }
    return(as.double(x))
  }
  values <- as.double(unclass(x))
  if (inherits(x, "haven_labelled_spss")) {
    range <- c(attr(x, "na_range"), Inf, -Inf)
    values[values %in% attr(x, "na_values") | (values >= range[1L] & values <= range[2L])] <- NA
  }
  values
}
