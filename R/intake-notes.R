# Telling the user what was done to the data.

no_notes <- character()

#' Signal notes, and return them for the result to keep
#'
#' @param notes `character`, named by cause, or `NULL`.
#' @param fingerprint `NULL`, or `list`: the data set, whose time index is then announced only once.
#' @noRd
signal_notes <- function(notes, fingerprint = NULL) {
  is_routine <- names(notes) %in% "time"
  is_known <- !is.null(fingerprint) && any(is_routine) &&
    was_announced(list(fingerprint, notes[is_routine]))
  for (i in which(!(is_routine & is_known))) note(names(notes)[i], notes[[i]])
  as.character(notes)
}

announced <- new.env(parent = emptyenv())

#' Whether something is among the last hundred that were announced, which it is from now on
#'
#' @param key Any object.
#' @noRd
was_announced <- function(key) {
  is_known <- any(vapply(announced$keys, identical, NA, key))
  if (!is_known) announced$keys <- utils::head(c(list(key), announced$keys), 100L)
  is_known
}

#' Enough of a data set to tell it from another
#'
#' @inheritParams tabulate_contents
#' @noRd
fingerprint <- function(contents) {
  rows <- c(1L, (contents$n + 1L) %/% 2L, contents$n)
  list(contents$n, lapply(Filter(is.atomic, contents$columns), .subset, rows))
}
