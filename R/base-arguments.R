# Checks of scalar arguments. Each returns the value in the type that the rest of the code expects.

#' @param x Any object.
#' @noRd
is_number <- function(x) {
  is.numeric(x) && length(x) == 1L && is.finite(x)
}

#' @param x Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @param lowest,highest `numeric(1)`. The range allowed, ends included.
#' @noRd
check_count <- function(x, name, lowest = 0L, highest = .Machine$integer.max) {
  if (!is_number(x) || x != round(x) || x < lowest || x > highest) {
    range <- if (highest == .Machine$integer.max) {
      paste("of at least", lowest)
    } else {
      paste("from", lowest, "to", format(highest, big.mark = ",", scientific = FALSE))
    }
    fail(
      "argument", "`", name, "` must be a whole number ", range, ", not ", describe_value(x), "."
    )
  }
  as.integer(x)
}

#' @param x Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @noRd
check_share <- function(x, name) {
  if (!is_number(x) || x <= 0 || x >= 1) {
    fail(
      "argument", "`", name, "` must be a number between 0 and 1, not ", describe_value(x),
      ". Give a share, not a percentage."
    )
  }
  as.numeric(x)
}

#' A test's significance level, and an interval's coverage
#'
#' @inheritParams check_share
#' @noRd
check_level <- function(x, name = "level") {
  x <- check_share(x, name)
  if (x > 0.5) warn_reversed(name, "a test takes its significance level, such as 0.05.")
  x
}

#' @inheritParams check_share
#' @noRd
check_coverage <- function(x, name = "level") {
  x <- check_share(x, name)
  if (x < 0.5) warn_reversed(name, "an interval takes its coverage, such as 0.95.")
  x
}

#' @param name,usual `character(1)`. The argument's name, and what it takes.
#' @noRd
warn_reversed <- function(name, usual) {
  caution("level", "`", name, "` looks reversed: ", usual)
}

#' @param x Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @noRd
check_flag <- function(x, name) {
  if (!is.logical(x) || length(x) != 1L || is.na(x)) {
    fail("argument", "`", name, "` must be TRUE or FALSE, not ", describe_value(x), ".")
  }
  x[[1L]]
}

#' One of the choices, spelt in full; the whole set stands for its first
#'
#' Abbreviations are refused because urca's `"const"` would pass for `"constant"`, another model.
#'
#' @param x Any object: the argument's value.
#' @param name `character(1)`. The argument's name.
#' @param choices `character`.
#' @param several `logical(1)`. Allow, and default to, more than one choice.
#' @noRd
check_choice <- function(x, name, choices, several = FALSE) {
  if (length(x) > 1L && identical(x, choices)) {
    return(if (several) choices else choices[1L])
  }
  found <- if (is.character(x)) match(x, choices) else NA
  if (anyNA(found) || !(length(x) == 1L || several && length(x) > 1L)) {
    fail(
      "argument", "`", name, "` must be ", enumerate(choices, "or", "\""), ", not ",
      describe_value(x), ".", translate_choice(x, name, choices)
    )
  }
  choices[if (several) seq_along(choices) %in% found else found]
}

#' Refuse arguments that `...` would otherwise swallow
#'
#' @param ... The caller's dots. Only another package's argument is evaluated, to translate it.
#' @param .allowed `character`. The names that may pass.
#' @param .known `character`. The arguments to suggest; by default, the caller's own.
#' @noRd
check_dots <- function(..., .allowed = character(), .known = character()) {
  given <- ...names()
  if (length(given) == ...length() && !anyNA(match(given, .allowed))) {
    return(invisible())
  }
  if (is.null(given) || !all(nzchar(given))) {
    fail("argument", "An extra argument has no name. Name every argument after the first.")
  }
  unknown <- which(!given %in% .allowed)
  own <- if (sys.parent() > 0L) names(formals(sys.function(sys.parent())))
  if (length(.known) > 0L) own <- intersect(own, "data")
  candidates <- setdiff(c(.allowed, .known, own), c("...", ".known"))
  advice <- character()
  for (i in unknown[given[unknown] %in% names(peer_arguments)]) {
    value <- tryCatch(...elt(i), error = function(e) NULL)
    advice <- c(advice, translate_argument(given[i], value, candidates))
  }
  misspelt <- setdiff(given[unknown], names(peer_arguments))
  fail(
    "argument", "Unknown ", if (length(unknown) == 1L) "argument " else "arguments ",
    enumerate(given[unknown]), ".", paste0(" ", advice, collapse = "", recycle0 = TRUE),
    if (length(misspelt) > 0L) suggest_spelling(misspelt[1L], candidates)
  )
}

#' A question that offers the nearest name, if one is near
#'
#' @param name `character(1)`.
#' @param candidates `character`.
#' @noRd
suggest_spelling <- function(name, candidates) {
  distance <- utils::adist(name, candidates, ignore.case = TRUE)
  if (min(distance, Inf) <= min(2L, nchar(name) - 1L)) {
    paste0(" Did you mean `", candidates[which.min(distance)], "`?")
  }
}
