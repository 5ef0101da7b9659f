# Screening in single precision against double alone: whether any p-value differs, how far the
# replicates do, and the time saved. The margin was chosen on the other half of the atlas.
source("bench/common.R")
need(c("urca", "vars", "AER", "lmtest", "strucchange"))
source("inst/replication/atlas-processes.R")
options(cointboot.threads = 1L)
samples <- 40L

#' Both ways to test all ranks of one sample
#'
#' @param model `cointboot_johansen`.
#' @param number `integer(1)`. Seeds the draws, and turns through the settings.
compare <- function(model, number) {
  force(model)
  test <- function(screen) {
    old <- options(cointboot.screen = screen)
    on.exit(options(old))
    set.seed(number)
    time <- system.time(gcFirst = FALSE, found <- suppressWarnings(rank_test(
      model,
      statistic = c("trace", "eigen")[number %% 2L + 1L],
      resample = c("wild", "rademacher", "mammen")[number %% 3L + 1L],
      bootstrap = if (number %% 5L == 0L) "bias_corrected" else "restricted",
      control = boot_control(fast_double = FALSE)
    )))
    c(found, list(seconds = sum(time[1:2])))
  }
  rough <- test(TRUE)
  exact <- test(FALSE)
  c(
    p_values = nrow(exact$table),
    differ = sum(!mapply(identical, rough$table$p_bootstrap, exact$table$p_bootstrap)),
    in_single = mean(rough$draws != exact$draws, na.rm = TRUE),
    error = max(abs(rough$draws - exact$draws) / pmax(exact$draws, 1), 0, na.rm = TRUE),
    rough = rough$seconds, exact = exact$seconds
  )
}

#' @param name `character(1)`.
#' @param makers `list` of `function`s, each of which draws a sample and gives its model.
summarise <- function(name, makers) {
  makers <- rep(makers, each = samples)
  found <- as.data.frame(t(mapply(function(make, number) {
    set.seed(-number)
    compare(make(), number)
  }, makers, seq_along(makers))))
  data.frame(
    samples = name, p_values = sum(found$p_values), differ = sum(found$differ),
    share_in_single = mean(found$in_single), largest_error = max(found$error),
    speed_up = sum(found$exact) / sum(found$rough)
  )
}

processes <- lapply(atlas$name[atlas$half == "report"], atlas_process)
on_atlas <- lapply(names(atlas_errors), function(errors) {
  summarise(paste("atlas,", errors), lapply(processes, function(process) {
    function() atlas_model(process, atlas_sample(process, errors), process$lags)
  }))
})

#' @param draw `function` of the number of rows.
in_all_cases <- function(draw) {
  cases <- expand.grid(
    rows = c(50L, 150L, 400L), terms = c("none", "rconstant", "constant", "rtrend", "trend"),
    stringsAsFactors = FALSE
  )
  Map(function(rows, terms) function() johansen(draw(rows), 3L, terms), cases$rows, cases$terms)
}
near_i2 <- in_all_cases(function(rows) simulate_vecm(rows, gamma = 0.995, series = 4L))
explosive <- in_all_cases(function(rows) {
  simulate_vecm(rows, alpha = c(stats::runif(1L, 1, 10) / rows, 0, 0), beta = c(1, -1, 0))
})

report(
  "Rank tests with B = 999, screened and not. The error is a replicate's, relative to its size",
  do.call(rbind, c(on_atlas, Map(
    summarise, c("near I(2)", "explosive"), list(near_i2, explosive)
  )))
)

#' Both ways to roll a present-value test through the US yields
#'
#' @param number `integer(1)`. Seeds the draws, and the choice of the settings.
compare_windows <- function(number) {
  set.seed(number)
  maturity <- sample(c(3L, 6L, 12L, 36L, 60L, 120L), 1L)
  theory <- if (number %% 2L == 0L) list(maturity = maturity) else list(discount = 1 - 1 / maturity)
  test <- do.call(present_value_test, c(theory, list(
    us_yields[-1L], "r1", paste0("r", maturity),
    lags = sample(5L, 1L), resample = sample(c("wild", "rademacher", "mammen"), 1L), B = 499L
  )))
  window <- sample(c(100L, 200L, 400L), 1L)
  roll <- function(screen) {
    old <- options(cointboot.screen = screen)
    on.exit(options(old))
    set.seed(number)
    time <- system.time(gcFirst = FALSE, found <- rolling(test, window, (531L - window) %/% 9L))
    list(p = found$table$p_bootstrap, seconds = sum(time[1:2]))
  }
  rough <- roll(TRUE)
  exact <- roll(FALSE)
  c(
    p_values = length(exact$p), differ = sum(!mapply(identical, rough$p, exact$p)),
    rough = rough$seconds, exact = exact$seconds
  )
}

found <- as.list(rowSums(vapply(seq_len(samples), compare_windows, numeric(4L))))
report("Windows of present-value tests with B = 499, screened and not", data.frame(
  found[c("p_values", "differ")],
  speed_up = found$exact / found$rough
))
