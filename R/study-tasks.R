# The one loop over independent tasks in R: Monte Carlo samples, or windows of a sample.

#' Run tasks 1 to `count`, here or on the user's `future::plan()`
#'
#' Each task finds R's generator set to a stream of its own, which depends on one key and on the
#' task's number. The tasks are run in chunks whose size follows their speed, so the result must
#' not depend on where `summarise` and `merge` find the chunks' ends.
#'
#' @param count `integer(1)`.
#' @param work `function(i, shared)`. A function of the package, not a closure over large objects.
#'   It takes its threads from `task_threads()`. An error in it ends the run.
#' @param shared Named `list`: all that `work` needs.
#' @param label `character(1)`. Names the study, beside the progress bar and in a checkpoint.
#' @param checkpoint Any object: the user's folder, or `NULL`.
#' @param summarise `function(values, shared)`. Reduces the list of a chunk's values.
#' @param merge `function(earlier, later)`. Joins two summaries.
#' @param inputs Named `list`: the user's own arguments. A checkpoint must match them, and workers
#'   are sent what the functions among them need.
#' @param witness `function(value)`. The part of a task's value that a rerun must reproduce.
#' @param upgrade `function(summary)`. Puts a summary that release 0.1.0 stored in today's layout.
#' @param takes_chunks `logical(1)`. Whether `work` is a `function(tasks, streams, shared)`, which
#'   sets each task's stream itself and returns the list of their values.
#' @return The merged summaries; by default, the list of the tasks' values.
#' @noRd
run_tasks <- function(count, work, shared, label, checkpoint = NULL, summarise = keep_values,
                      merge = c, inputs = shared, witness = identity, upgrade = identity,
                      takes_chunks = FALSE) {
  folder <- check_checkpoint(checkpoint)
  # Under every plan, since it forces the functions' lazy arguments, which may draw random numbers.
  needs <- find_needs(inputs)
  run <- open_run(folder, label, count, needs$description)
  local_generator()

  job <- list(
    work = work, shared = shared, summarise = summarise, witness = witness,
    takes_chunks = takes_chunks, options = task_options()
  )
  runner <- choose_runner(job, run, needs)
  state <- resume_state(run, upgrade, function(tasks) first_values(runner, run$origin, tasks))
  report <- progress_reporter(label)
  save <- checkpoint_writer(run, state$done)
  on.exit(save(state, force = TRUE), add = TRUE)
  runner(state, count, function(chunk) {
    value <- if (state$done == 0L) chunk$value else merge(state$value, chunk$value)
    first <- gather_witnesses(state, chunk)
    state <<- list(done = chunk$last, stream = chunk$stream, value = value, first = first)
    save(state)
    report(state$done / count)
  })
  state$value
}

# The most tasks that are run twice, to see that a checkpoint or a worker is doing this same job.
most_witnesses <- 10L

#' The first tasks' values: of one at least, and of as many as two seconds allow
#'
#' @inheritParams run_here
#' @param chunk `list`, from `run_chunk()`.
#' @noRd
gather_witnesses <- function(state, chunk) {
  first <- c(state$first, if (length(state$first) == state$done) chunk$first)
  utils::head(first, max(1L, length(state$first), min(2 %/% chunk$pace, most_witnesses)))
}

#' Run the first tasks, for what their `witness` gives
#'
#' @param runner `function`, from `choose_runner()`.
#' @param origin `list`: the state before the first task.
#' @param count `integer(1)`, at most `most_witnesses`.
#' @noRd
first_values <- function(runner, origin, count) {
  values <- list()
  runner(origin, count, function(chunk) values <<- c(values, chunk$first))
  values
}

#' @param values,shared `list`.
#' @noRd
keep_values <- function(values, shared) {
  values
}

#' The threads that a task may use: one on a worker
#'
#' @noRd
task_threads <- function() {
  check_threads(getOption("cointboot.threads"))
}

#' The package's options, as a task finds them
#'
#' @noRd
task_options <- function() {
  all <- options()
  own <- all[startsWith(names(all), "cointboot.")]
  own$cointboot.progress <- FALSE
  own
}

#' @param job `list`, from `run_tasks()`.
#' @param state `list`: the number of tasks `done`, and the `stream` of the last.
#' @param count `integer(1)`.
#' @param absorb `function(chunk)`. Takes each result of `run_chunk()`, in order.
#' @noRd
run_here <- function(job, state, count, absorb) {
  chunk <- list(last = state$done, stream = state$stream, pace = Inf)
  while (chunk$last < count) {
    size <- chunk_size(chunk$pace, 0.5, count - chunk$last)
    chunk <- run_chunk(job, chunk$last + 1L, chunk$last + size, chunk$stream)
    absorb(chunk)
  }
}

#' @param pace `numeric(1)`. Seconds for each task; `Inf` until it is known.
#' @param seconds `numeric(1)`. The time that a chunk should take.
#' @param most `numeric(1)`.
#' @noRd
chunk_size <- function(pace, seconds, most) {
  # The clock counts milliseconds, so a quick chunk says little; the floor also bounds the memory.
  as.integer(max(1, min(seconds / max(pace, 1e-3), most)))
}

#' @param job `list`, from `run_tasks()`.
#' @param first,last `integer(1)`.
#' @param stream `integer(7)`. The stream of the task before `first`.
#' @noRd
run_chunk <- function(job, first, last, stream) {
  local_generator()
  old <- options(job$options)
  on.exit(options(old), add = TRUE)
  started <- unclass(Sys.time())
  streams <- lapply(first:last, function(i) stream <<- parallel::nextRNGStream(stream))
  values <- if (job$takes_chunks) {
    job$work(first:last, streams, job$shared)
  } else {
    lapply(first:last, function(i) {
      set_generator(streams[[i - first + 1L]])
      job$work(i, job$shared)
    })
  }
  list(
    value = job$summarise(values, job$shared), last = last, stream = stream,
    first = lapply(values[first:last <= most_witnesses], job$witness),
    pace = (unclass(Sys.time()) - started) / length(values)
  )
}
