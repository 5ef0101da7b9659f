#' Measure a test's size or power by simulation
#'
#' Draws `reps` samples, tests each, and reports how often each method rejects.
#'
#' A method rejects when its p-value is at most `level`. Over the \eqn{m} samples in which it gave
#' a p-value, the rejection rate \eqn{f} has the standard error \eqn{\sqrt{f (1 - f) / m}}. The
#' other samples are counted as `failed`. Errors, warnings and messages from `test` are counted and
#' kept in `problems`; an error in `generate`, or the end of a [setTimeLimit()], ends the run.
#'
#' `plot()` draws power curves when there are several `designs`. Otherwise it draws the p-value
#' discrepancy of Davidson and MacKinnon (1998), the rejection rate less the level, which stays in
#' the shaded 95% band if the null is true and the test is exact.
#'
#' @section Workers and checkpoints:
#' The work runs in this R session, or on the workers of your [future::plan()], each with one
#' thread. Each sample has a random stream of its own, so `set.seed()` fixes the result under every
#' plan. The streams come from L'Ecuyer's generator, with your [RNGkind()] for normal variates and
#' for `sample()`.
#'
#' Workers are sent the variables and attached packages that your functions name. The first samples
#' are also run here. If the results differ, the workers are sent your whole workspace and your
#' options, and if they still differ you are warned.
#'
#' With a `checkpoint` folder, the finished part is saved every few seconds. If the run is stopped,
#' by you, a time limit, a full disk or a crash, repeat the call and its `set.seed()` to resume. A
#' new R session that has not yet used random numbers takes up the checkpoint's seed.
#'
#' A checkpoint is refused if the data, the arguments, the seed, the code of your functions or the
#' variables that they name differ. Up to ten of the first samples are then run again and must give
#' what was stored, which catches most other changes, such as to a file that your functions read.
#' A checkpoint that is refused is left as it was.
#'
#' A finished checkpoint from another release of cointboot gives the numbers that it stored, with a
#' message that names the release. An unfinished one resumes only if this release reproduces its
#' first results, so that two definitions of a test are not mixed. Release 0.1.0 stored only counts
#' of the samples, which cannot be checked in that way: finish such a run with 0.1.0, or set `reps`
#' to the number done to get the result so far.
#'
#' @param generate `function`. Returns one sample. Its arguments are the columns of `designs`.
#' @param test `function` of a sample. Returns the result of any test of this package, an `htest`,
#'   or a named vector of p-values; or a named list of these, to compare tests on common samples.
#' @param reps `integer(1)`. The number of samples, for each design.
#' @param level `numeric(1)`. The level of the tests.
#' @param designs `data.frame` or `NULL`. A row for each set of arguments of `generate`. All designs
#'   use the same random numbers.
#' @param keep `logical(1)`. Keep every p-value, within the [memory limit][cointboot-package].
#'   Otherwise memory does not grow with `reps`.
#' @param checkpoint `character(1)` or `NULL`. A folder in which to save progress.
#' @return A list of class `cointboot_monte_carlo`:
#'   * `table`: the columns of `designs`; `test`, if a list was returned; `case`, where a result has
#'     several rows, such as `"rank 0"`; then `method`, `rejection_rate`, `se`, `failed`, and
#'     `unstable`, the number of samples whose bootstrap process failed the root condition;
#'   * `ranks`: for rank tests, the `share` of the samples in which each `method` selected each
#'     `rank`, with its `se`;
#'   * `distribution`: for each row of `table`, the rejection rates at the levels 0.001 to 1;
#'   * `p_values`, `unstable`: with `keep`, a row for each sample and a column for each row of
#'     `table`;
#'   * `problems`: the `type`, `class`, `count` and first `message` of the conditions raised;
#'   * `notes` and the `settings`.
#' @references Davidson, R. and MacKinnon, J. G. (1998). Graphical methods for investigating the
#'   size and power of hypothesis tests. *The Manchester School* 66, 1--26.
#' @seealso [simulate_vecm()], [simulate_panel()], [size_check()]
#' @examples
#' # Power against a relation like that between two interest rates, as adjustment quickens
#' model <- johansen(us_yields[c("r3", "r120")], lags = 1, deterministic = "rconstant")
#' set.seed(1)
#' power <- monte_carlo(
#'   function(speed) simulate_vecm(100, speed * model$alpha[, 1], model$beta[, 1]),
#'   function(x) rank_test(x, deterministic = "rconstant", rank = 0, B = 199),
#'   reps = 100, designs = data.frame(speed = c(0, 1, 2))
#' )
#' power
#' plot(power)
#' @order 1
#' @export
monte_carlo <- function(generate, test, reps = 1000, level = 0.05, designs = NULL, keep = FALSE,
                        checkpoint = NULL, ...) {
  check_dots(..., .known = names(formals(monte_carlo)))
  check_parameter(generate, "generate", is.function(generate), "a function that returns a sample")
  check_parameter(test, "test", is.function(test), "a function of a sample")
  settings <- list(
    reps = check_count(reps, "reps", 1L, 1e9), level = check_share(level, "level"),
    designs = check_designs(designs, generate), keep = check_flag(keep, "keep")
  )
  new_result(run_monte_carlo(generate, test, settings, checkpoint), "monte_carlo")
}

#' @param designs Any object: the argument's value.
#' @param generate `function`.
#' @noRd
check_designs <- function(designs, generate) {
  if (is.null(designs)) {
    return(NULL)
  }
  is_valid <- is.data.frame(designs) && all(dim(designs) > 0L) &&
    all(vapply(designs, function(column) is.atomic(column) && is.null(dim(column)), NA))
  check_parameter(designs, "designs", is_valid, "a data frame of numbers or text")
  accepted <- names(formals(args(generate)))
  unknown <- if (!"..." %in% accepted) setdiff(names(designs), accepted)
  if (length(unknown) > 0L) {
    fail("argument", "`generate` has no argument for the design column ", enumerate(unknown), ".")
  }
  own <- c("test", "case", "method", "rejection_rate", "se", "failed", "unstable", "rank", "share")
  taken <- intersect(names(designs), own)
  if (length(taken) > 0L) {
    fail("names", "The result has a column ", enumerate(taken), ". Rename that of `designs`.")
  }
  do.call(new_table, lapply(designs, function(x) if (is.factor(x)) as.character(x) else x))
}

#' @inheritParams monte_carlo
#' @param settings `list`: `reps`, `level`, `designs` and `keep`, checked.
#' @param arguments `list`: for each design, the arguments of `generate`.
#' @param inputs Named `list`: the user's arguments other than `reps`, `level` and `keep`.
#' @return The fields of the result.
#' @noRd
run_monte_carlo <- function(generate, test, settings, checkpoint,
                            arguments = design_arguments(settings$designs),
                            inputs = list(generate = generate, test = test, designs = arguments)) {
  counting <- settings[c("reps", "level", "keep")]
  if (settings$keep) check_kept_memory(settings$reps, length(arguments))
  shared <- c(list(generate = generate, test = test, designs = arguments), counting)
  tally <- run_tasks(
    settings$reps, run_samples, shared, "Monte Carlo", checkpoint, tally_samples, merge_tallies,
    inputs = c(inputs, counting), witness = sample_p_values, takes_chunks = TRUE
  )
  monte_carlo_fields(tally, settings)
}

#' A sample's p-values without its messages, which may quote the time or the machine
#'
#' @param sample `list`: one of those from `run_samples()`.
#' @noRd
sample_p_values <- function(sample) {
  lapply(sample$outcomes, gather_field, field = "p")
}

#' @param designs `data.frame` or `NULL`.
#' @noRd
design_arguments <- function(designs) {
  if (is.null(designs)) list(list()) else .mapply(list, designs, NULL)
}

#' A chunk of samples, each of which is drawn for every design from the same random numbers
#'
#' Handlers cost as much as a small fit, so they are set once, and again after a test has failed.
#'
#' @param tasks `integer`. The samples' numbers.
#' @param streams `list`. Their states of R's generator.
#' @param shared `list`, from `run_monte_carlo()`.
#' @return For each sample, the `outcomes` of each design (`NULL` if the test failed), and the
#'   `problems` of all.
#' @noRd
run_samples <- function(tasks, streams, shared) {
  sample_of <- rep(seq_along(tasks), each = length(shared$designs))
  arguments <- rep(shared$designs, length(tasks))
  outcomes <- problems <- lapply(arguments, function(design) NULL)
  generate <- shared$generate
  test <- shared$test
  count <- length(arguments)
  run <- 0L
  record <- function(condition, type) {
    text <- trimws(conditionMessage(condition))[1L]
    problems[[run]][paste(type, class(condition)[1L])] <<- text
    if (type == "warning") tryInvokeRestart("muffleWarning")
    if (type == "message") tryInvokeRestart("muffleMessage")
  }
  on_error <- function(error) {
    if (is_time_limit(error) || stage == "read") stop(error)
    if (stage == "generate") {
      i <- tasks[sample_of[run]]
      fail("generate", "`generate` failed in sample ", i, ": ", conditionMessage(error))
    }
    record(error, "error")
  }
  withCallingHandlers(
    while (run < count) {
      tryCatch(error = on_error, while (run < count) {
        run <- run + 1L
        set_generator(streams[[sample_of[run]]])
        stage <- "generate"
        given <- arguments[[run]]
        sample <- if (length(given) == 0L) generate() else do.call(generate, given, quote = TRUE)
        stage <- "test"
        result <- test(sample)
        stage <- "read"
        outcomes[[run]] <- read_outcomes(result)
      })
    },
    warning = function(warning) record(warning, "warning"),
    message = function(message) record(message, "message")
  )
  lapply(unname(split(seq_len(count), sample_of)), function(own) {
    list(outcomes = outcomes[own], problems = unname(problems[own]))
  })
}
