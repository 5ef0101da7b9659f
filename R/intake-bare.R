# Data with nothing to convert, trim, date or refuse, as a Monte Carlo sample is, need no table.

#' The series as a named matrix; `NULL` if anything about them needs a closer look
#'
#' @inheritParams read_sample
#' @noRd
bare_values <- function(data, min_series) {
  is_frame <- is.object(data)
  if (is_frame) data <- frame_values(data)
  size <- attr(data, "dim", exact = TRUE)
  labels <- attr(data, "dimnames", exact = TRUE)
  if (length(size) != 2L || !is.double(data) || !is.null(labels[[1L]])) {
    return(NULL)
  }
  labels <- reuse(bare_labels, labels[[2L]], size[2L], min_series)
  if (!is.null(labels) && has_plain_values(data, is_frame)) {
    attributes(data) <- list(dim = size, dimnames = labels)
    data
  }
}

#' A data frame as a matrix; `NULL` unless it holds measurements alone, in rows without names
#'
#' @param data Any object with a class.
#' @noRd
frame_values <- function(data) {
  if (!is.data.frame(data) || length(attributes(data)) != 3L || .row_names_info(data) >= 0L) {
    return(NULL)
  }
  columns <- unclass(data)
  rows <- .row_names_info(data, 2L)
  if (length(columns) > 0L && all(lengths(columns) == rows, vapply(columns, is_bare_column, NA))) {
    matrix(unlist(columns, use.names = FALSE), rows, dimnames = list(NULL, names(columns)))
  }
}

#' Whether a column is plain numbers, and not whole ones, which may label a panel's units
#'
#' @param x Any column.
#' @noRd
is_bare_column <- function(x) {
  is.double(x) && is.null(attributes(x)) && !is_whole(x)
}

#' A sample's dimnames; `NULL` if the series are too few or too many, or a name may mean more
#'
#' @param series `character` or `NULL`. The columns' names.
#' @param count `integer(1)`. The number of columns.
#' @inheritParams read_sample
#' @noRd
bare_labels <- function(series, count, min_series) {
  if (count < max(min_series, 1L) || count > limits$series) {
    return(NULL)
  }
  if (is.null(series)) series <- paste0("y", seq_len(count))
  is_plain <- !anyNA(series) && all(nzchar(series)) && !anyDuplicated.default(series) &&
    !any(has_name(series, c(any_time_name, unit_name)))
  if (is_plain) list(NULL, series)
}

#' Whether the values are finite and independent, and none is a time or a code for a missing value
#'
#' @param x `numeric` matrix.
#' @param is_frame `logical(1)`. In a matrix, only a column that starts or ends large can be a time.
#' @noRd
has_plain_values <- function(x, is_frame) {
  if (!is_clearly_independent(x)) {
    return(FALSE)
  }
  if (max(x) < least_sentinel && min(x) > -least_sentinel) {
    return(TRUE)
  }
  may_be_time <- is_frame | abs(x[1L, ]) >= 1000 | abs(x[dim(x)[1L], ]) >= 1000
  is.finite(sum(x)) && !any(x %in% sentinels) &&
    !any(vapply(which(may_be_time), function(j) has_time_values(x[, j]), NA))
}
