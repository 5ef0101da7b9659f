# Numbers and samples as the text of a report.

#' @param x `numeric`.
#' @param digits `integer(1)`. Decimal places.
#' @param missing `character(1)`. Stands for `NA`.
#' @noRd
format_fixed <- function(x, digits, missing = "NA") {
  ifelse(is.na(x), missing, sprintf("%.*f", digits, as.numeric(x)))
}

#' @param p `numeric`.
#' @param missing `character(1)`. Stands for `NA`.
#' @param B `integer(1)`. The replicates behind simulated p-values, and 0 for others. A p-value of
#'   zero then shows as the least that they can resolve.
#' @noRd
format_p <- function(p, missing = "NA", B = 0L) {
  least <- if (B > 0L) ceiling(1000 / (B + 1)) / 1000 else 0.001
  ifelse(!is.na(p) & p < 0.0005, sprintf("<%.3f", least), format_fixed(p, 3L, missing))
}

#' Estimates to four decimals, or in scientific notation where that would hide them
#'
#' @param x `numeric`.
#' @noRd
format_estimate <- function(x) {
  is_extreme <- !is.na(x) & x != 0 & (abs(x) < 1e-4 | abs(x) >= 1e5)
  ifelse(is_extreme, sprintf("%.2e", x), sprintf("%.4f", x + 0))
}

#' A share's standard error in brackets; the formula gives none for a share of 0 or 1
#'
#' @param se `numeric`.
#' @noRd
format_se <- function(se) {
  ifelse(is.na(se) | se == 0, "", sprintf("(%.3f)", se))
}

#' "p = 0.031" or "p < 0.001"
#'
#' @inheritParams format_p
#' @noRd
describe_p <- function(p, B = 0L) {
  sub("= <", "< ", paste("p =", format_p(p, B = B)), fixed = TRUE)
}

#' @param share `numeric`.
#' @noRd
format_percent <- function(share) {
  ifelse(is.na(share), "NA", paste0(format_fixed(100 * share, 1L), "%"))
}

#' @param threshold `numeric(1)`. What a p-value is compared with.
#' @noRd
format_threshold <- function(threshold) {
  format(threshold, digits = 3L, scientific = FALSE)
}

#' @param time `Date`, `POSIXct` or `numeric`: one value per observation used.
#' @param frequency `character(1)`.
#' @noRd
describe_sample <- function(time, frequency) {
  ends <- format_time(time[c(1L, length(time))], frequency)
  paste0(
    if (frequency == "row") "rows ", ends[1L], " to ", ends[2L],
    " (", count_of(length(time), "observation"), ")"
  )
}

#' @param text `character`.
#' @param width `integer(1)`.
#' @param left `logical(1)`. Align to the left.
#' @noRd
pad <- function(text, width, left = FALSE) {
  space <- strrep(" ", pmax(width - nchar(text, "width"), 0L))
  if (left) paste0(text, space) else paste0(space, text)
}

#' @param settings `list` with `B` and `resample`.
#' @return `NULL` without a bootstrap.
#' @noRd
describe_bootstrap <- function(settings) {
  if (isTRUE(settings[["B"]] > 0L)) {
    words <- c(resample_names, adaptive = "adaptive resampling")
    toString(c(words[settings[["resample"]]], paste("B =", settings$B)))
  }
}

# The levels of a summary's critical values, named as in urca.
urca_levels <- c("10pct" = 0.1, "5pct" = 0.05, "1pct" = 0.01)
