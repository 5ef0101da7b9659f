# A simulation makes the same call thousands of times on new values. What follows from the arguments
# and the data's shape alone, such as checked settings and fixed terms, is then worked out once.

recent_calls <- new.env(parent = emptyenv())

# Enough for the designs and the tests that a study takes in turn, and no burden on the memory.
reuse_limits <- list(calls = 16L, values = 100000L)

#' `f(...)`, or the value that a recent call gave for identical arguments
#'
#' A call that signals anything is not kept, so every error, warning and note comes every time.
#'
#' @param f The name of a function of the package. It must draw no random numbers, and depend on
#'   nothing but its arguments and the `options`.
#' @param ... Its arguments.
#' @param options `character`. The options that it reads.
#' @noRd
reuse <- function(f, ..., options = character()) {
  name <- as.character(substitute(f))
  call <- find_call_cpp(recent_calls[[name]], list(...))
  if (is.null(call)) make_call(name, options, f, ...) else call$value
}

#' @param name `character(1)`. The function's.
#' @inheritParams reuse
#' @noRd
make_call <- function(name, options, f, ...) {
  is_quiet <- TRUE
  value <- withCallingHandlers(f(...), condition = function(condition) is_quiet <<- FALSE)
  if (is_quiet) {
    in_force <- lapply(options, getOption)
    names(in_force) <- options
    keep_call(name, list(given = list(...), options = in_force, value = value))
  }
  value
}

#' @inheritParams make_call
#' @param call `list`: what it was `given`, the `options`, and its `value`, in this order.
#' @noRd
keep_call <- function(name, call) {
  # A copy, since data.table can change the user's vectors in place.
  copy <- small_copy_cpp(call, reuse_limits$values)
  if (!is.null(copy)) {
    calls <- c(list(copy), recent_calls[[name]])
    recent_calls[[name]] <- calls[seq_len(min(length(calls), reuse_limits$calls))]
  }
}
