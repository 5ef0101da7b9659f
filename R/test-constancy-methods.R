constancy_labels <- c(
  eigenvalue = "eigenvalues", nyblom = "beta (Nyblom)", alpha = "alpha (shift)"
)

#' @export
report.cointboot_constancy_test <- function(x) {
  new_report(
    "Tests of constant parameters",
    c(
      vecm_fields(x$fit),
      Trim = format_level(x$settings$trim), Bootstrap = describe_bootstrap(x$settings)
    ),
    list(constancy_table(x, x$settings$level)), constancy_conclusion(x), x$notes,
    null = "the relations and the adjustment to them are the same throughout the sample"
  )
}

#' @export
summary_sections.cointboot_constancy_test <- function(x) {
  list(constancy_table(x, urca_levels))
}

#' @param x `cointboot_constancy_test`.
#' @param levels `numeric`. Those of the critical values to show.
#' @noRd
constancy_table <- function(x, levels) {
  table <- x$table
  B <- x$settings$B
  if (is.null(names(levels))) names(levels) <- format_level(levels)
  critical <- lapply(if (B > 0L) levels, function(level) {
    format_fixed(apply(x$draws, 2L, simulated_critical_value, level), 2L)
  })
  columns <- list(
    " " = constancy_labels[table$test], statistic = format_fixed(table$statistic, 2L),
    peak = peak_dates(x)
  )
  p <- if (B > 0L) mark_deciding(format_p(table$p_bootstrap, B = B))
  report_table(
    c(columns, critical, list("p-value" = p)),
    left = 1L, spans = list("critical value" = names(critical))
  )
}

#' @inheritParams constancy_table
#' @noRd
peak_dates <- function(x) {
  frequency <- x$fit$model$frequency
  dates <- paste0(if (frequency == "row") "row ", format_time(x$table$date, frequency))
  replace(dates, is.na(x$table$date), "NA")
}

#' @inheritParams constancy_table
#' @noRd
constancy_conclusion <- function(x) {
  settings <- x$settings
  decided <- hypotheses(x)
  if (all(is.na(decided$rejected))) {
    return("Only the bootstrap gives these tests p-values, and it has no replicates.")
  }
  opening <- paste("At the", format_level(settings$level), "level")
  found <- which(decided$rejected)
  if (length(found) == 0L) {
    return(paste(
      opening, "no test finds a change. That is weak evidence for a constant beta, since small",
      "changes in it often go unseen."
    ))
  }
  subjects <- c(
    eigenvalue = "the strength of the relations", nyblom = "the relations themselves",
    alpha = "the adjustment to the relations"
  )
  changes <- paste0(
    subjects[x$table$test], " (", describe_p(decided$p_value, settings$B), ", strongest at ",
    peak_dates(x), ")"
  )
  c(
    paste0(opening, " the bootstrap finds a change in ", enumerate(changes[found], mark = ""), "."),
    "A change in one parameter can show in another's test, and the peak dates it only roughly."
  )
}

#' @param test `list`: the result under construction.
#' @noRd
constancy_notes <- function(test) {
  fit <- test$fit
  is_full <- fit$rank == nrow(fit$beta)
  as.character(c(
    if (is_restricted(fit)) {
      paste(
        "The samples are drawn under the fit's restrictions, and the test of alpha uses its beta.",
        "The other two tests use the unrestricted estimate."
      )
    },
    if (is_full) "At full rank beta is arbitrary, so it is not tested.",
    if (test$settings$B > 0L && !fit$stable) {
      "The fit has a root outside the unit circle, so the bootstrap is less reliable."
    },
    if (any(test$table$p_bootstrap <= test$settings$level, na.rm = TRUE)) {
      consequence <- "Such a change can make these tests reject too often."
      volatility_note(fit, band_errors(fit, "adaptive"), consequence)
    },
    report_failures(test$failed, test$settings$B, refit_failure)
  ))
}

#' @rdname constancy_test
#' @param x `cointboot_constancy_test`.
#' @param ... `plot()` passes them to [graphics::plot()]. `constancy_test()` takes none.
#' @export
plot.cointboot_constancy_test <- function(x, ...) {
  x <- check_format(x)
  table <- x$table
  B <- x$settings$B
  rows <- which(!is.na(table$statistic))
  titles <- paste0(
    constancy_labels[table$test], if (B > 0L) paste0(": ", describe_p(table$p_bootstrap, B))
  )
  local_panels(length(rows), columns = 1L, legend = TRUE)
  for (i in rows) {
    path <- x$paths[x$paths$test == table$test[i], ]
    new_panel(
      list(
        x = path$date, y = path$statistic, type = "l", col = ink$main, main = titles[i],
        xlim = range(x$paths$date), ylim = range(0, path$statistic, path$critical, na.rm = TRUE),
        xlab = "", ylab = ""
      ),
      ...
    )
    graphics::abline(h = path$critical[1L], col = ink$contrast, lty = 2L, lwd = 2)
    graphics::points(table$date[i], table$statistic[i], pch = 19L, col = ink$main)
  }
  shown <- c(TRUE, B > 0L)
  bottom_legend(
    c("statistic", paste(format_level(x$settings$level), "critical value of its maximum"))[shown],
    col = c(ink$main, ink$contrast)[shown], lty = (1:2)[shown], lwd = c(1, 2)[shown]
  )
  invisible(x)
}
