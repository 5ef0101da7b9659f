causality_labels <- c(
  short_run = "short run", long_run = "long run", joint = "both", toda_yamamoto = "Toda-Yamamoto"
)

#' @export
report.cointboot_causality_test <- function(x) {
  settings <- x$settings
  new_report(
    "Granger causality", c(vecm_fields(x$fit), Bootstrap = describe_levels(settings)),
    list(
      chi_squared_block(list(" " = causality_labels[x$table$hypothesis]), x$table, settings),
      if (!is.null(x$exclusion)) {
        chi_squared_block(
          list(" " = "exclusion"), x$exclusion, settings,
          paste0("The long-run test needs ", causes_in_words(x), " to be in the relations:"),
          decides = FALSE
        )
      }
    ),
    causality_conclusion(x), x$notes,
    null = paste(
      "the past of", causes_in_words(x), "does not help to predict",
      enumerate(settings$effect, "or", "")
    )
  )
}

#' @export
summary_sections.cointboot_causality_test <- function(x) {
  roots <- stats::setNames(x$largest_root, causality_labels[x$table$hypothesis])
  title <- "Largest root under each null, besides the imposed unit roots:"
  c(report(x)$tables, list(report_values(roots[!is.na(roots)], title)))
}

#' @param x `cointboot_causality_test`.
#' @noRd
causes_in_words <- function(x) {
  enumerate(x$settings$cause, mark = "")
}

#' The tests whose null process has a root on or outside the unit circle
#'
#' @param roots `numeric`, named by hypothesis.
#' @noRd
unstable_causality <- function(roots) {
  labels <- c(
    short_run = "the short-run test", long_run = "the long-run test", joint = "the test of both",
    toda_yamamoto = "Toda and Yamamoto's test"
  )
  unname(labels[names(which(is_unstable_root(roots)))])
}

#' @inheritParams causes_in_words
#' @noRd
causality_conclusion <- function(x) {
  settings <- x$settings
  decided <- hypotheses(x)
  rejected <- stats::setNames(decided$rejected, x$table$hypothesis)
  p <- stats::setNames(describe_p(decided$p_value, settings$B), x$table$hypothesis)
  main <- if (is.na(rejected["joint"])) "toda_yamamoto" else "joint"
  if (is.na(rejected[main])) {
    return("No replicate succeeded, so the bootstrap has no p-value.")
  }
  channels <- c(short_run = "in the short run", long_run = "through the relations")
  found <- channels[rejected[names(channels)] %in% TRUE]
  excluded <- x$exclusion[[deciding_column(settings)]]
  c(
    paste0(
      "At the ", format_level(settings$level), " level the ",
      if (settings$B > 0L) "bootstrap" else "asymptotic test", " finds ",
      if (!rejected[main]) "no evidence ", "that the past of ", causes_in_words(x),
      " helps to predict ", enumerate(settings$effect, "or", ""), " (", p[main], ")."
    ),
    if (length(found) > 0L && !anyNA(rejected[names(channels)])) {
      paste0("The separate tests find it ", enumerate(found, mark = ""), ".")
    },
    if (isTRUE(rejected[main] != rejected["toda_yamamoto"])) {
      paste0(
        "Toda and Yamamoto's test, which ignores the rank, disagrees (", p["toda_yamamoto"], ")."
      )
    },
    if (isTRUE(rejected["long_run"]) && isTRUE(excluded > settings$level)) {
      paste0(
        "But ", causes_in_words(x), " may be left out of the relations (",
        describe_p(excluded, settings$B), "), so the long-run finding is in doubt."
      )
    },
    weak_tests(x, function(is_weak) {
      c("the short run", "the long run", "both", "Toda and Yamamoto's test")[is_weak]
    })
  )
}

#' @param test `list`: the result under construction.
#' @param also_failed `numeric(1)`. The failed replicates of the exclusion test.
#' @noRd
causality_notes <- function(test, also_failed) {
  is_imposed <- stats::setNames(test$table$df == 0L, test$table$hypothesis)
  tests <- sum(!is_imposed) + !is.null(test$exclusion)
  as.character(c(
    if (isTRUE(is_imposed["short_run"])) "With 1 lag there is no short run to test.",
    if (isTRUE(is_imposed["long_run"])) {
      "The fit already rules out causality through the relations, so that is not tested."
    },
    if (test$settings$B > 0L) explosive_note(unstable_causality(test$largest_root)),
    report_failures(sum(test$failed) + also_failed, test$settings$B * tests, refit_failure)
  ))
}

#' @rdname causality_test
#' @param x `cointboot_causality_test`.
#' @param ... `plot()` passes them to [graphics::plot()]. `causality_test()` takes none.
#' @export
plot.cointboot_causality_test <- function(x, ...) {
  x <- check_format(x)
  table <- x$table
  B <- x$settings$B
  p <- describe_p(hypotheses(x)$p_value, B)
  rows <- which(!is.na(table$statistic))
  local_panels(length(rows), legend = TRUE)
  for (i in rows) {
    labels <- list(
      main = paste0(causality_labels[[table$hypothesis[i]]], ": ", p[i]), xlab = "Wald statistic"
    )
    limit <- list(shape = table$df[i] / 2, rate = 1 / 2)
    plot_null_distribution(table$statistic[i], x$draws[, i], limit, labels, ...)
  }
  null_distribution_legend(B > 0L)
  invisible(x)
}
