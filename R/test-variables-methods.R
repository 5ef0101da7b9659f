#' "weak exogeneity of r120"
#'
#' @param table `data.frame` with `series` and `hypothesis`.
#' @noRd
variable_labels <- function(table) {
  paste(variable_nulls[table$hypothesis], "of", table$series)
}

#' "stationarity (of r3 and r120)", for each hypothesis
#'
#' @inheritParams variable_labels
#' @noRd
grouped_labels <- function(table) {
  series <- split(table$series, factor(table$hypothesis, unique(table$hypothesis)))
  nulls <- sub("^unit", "a unit", variable_nulls[names(series)])
  paste0(nulls, " (of ", vapply(series, enumerate, "", mark = ""), ")")
}

#' @export
report.cointboot_variable_tests <- function(x) {
  new_report(
    "Tests of each series' role",
    c(vecm_fields(x$fit), Bootstrap = describe_levels(x$settings)),
    list(variable_grid(x)), variable_conclusion(x), x$notes,
    null = paste0("the series ", enumerate(variable_meanings[unique(x$table$hypothesis)], "or", ""))
  )
}

variable_meanings <- c(
  exclusion = "is in no relation (exclusion)", stationarity = "is stationary",
  weak_exogeneity = "does not adjust (weak exogeneity)",
  unit_vector = "has shocks without a permanent effect (unit vector)"
)

# What a null that is not rejected allows.
variable_findings <- c(
  exclusion = "The relations may do without %s",
  stationarity = "Stationarity is not rejected for %s",
  weak_exogeneity = "There is no evidence that %s adjusts to the relations",
  unit_vector = "Shocks to %s may have no permanent effect"
)

#' @export
summary_sections.cointboot_variable_tests <- function(x) {
  table <- x$table
  nulls <- ifelse(duplicated(table$hypothesis), "", variable_nulls[table$hypothesis])
  list(chi_squared_block(list(null = nulls, series = table$series), table, x$settings))
}

#' A row for each series, and the statistic and deciding p-value of each hypothesis
#'
#' @param x `cointboot_variable_tests`.
#' @noRd
variable_grid <- function(x) {
  table <- x$table
  series <- unique(table$series)
  p <- format_p(hypotheses(x)$p_value, B = x$settings$B)
  columns <- list(" " = series)
  spans <- list()
  for (hypothesis in unique(table$hypothesis)) {
    rows <- which(table$hypothesis == hypothesis)
    rows <- rows[match(series, table$series[rows])]
    df <- table$df[rows[!is.na(rows)][1L]]
    names <- paste0(c(paste0("LR(", df, ")"), "p"), strrep(" ", length(spans)))
    columns[names] <- list(
      ifelse(is.na(rows), "", format_fixed(table$statistic[rows], 2L)),
      mark_deciding(ifelse(is.na(rows), "", p[rows]), !is.na(rows))
    )
    spans[[variable_nulls[[hypothesis]]]] <- names
  }
  kind <- if (x$settings$B > 0L) "the bootstrap's" else "asymptotic"
  report_table(columns, left = 1L, spans = spans, legend = paste0("They are ", kind, "."))
}

#' @inheritParams variable_grid
#' @noRd
variable_conclusion <- function(x) {
  table <- x$table
  settings <- x$settings
  rejected <- hypotheses(x)$rejected
  sentences <- vapply(unique(table$hypothesis), function(hypothesis) {
    kept <- table$series[table$hypothesis == hypothesis & rejected %in% FALSE]
    if (length(kept) > 0L) {
      paste0(sprintf(variable_findings[[hypothesis]], enumerate(kept, "or", "")), ".")
    } else if (any(rejected[table$hypothesis == hypothesis], na.rm = TRUE)) {
      paste0("Every test of ", sub("^unit", "a unit", variable_nulls[[hypothesis]]), " rejects.")
    } else {
      paste0("No test of ", sub("^unit", "a unit", variable_nulls[[hypothesis]]), " has a p-value.")
    }
  }, "", USE.NAMES = FALSE)
  c(
    paste0("Each null is tested alone, at the ", format_level(settings$level), " level."),
    sentences, weak_tests(x, function(is_weak) grouped_labels(table[is_weak, ]))
  )
}

#' @rdname variable_tests
#' @param x `cointboot_variable_tests`.
#' @param ... `plot()` passes them to [graphics::plot()]. `variable_tests()` takes none.
#' @export
plot.cointboot_variable_tests <- function(x, ...) {
  x <- check_format(x)
  table <- x$table
  decided <- hypotheses(x)
  shown <- unique(table$hypothesis)
  local_panels(length(shown), legend = TRUE)
  for (hypothesis in shown) {
    rows <- which(table$hypothesis == hypothesis)
    at <- stats::setNames(rev(seq_along(rows)), table$series[rows])
    p <- decided$p_value[rows]
    new_panel(
      list(
        x = c(0, 1), y = c(0.5, length(rows) + 0.5), type = "n", y_ticks = at,
        main = variable_nulls[[hypothesis]], xlab = "p-value", ylab = ""
      ),
      ...
    )
    graphics::abline(v = x$settings$level, col = ink$strong, lty = 2L)
    graphics::segments(0, at, p, at, col = ink$faint)
    is_rejected <- decided$rejected[rows] %in% TRUE
    graphics::points(
      p, at,
      pch = ifelse(is_rejected, 19L, 21L), bg = "white",
      col = ifelse(is_rejected, ink$contrast, ink$main)
    )
  }
  bottom_legend(
    c("rejected", "not rejected", paste(format_level(x$settings$level), "level")),
    col = c(ink$contrast, ink$main, ink$strong), pch = c(19L, 21L, NA), lty = c(NA, NA, 2L)
  )
  invisible(x)
}
