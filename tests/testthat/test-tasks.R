# As a user's function would be: defined at the top level, without the tests' own environment.
at_top_level <- function(fun) {
  environment(fun) <- globalenv()
  fun
}

draw <- at_top_level(function(i, shared) c(i, stats::rnorm(1L), sample.int(1000L, 1L)))

seeded_tasks <- function(count, work = draw, shared = list(), ...) {
  withr::with_seed(1, run_tasks(count, work, shared, "Test", ...))
}

# Task 30 kills its own process, once.
mortal <- at_top_level(function(i, shared) {
  if (i == 30L && !file.exists(shared$marker)) {
    Sys.sleep(1.5)
    file.create(shared$marker)
    tools::pskill(Sys.getpid(), tools::SIGKILL)
  }
  Sys.sleep(0.02)
  stats::runif(1L)
})

test_that("a task's draws depend on the seed and on its number alone", {
  many <- seeded_tasks(1200L)
  expect_identical(seeded_tasks(7L), many[1:7])
  values <- do.call(rbind, many)
  expect_equal(values[, 1L], 1:1200)
  expect_gt(stats::ks.test(values[, 2L], "pnorm")$p.value, 0.001)
  expect_lt(abs(stats::cor(values[-1L, 2L], values[-1200L, 2L])), 3.3 / sqrt(1200))
  other <- withr::with_seed(2, run_tasks(1200L, draw, list(), "Test"))
  expect_length(intersect(do.call(rbind, other)[, 2L], values[, 2L]), 0L)
})

test_that("the user's generator is left as one key leaves it, even after an error", {
  withr::local_seed(3, .rng_kind = "Wichmann-Hill")
  withr::defer(RNGkind("default"))
  before <- get_generator()
  draw_key()
  after <- get_generator()
  set_generator(before)
  run_tasks(3L, draw, list(), "Test")
  expect_identical(get_generator(), after)
  set_generator(before)
  expect_error(run_tasks(3L, function(i, shared) stop("broken"), list(), "Test"), "broken")
  expect_identical(get_generator(), after)
  expect_identical(RNGkind()[1L], "Wichmann-Hill")
})

test_that("chunks are summarised and merged, and inner progress is silent", {
  total <- seeded_tasks(
    2000L, function(i, shared) i,
    summarise = function(values, shared) sum(unlist(values)), merge = `+`
  )
  expect_identical(total, sum(1:2000))
  expect_false(seeded_tasks(1L, function(i, shared) getOption("cointboot.progress"))[[1L]])
})

for (strategy in c("multisession", "cluster")) {
  test_that(paste(strategy, "workers give the same result, with the user's globals and options"), {
    expected <- seeded_tasks(50L)
    local_plan(strategy)
    expect_identical(seeded_tasks(50L), expected)

    withr::local_options(cointboot.max_memory = 123, cointboot.threads = 2L)
    withr::defer(rm("tasks_offset", "tasks_helper", envir = globalenv()))
    list2env(
      list(tasks_offset = 5, tasks_helper = at_top_level(function() tasks_offset)), globalenv()
    )
    look <- at_top_level(function(i, shared) {
      c(shared$f(), getOption("cointboot.max_memory"), getOption("cointboot.threads"), Sys.getpid())
    })
    seen <- do.call(rbind, seeded_tasks(4L, look, list(f = at_top_level(\() tasks_helper()))))
    expect_equal(unique(seen[, 1:3]), cbind(5, 123, 1))
    expect_false(Sys.getpid() %in% seen[, 4L])
    expect_error(seeded_tasks(1L, at_top_level(function(i, shared) stop("broken"))), "broken")
  })

  test_that(paste("a killed", strategy, "worker is reported, and the run resumes"), {
    folder <- withr::local_tempdir()
    shared <- list(marker = withr::local_tempfile())
    local_plan(strategy)
    suppressWarnings(expect_error(
      seeded_tasks(40L, mortal, shared, checkpoint = folder),
      class = "cointboot_error_worker"
    ))
    suppressWarnings(future::plan("sequential"))
    local_plan(strategy)
    expect_message(
      resumed <- seeded_tasks(40L, mortal, shared, checkpoint = folder),
      class = "cointboot_message_resumed"
    )
    expect_identical(resumed, seeded_tasks(40L, function(i, shared) stats::runif(1L)))
  })
}

test_that("a run resumes after its own process was killed, seeded or not", {
  skip_on_cran()
  skip_if_not_installed("callr")
  arguments <- list(
    40L, mortal, list(marker = withr::local_tempfile()), "Test", withr::local_tempdir()
  )
  run <- function(arguments, seed) {
    if (!is.null(seed)) set.seed(seed)
    do.call(asNamespace("cointboot")$run_tasks, arguments)
  }
  expect_error(callr::r(run, list(arguments, 1)))
  expect_true(readRDS(file.path(arguments[[5L]], "state.rds"))$done %in% 1:29)
  expect_identical(
    callr::r(run, list(arguments, NULL)), seeded_tasks(40L, function(i, shared) stats::runif(1L))
  )
})

test_that("a checkpoint from other settings, another seed or another format is refused", {
  folder <- withr::local_tempdir()
  scaled <- function(scale) list(f = function() scale)
  first <- seeded_tasks(5L, shared = scaled(1), checkpoint = folder)
  never <- function(i, shared) stop("run again")
  expect_message(again <- seeded_tasks(5L, never, scaled(1), checkpoint = folder), "5 of 5")
  expect_identical(again, first)

  refused <- function(code, text) expect_error(code, text, class = "cointboot_error_checkpoint")
  refused(seeded_tasks(6L, shared = scaled(1), checkpoint = folder), "differs in `count`")
  refused(seeded_tasks(5L, shared = scaled(2), checkpoint = folder), "differs in `f`")
  withr::local_seed(2)
  refused(run_tasks(5L, draw, scaled(1), "Test", folder), "another seed")
  set_generator(readRDS(file.path(folder, "settings.rds"))$seed)
  expect_identical(suppressMessages(run_tasks(5L, draw, scaled(1), "Test", folder)), first)

  path <- file.path(folder, "state.rds")
  saveRDS(utils::modifyList(readRDS(path), list(format_version = 99L)), path)
  refused(seeded_tasks(5L, shared = scaled(1), checkpoint = folder), "format version 99")
  writeLines("half a file", path)
  refused(seeded_tasks(5L, shared = scaled(1), checkpoint = folder), "damaged")
  refused(seeded_tasks(5L, checkpoint = path), "could not be made")
  expect_error(seeded_tasks(5L, checkpoint = TRUE), class = "cointboot_error_argument")
})
