# Data with nothing to convert, trim, date or refuse, as a Monte Carlo sample is, need no table.

no_notes <- character()

#' The series as a named matrix; `NULL` if anything about them needs a closer look
#'
#' @inheritParams read_sample
#' @noRd
clean_values <- function(data, min_series) {
  size <- attr(data, "dim", exact = TRUE)
  labels <- attr(data, "dimnames", exact = TRUE)
  if (length(size) != 2L || !is.double(data) || is.object(data) || !is.null(labels[[1L]])) {
    return(NULL)
  }
  labels <- reuse(clean_labels, labels[[2L]], size[2L], min_series)
  if (!is.null(labels) && has_plain_values(data)) {
    attributes(data) <- list(dim = size, dimnames = labels)
    data
  }
}

#' A sample's dimnames; `NULL` if the series are too few or too many, or a name may mean more
#'
#' @param series `character` or `NULL`. The columns' names.
#' @param count `integer(1)`. The number of columns.
#' @inheritParams read_sample
#' @noRd
clean_labels <- function(series, count, min_series) {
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
#' @noRd
has_plain_values <- function(x) {
  if (!is_clearly_independent(x)) {
    return(FALSE)
  }
  if (max(x) < least_sentinel && min(x) > -least_sentinel) {
    return(TRUE)
  }
  is_large <- abs(x[1L, ]) >= 1000 | abs(x[dim(x)[1L], ]) >= 1000
  is.finite(sum(x)) && !any(x %in% sentinels) &&
    !any(vapply(which(is_large), function(j) has_time_values(x[, j]), NA))
}
