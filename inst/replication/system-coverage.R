# How often a VECM's 95% bands hold the truth, on the stable processes of the atlas, with the true
# rank and the lags chosen from the data. Arguments: the half of the atlas, and the samples for each
# process and kind of errors.
source("inst/replication/atlas-processes.R")
options(cointboot.threads = 1L, cointboot.progress = FALSE)
given <- commandArgs(TRUE)
half <- c(given, "report")[1L]
samples <- as.integer(c(given[-1L], 450L)[1L])
B <- 199L
ahead <- c(1L, 8L)

#' Draws of the errors of the process's own forecasts, with a row for each series and horizon
#'
#' @param truth `cointboot_responses`: the process's own, to Cholesky shocks.
#' @param errors `character(1)`. One of `atlas_errors`; a variance that has shifted stays there.
forecast_errors <- function(truth, errors) {
  p <- ncol(truth$impact)
  steps <- max(ahead)
  responses <- array(truth$table$estimate, c(nrow(truth$table) / p^2, p, p))
  replicate(2000L, {
    scale <- utils::tail(atlas_errors[[errors]](2L * steps), steps)
    shocks <- matrix(stats::rnorm(steps * p), steps) * scale
    error_at <- function(h, i) sum(responses[h:1, i, ] * shocks[1:h, ])
    mapply(error_at, ahead, rep(seq_len(p), each = length(ahead)))
  })
}

#' @param table `data.frame` with `lower` and `upper`.
#' @param value `numeric`: a vector, or a matrix with a row for each of the table's.
holds <- function(table, value) {
  table$lower <= value & value <= table$upper
}

#' Responses to structural shocks that the long run identifies
#'
#' The permanent shocks come first, and none has a lasting effect on an earlier series. The others
#' have none at all, and are told apart by a recursive order on impact.
#'
#' @param fit `cointboot_vecm`.
#' @param B `integer(1)`.
structural_responses <- function(fit, B) {
  shock <- col(fit$omega)
  series <- row(fit$omega)
  trends <- ncol(shock) - fit$rank
  impulse_response(
    fit,
    long_run = ifelse(series < shock | shock > trends, 0, NA),
    impact = ifelse(series < shock & series > trends, 0, NA), B = B
  )
}

#' The share of a table's bands that hold the truth, at some horizons
#'
#' @inheritParams holds
#' @param name `character(1)`.
#' @param horizons `numeric`.
by_horizon <- function(table, value, name, horizons = c(0, 4, 20)) {
  # A zero that is imposed is always covered.
  is_free <- value != 0
  is_held <- holds(table, value)
  shares <- vapply(horizons, function(h) mean(is_held[is_free & table$horizon == h]), 1)
  stats::setNames(shares, paste0(name, "_", horizons))
}

#' The share of each kind of band of the responses that holds the truth
#'
#' @param fit `cointboot_vecm`, of one sample.
#' @inheritParams forecast_errors
#' @param structural `cointboot_responses`: the process's own, to structural shocks.
#' @param size `numeric(1)`. The errors' root mean variance over the sample, for 1 in the process.
response_coverage <- function(fit, truth, structural, size) {
  responses <- impulse_response(fit, B = B)
  identified <- structural_responses(fit, B)
  # A shock's sign is a convention, so the true one takes the sign nearest the estimate's.
  signs <- sign(diag(solve(structural$impact, identified$impact)))[structural$table$impulse]
  c(
    by_horizon(responses$table, size * truth$table$estimate, "response"),
    by_horizon(identified$table, size * signs * structural$table$estimate, "structural"),
    by_horizon(responses$persistence, truth$persistence$estimate, "persistence", c(4, 10, 20)),
    half_life = mean(holds(responses$half_life, truth$half_life$estimate))
  )
}

#' The chance that each kind of band of the forecasts holds the outcome
#'
#' @inheritParams response_coverage
#' @param process `list`, from `atlas_process()`.
#' @param surprises `numeric` matrix, from `forecast_errors()`.
forecast_coverage <- function(fit, process, surprises) {
  at_horizons <- function(fit, B = 0L) {
    table <- as.data.frame(predict(fit, max(ahead), B = B))
    table[table$horizon %in% ahead, ]
  }
  going_on <- process$fit
  going_on$model$series <- fit$model$series
  outcomes <- at_horizons(going_on)$forecast + surprises
  chances <- vapply(c(B, 0L), function(B) {
    rowMeans(matrix(holds(at_horizons(fit, B), outcomes), length(ahead)))
  }, numeric(length(ahead)))
  stats::setNames(c(chances), paste0(rep(c("forecast_", "plug_in_"), each = length(ahead)), ahead))
}

results <- NULL
for (row in which(atlas$half == half)) {
  set.seed(row)
  process <- atlas_process(atlas$name[row])
  if (!process$fit$stable) next
  truth <- impulse_response(process$fit, B = 0)
  structural <- structural_responses(process$fit, 0L)
  for (errors in c("normal", "heavy", "shift")) {
    surprises <- forecast_errors(truth, errors)
    # The shift's variances average 1 only over an even number of periods.
    size <- if (errors == "shift") sqrt(mean(atlas_errors$shift(process$fit$model$nobs)^2)) else 1
    held <- 100 * replicate(samples, suppressWarnings({
      fit <- vecm(atlas_model(process, atlas_sample(process, errors)), process$fit$rank)
      c(
        response_coverage(fit, truth, structural, size), forecast_coverage(fit, process, surprises)
      )
    }))
    results <- rbind(results, stats::na.omit(data.frame(
      process = process$name, rows = process$rows, errors, samples, band = rownames(held),
      coverage = round(rowMeans(held), 1L),
      se = round(apply(held, 1L, stats::sd) / sqrt(samples), 1L)
    )))
  }
  file <- paste0("inst/replication/results/system-coverage-", half, ".csv")
  utils::write.csv(results, file, row.names = FALSE, quote = FALSE)
}

for (summary in c("mean", "min", "max")) {
  cat("\n", summary, " of the coverage over the processes, in percent\n", sep = "")
  print(round(tapply(results$coverage, results[c("band", "errors")], summary), 1L))
}
