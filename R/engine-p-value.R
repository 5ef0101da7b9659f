# From replicates to p-values. A replicate that failed is NA: it is left out, counted and reported.

#' The share of the statistics that are above the observed one, counting itself among them
#'
#' It is never 0, which would pass any correction for multiple testing.
#'
#' @param draws `numeric`.
#' @param observed `numeric(1)`.
#' @param second `numeric` or `NULL`. With this second level of replicates, the
#'   p-value is Davidson and MacKinnon's (2007) fast double one, of type 1.
#' @noRd
bootstrap_p_value <- function(draws, observed, second = NULL) {
  p_value_cpp(draws, observed, second)
}

#' The Monte Carlo standard error of a share
#'
#' @param share,count `numeric`.
#' @noRd
share_se <- function(share, count) {
  sqrt(share * (1 - share) / count)
}

#' The fast double bootstrap p-values of Davidson and MacKinnon (2007), of types 1 and 2
#'
#' @param first,second `numeric`. The replicates of the two levels.
#' @param observed `numeric(1)`.
#' @noRd
fast_double_p_values <- function(first, second, observed) {
  type_2 <- 2 * bootstrap_p_value(first, observed) - bootstrap_p_value(second, observed)
  least <- 1 / (1 + sum(!is.na(first)))
  c(bootstrap_p_value(first, observed, second), min(max(type_2, least), 1))
}

#' Warn of failed replicates, and return the sentence for the result's notes
#'
#' @param failed,total `numeric(1)`.
#' @param reason `character(1)`. Follows "failed".
#' @noRd
report_failures <- function(failed, total, reason) {
  if (failed == 0) {
    return(character())
  }
  text <- paste0(
    format(failed, big.mark = ","), " of ", count_of(total, "replicate"), " failed ", reason,
    ". The result rests on the others."
  )
  caution("failed_replicates", text)
  text
}
