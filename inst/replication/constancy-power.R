# What the constancy tests can detect. Three series have one relation, y1 - y2, and y1 removes 30%
# of its gap in a period. Half way through the sample, one of those two numbers changes.
library(cointboot)
options(cointboot.threads = 1L, cointboot.progress = FALSE)
samples <- 400L

changes <- utils::read.table(header = TRUE, text = "
  slope adjustment
  1     0.3
  1.5   0.3
  2     0.3
  1     0
  1     0.6
")
designs <- merge(data.frame(rows = c(50L, 100L, 200L, 400L)), changes)

#' @param design `list`: a row of `designs`.
changing_sample <- function(design) {
  half <- design$rows / 2L
  before <- simulate_vecm(half, c(-0.3, 0, 0), c(1, -1, 0), gamma = 0.3, burn_in = 50L)
  # The constant moves with the slope, so that the gap does not jump.
  constant <- (design$slope - 1) * before[[half, 2L]]
  after <- simulate_vecm(
    half, c(-design$adjustment, 0, 0), c(y1 = 1, y2 = -design$slope, y3 = 0, constant = constant),
    gamma = 0.3, initial = before[half - 1:0, ]
  )
  rbind(before, after)
}

rates <- lapply(seq_len(nrow(designs)), function(row) {
  set.seed(row)
  rejected <- replicate(samples, {
    fit <- vecm(changing_sample(designs[row, ]), 1L, lags = NULL, deterministic = "rconstant")
    table <- constancy_test(fit, B = 99L)$table
    stats::setNames(table$p_bootstrap <= 0.05, table$test)
  })
  100 * rowMeans(rejected)
})
results <- cbind(designs, samples, do.call(rbind, rates))
file <- "inst/replication/results/constancy-power.csv"
utils::write.csv(results, file, row.names = FALSE, quote = FALSE)
print(results)
