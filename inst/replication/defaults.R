# The evidence for the default bootstraps of rank_test() and restriction_test(). A `screen` compares
# all the candidates on common samples; a `confirm` reruns the finalists on fresh seeds, with more
# samples. Each writes its rejection rates, in percent, to results/<study>.csv.
#
#   Rscript defaults.R                     # all four studies
#   Rscript defaults.R rank-confirm 1 2    # one study's first two designs
source("common.R", local = TRUE)

# Four series and two lags, as in Cavaliere, Taylor and Trenkler; `rows` includes the lags. A design
# measures size where the `null` rank is the `true` one, and power where it is lower. The screen
# takes the first 13.
rank_designs <- read.table(header = TRUE, text = "
  rows  xi errors   true null deterministic
    50 0.8 normal   0    0    rtrend
    50 0.8 arch     0    0    rtrend
    50 0.8 bilinear 0    0    rtrend
    50 0.9 normal   0    0    rtrend
    50 0.9 arch     0    0    rtrend
    50 0.9 bilinear 0    0    rtrend
    50 0.5 normal   0    0    rtrend
   100 0.9 normal   0    0    rtrend
   100 0.5 shift    0    0    rtrend
    50 0.8 normal   1    1    rtrend
    50 0.8 normal   1    0    rtrend
    50 0.5 normal   1    1    rtrend
    50 0.9 normal   1    1    rtrend
    50 0.8 normal   0    0    none
    50 0.8 normal   0    0    rconstant
    50 0.8 normal   0    0    constant
    50 0.8 normal   0    0    trend
    50 0.8 shift    0    0    rtrend
   100 0.8 normal   1    1    rtrend
    50 0.5 normal   1    0    rtrend
    50 0.8 normal   2    1    rtrend
")

rank_candidates <- list(
  restricted_wild = list("restricted", "wild"),
  restricted_rademacher = list("restricted", "rademacher"),
  corrected_wild = list("bias_corrected", "wild"),
  corrected_rademacher = list("bias_corrected", "rademacher"),
  corrected_mammen = list("bias_corrected", "mammen"),
  corrected_iid = list("bias_corrected", "iid"),
  corrected_wild_zero = list("bias_corrected", "wild", recursion = "zero"),
  corrected_rademacher_zero = list("bias_corrected", "rademacher", recursion = "zero"),
  corrected_rademacher_alpha = list("bias_corrected", "rademacher", correct_alpha = TRUE)
)

#' The single and the fast double bootstrap's p-values, from one set of draws
#'
#' @param model `cointboot_johansen`.
#' @param rank `numeric(1)`.
#' @param bootstrap,resample `character(1)`.
#' @param ... Passed to `boot_control()`.
rank_p_values <- function(model, rank, bootstrap, resample, ...) {
  test <- rank_test(
    model,
    rank = rank, bootstrap = bootstrap, resample = resample, B = 499,
    control = boot_control(fast_double = TRUE, ...)
  )
  c(single = mean(test$draws > test$table$statistic, na.rm = TRUE), double = test$table$p_bootstrap)
}

#' @param design `list`: a row of `rank_designs`.
#' @param candidates `character`. Names in `rank_candidates`.
#' @param reps `numeric(1)`.
compare_rank_tests <- function(design, candidates, reps) {
  # At rank 0 there is no alpha to correct.
  if (design$null == 0) candidates <- candidates[!endsWith(candidates, "_alpha")]
  relations <- seq_len(design$true)
  alpha <- cbind(c(-0.4, -0.4, 0, 0), c(0, -0.6, 0, 0))[, relations, drop = FALSE]
  beta <- diag(4)[, relations, drop = FALSE]
  # The models that assume a drift are given one.
  drift <- 0.2 * (design$deterministic %in% c("constant", "trend"))
  generate <- function() {
    simulate_vecm(design$rows, alpha, beta, design$xi, errors = design$errors, constant = drift)
  }
  test <- function(x) {
    model <- johansen(x, lags = 2, deterministic = design$deterministic)
    lapply(rank_candidates[candidates], function(settings) {
      do.call(rank_p_values, c(list(model, design$null), settings))
    })
  }
  monte_carlo(generate, test, reps)
}

# One relation, x1 - `slope` x2, which the first series closes at the rate `speed`. The null is that
# it is x1 - x2, so a design measures size where `slope` is 1.
restriction_designs <- read.table(header = TRUE, text = "
  rows series lags speed errors slope
    50      4    1   0.5 normal   1
    50      4    1   0.2 normal   1
    50      4    1   0.5 arch     1
   100      4    2   0.3 shift    1
   100      5    2   0.2 normal   1
    50      4    1   0.5 normal   1.3
")

#' @param design `list`: a row of `restriction_designs`.
#' @param candidates `character`. Values of `resample`.
#' @param reps `numeric(1)`.
compare_restriction_tests <- function(design, candidates, reps) {
  rest <- numeric(design$series - 2)
  null <- c(1, -1, rest)
  generate <- function() {
    simulate_vecm(
      design$rows, c(-design$speed, 0, rest), c(1, -design$slope, rest),
      gamma = if (design$lags > 1) 0.3, errors = design$errors
    )
  }
  test <- function(x) {
    fit <- vecm(x, rank = 1, lags = design$lags, deterministic = "constant")
    lapply(setNames(nm = candidates), function(resample) {
      test <- restriction_test(fit, null, basis = "restricted", resample = resample, B = 499)
      c(single = test$p_value, double = test$table$p_value[test$table$method == "fdb1"])
    })
  }
  monte_carlo(generate, test, reps)
}

studies <- list(
  "rank-screen" = list(
    compare = compare_rank_tests, designs = rank_designs[1:13, ],
    candidates = names(rank_candidates), reps = 1500, seed = 100
  ),
  "rank-confirm" = list(
    compare = compare_rank_tests, designs = rank_designs,
    candidates = c("corrected_wild", "corrected_rademacher"), reps = 3000, seed = 200
  ),
  "restriction-screen" = list(
    compare = compare_restriction_tests, designs = restriction_designs,
    candidates = c("wild", "rademacher", "mammen", "iid"), reps = 1000, seed = 300
  ),
  "restriction-confirm" = list(
    compare = compare_restriction_tests, designs = restriction_designs,
    candidates = c("wild", "rademacher", "mammen"), reps = 3000, seed = 400
  )
)

#' Put one design's rates into a study's file
#'
#' @param name `character(1)`. The study.
#' @param i `numeric(1)`. The design's row.
#' @param result `cointboot_monte_carlo`.
write_rates <- function(name, i, result) {
  table <- result$table
  rates <- data.frame(
    design = i, studies[[name]]$designs[i, ], candidate = table$test, method = table$method,
    reps = result$settings$reps, rate = round(100 * table$rejection_rate, 2L),
    se = round(100 * table$se, 2L), failed = table$failed, row.names = NULL
  )
  path <- file.path("results", paste0(name, ".csv"))
  old <- if (file.exists(path)) read.csv(path)
  all <- rbind(old[old$design != i, ], rates)
  write.csv(all[order(all$design), ], path, row.names = FALSE)
  message(name, " ", i, ": ", toString(rates$rate))
}

#' @param name `character(1)`.
#' @param rows `integer`. The designs to run; none stands for all.
run_study <- function(name, rows = integer()) {
  study <- studies[[match.arg(name, names(studies))]]
  for (i in if (length(rows) > 0L) rows else seq_len(nrow(study$designs))) {
    set.seed(study$seed + i)
    write_rates(name, i, study$compare(as.list(study$designs[i, ]), study$candidates, study$reps))
  }
}

if (sys.nframe() == 0L) {
  arguments <- commandArgs(trailingOnly = TRUE)
  names <- if (length(arguments) > 0L) arguments[1L] else names(studies)
  for (name in names) run_study(name, as.integer(arguments[-1L]))
}
