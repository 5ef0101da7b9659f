# Every condition carries a general class and one for its cause, so that scripts can catch either.
# Messages are pasted, never interpolated: they quote users' text, which must stay text.

#' Signal a classed error, warning or note
#'
#' @param cause `character`. Each gives a class `cointboot_error_<cause>`, and likewise for
#'   warnings and notes.
#' @param ... `character` or `numeric` scalars, pasted into the message.
#' @noRd
fail <- function(cause, ...) {
  stop(new_condition("error", cause, paste0(...)))
}

#' @inheritParams fail
#' @noRd
caution <- function(cause, ...) {
  warning(new_condition("warning", cause, paste0(...)))
}

#' @inheritParams fail
#' @noRd
note <- function(cause, ...) {
  message(new_condition("message", cause, paste0(..., "\n")))
}

#' @param type `character(1)`: `"error"`, `"warning"` or `"message"`.
#' @param cause `character`.
#' @param text `character(1)`.
#' @noRd
new_condition <- function(type, cause, text) {
  general <- paste0("cointboot_", type)
  structure(
    list(message = text, call = NULL),
    class = c(paste0(general, "_", cause), general, type, "condition")
  )
}

#' List names in a message: `a`, `b` and `c`
#'
#' @param x `character`.
#' @param last `character(1)`. The word before the last name.
#' @param mark `character(1)`. Put on both sides of each name.
#' @param most `integer(1)`. Names beyond this many are counted, not shown.
#' @noRd
enumerate <- function(x, last = "and", mark = "`", most = 12L) {
  shown <- paste0(mark, utils::head(x, most), mark)
  if (length(x) > most) {
    shown <- c(shown, paste(length(x) - most, "more"))
  }
  n <- length(shown)
  if (n == 1L) shown else paste(paste(shown[-n], collapse = ", "), last, shown[n])
}

#' A count with its noun: "1 lag", "2 lags"
#'
#' @param n `numeric(1)`.
#' @param one,many `character(1)`. The singular and the plural.
#' @noRd
count_of <- function(n, one, many = paste0(one, "s")) {
  paste(format(n, big.mark = ",", scientific = FALSE), if (n == 1) one else many)
}

#' Say what a rejected argument was, briefly
#'
#' @param x Any object.
#' @noRd
describe_value <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.character(x) && length(x) == 1L) {
    encodeString(x, quote = "\"")
  } else if (is.atomic(x) && length(x) == 1L && !is.object(x)) {
    format(x, digits = 15L)
  } else if (is.data.frame(x)) {
    "a data frame"
  } else {
    # The length of a fit or of a formula would tell the user nothing.
    has_length <- is.atomic(x) || (is.list(x) && !is.object(x))
    size <- if (has_length) paste(" and length", length(x))
    paste0("an object of class `", class(x)[1L], "`", size)
  }
}

#' @param level `numeric(1)`.
#' @noRd
format_level <- function(level) {
  paste0(format(100 * level, digits = 3L), "%")
}
