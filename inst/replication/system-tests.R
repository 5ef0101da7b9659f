# Sizes and powers of the tests that follow the rank, on the atlas, with the lags chosen from the
# data. Arguments: the half of the atlas, and the samples for a size and for a power.
source("inst/replication/atlas-processes.R")
options(cointboot.threads = 1L, cointboot.progress = FALSE)
given <- commandArgs(TRUE)
half <- c(given, "report")[1L]
samples <- as.integer(replace(c(1000L, 200L), seq_along(given[-1L]), given[-1L]))
B <- 99L

#' Of the stable processes that obey a null, that of the middle statistic in the real data
#'
#' @param statistics `numeric`.
#' @param null_fit `function` of a position among them, which gives a fit, or `NULL` if it explodes.
typical_null <- function(statistics, null_fit) {
  for (i in order(abs(rank(statistics) - (length(statistics) + 0.9) / 2))) {
    fit <- null_fit(i)
    if (!is.null(fit)) {
      return(list(position = i, fit = fit))
    }
  }
}

#' The p-values of some tests, with a row for each
#'
#' @param names `character`.
#' @param bootstrap,asymptotic `numeric`.
p_values <- function(names, bootstrap, asymptotic = NA) {
  matrix(c(bootstrap, rep_len(asymptotic, length(names))), ncol = 2L, dimnames = list(names, NULL))
}

# A design has a `test` of a fit, and the `draw` of a sample. A size takes a typical null, and a
# power the null that the real data contradict most, in samples from their unrestricted fit.

#' @param process `list`, from `atlas_process()`.
#' @param fit `cointboot_vecm`: what to draw from.
#' @param test `function` of a fit, which gives `p_values()`.
#' @param kind `character(1)`: `"size"` or `"power"`.
design <- function(process, fit, test, kind) {
  process$fit <- fit
  list(draw = function(errors) atlas_sample(process, errors), test = test, kind = kind)
}

#' @inheritParams design
variable_designs <- function(process) {
  fit <- process$fit
  table <- variable_tests(fit, B = 0, series = colnames(fit$omega))$table
  do.call(c, lapply(split(table, table$hypothesis), function(rows) {
    hypothesis <- rows$hypothesis[1L]
    test_of <- function(i) {
      function(fit) {
        found <- variable_tests(fit, B, series = rows$series[i], hypothesis = hypothesis)$table
        p_values(hypothesis, found$p_bootstrap, found$p_asymptotic)
      }
    }
    null <- typical_null(rows$statistic, function(i) {
      restriction <- cointboot:::variable_restriction(fit, rows$series[i], hypothesis)
      restricted <- cointboot:::fit_vecm(fit$model, restriction)
      if (restricted$stable) restricted
    })
    list(
      if (!is.null(null)) design(process, null$fit, test_of(null$position), "size"),
      design(process, fit, test_of(which.max(rows$statistic)), "power")
    )
  }))
}

#' Every vector known: the restriction with the most degrees of freedom
#'
#' @inheritParams design
known_beta_designs <- function(process) {
  fit <- process$fit
  test_of <- function(beta) {
    function(fit) {
      found <- restriction_test(fit, beta, basis = "restricted", B = B, fast_double = FALSE)
      p_values("known_beta", found$p_value, found$table$p_value[1L])
    }
  }
  table <- variable_tests(fit, B = 0, series = colnames(fit$omega), hypothesis = "exclusion")$table
  wrong <- vecm(fit$model, fit$rank, paste(table$series[which.max(table$statistic)], "= 0"))
  list(
    design(process, fit, test_of(fit$beta), "size"),
    design(process, fit, test_of(wrong$beta), "power")
  )
}

#' @inheritParams design
causality_designs <- function(process) {
  fit <- process$fit
  pairs <- expand.grid(rep(list(colnames(fit$omega)), 2L), stringsAsFactors = FALSE)
  pairs <- stats::setNames(pairs[pairs[[1L]] != pairs[[2L]], ], c("cause", "effect"))
  observed <- Map(causality_test, list(fit), pairs$cause, pairs$effect, B = 0)
  joint <- vapply(observed, function(test) test$table$statistic[3L], 1)
  test_of <- function(i) {
    function(fit) {
      found <- cointboot:::run_causality_test(
        fit, replace(observed[[i]]$settings, "B", B), 1L,
        with_exclusion = FALSE
      )$table
      p_values(found$hypothesis, found$p_bootstrap, found$p_asymptotic)
    }
  }
  null <- typical_null(joint, function(i) {
    question <- cointboot:::causality_question(fit, observed[[i]]$settings)
    # Only the effect's equation is refitted.
    source <- cointboot:::causality_null_fit(fit, question, "joint", omega = diag(diag(fit$omega)))
    if (source$largest_root < 1 - 1e-8) c(source, list(omega = fit$omega))
  })
  list(
    if (!is.null(null)) design(process, null$fit, test_of(null$position), "size"),
    design(process, fit, test_of(which.max(joint)), "power")
  )
}

#' For the power, the adjustment stops half way, and the series keep their drift
#'
#' @inheritParams design
constancy_designs <- function(process) {
  fit <- process$fit
  test <- function(fit) {
    found <- constancy_test(fit, B = B)$table
    p_values(paste0("constant_", found$test), found$p_bootstrap)
  }
  draw <- function(errors) {
    x <- atlas_sample(process, errors)
    lags <- fit$model$lags
    late <- (fit$model$nobs %/% 2L + 1L):fit$model$nobs
    recursion <- cointboot:::vecm_process(fit)
    free <- tcrossprod(fit$phi, fit$model$terms$unrestricted[late, , drop = FALSE])
    pull <- tcrossprod(recursion$levels, fit$model$series[lags - 1L + late, ]) +
      recursion$forcing[, late] - free
    scale <- atlas_errors[[errors]](fit$model$nobs)[late]
    shocks <- matrix(stats::rnorm(length(pull)), length(late)) %*% chol(fit$omega) * scale
    x[lags + late, ] <- cointboot:::follow_shocks(list(
      levels = 0 * recursion$levels, changes = recursion$changes, residuals = t(shocks),
      forcing = free + rowMeans(pull), initial = t(x[late[1L] - 1L + seq_len(lags), , drop = FALSE])
    ))
    x
  }
  list(design(process, fit, test, "size"), list(draw = draw, test = test, kind = "power"))
}

#' The rejections at 5% for each test of a design and each kind of errors
#'
#' @param case `list`, from `design()`.
#' @inheritParams design
rejections <- function(case, process) {
  count <- samples[1L + (case$kind == "power")] %/% length(atlas_errors)
  do.call(rbind, lapply(if (count > 0L) names(atlas_errors), function(errors) {
    p <- replicate(count, simplify = FALSE, suppressWarnings(
      case$test(vecm(atlas_model(process, case$draw(errors)), process$fit$rank))
    ))
    # A test cannot always be made, as of the short run with one lag. A size is over the samples in
    # which it was. For a power, the others count as failures to reject.
    made <- Reduce(`+`, lapply(p, function(x) !is.na(x[, 1L]) | case$kind == "power"), 0L)
    counts <- Reduce(`+`, lapply(p, function(x) !is.na(x) & x <= 0.05), 0L)
    data.frame(
      process = process$name, test = rownames(counts), kind = case$kind, errors, samples = made,
      bootstrap = counts[, 1L], asymptotic = counts[, 2L], row.names = NULL
    )
  }))
}

results <- NULL
for (row in which(atlas$half == half)) {
  set.seed(row)
  # A process without a relation is fitted with one, which is then weak.
  process <- atlas_process(atlas$name[row], max(atlas$rank[row], 1L))
  if (!process$fit$stable) next
  makers <- list(known_beta_designs, variable_designs, causality_designs, constancy_designs)
  cases <- Filter(Negate(is.null), do.call(c, lapply(makers, function(make) make(process))))
  results <- rbind(results, do.call(rbind, unname(lapply(cases, rejections, process))))
  file <- paste0("inst/replication/results/system-tests-", half, ".csv")
  utils::write.csv(results, file, row.names = FALSE, quote = FALSE)
}

for (kind in unique(results$kind)) {
  rows <- results[results$kind == kind, ]
  rate <- xtabs(bootstrap ~ process + test, rows) / xtabs(samples ~ process + test, rows)
  cat("\n", kind, " of the bootstrap, in percent\n", sep = "")
  print(round(100 * rbind(rate, mean = colMeans(rate, na.rm = TRUE)), 1L))
}

sizes <- aggregate(cbind(bootstrap, samples) ~ process + test, subset(results, kind == "size"), sum)
outside <- with(sizes, rbind(
  found = c(below_3 = sum(bootstrap < 0.03 * samples), above_8 = sum(bootstrap > 0.08 * samples)),
  by_chance = c(
    sum(stats::pbinom(ceiling(0.03 * samples) - 1, samples, 0.05)),
    sum(stats::pbinom(floor(0.08 * samples), samples, 0.05, lower.tail = FALSE))
  )
))
cat("\nOf", nrow(sizes), "sizes, those outside 3% to 8%, and how many exact tests would have\n")
print(round(outside, 1L))
