# The size of restriction_test() with a different restriction on each of two vectors, the case that
# Omtzigt and Fachin leave open. Five series; y1 - y3 and y2 - y4 are AR(1) with the given root, and
# each vector may weigh its own two series and the constant freely.

library(cointboot)

generate <- function(n, root) {
  beta <- cbind(c(1, 0, -1, 0, 0), c(0, 1, 0, -1, 0))
  alpha <- (root - 1) * diag(5L)[, 1:2]
  simulate_vecm(n, alpha, beta, series = paste0("y", 1:5), burn_in = 50L)
}

test <- function(x) {
  restriction_test(
    vecm(x, 2L, lags = 2L, deterministic = "rconstant"),
    list("y2 = y4 = y5 = 0", "y1 = y3 = y5 = 0"),
    resample = "wild", B = 39L, fast_double = FALSE
  )
}

set.seed(1)
sizes <- monte_carlo(
  generate, test,
  reps = 1000L, designs = data.frame(n = c(100L, 200L), root = 0.5)
)
print(sizes)
utils::write.csv(tidy(sizes), "results/per-vector-size.csv", row.names = FALSE)
