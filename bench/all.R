# Every benchmark, each in a fresh process, on a fresh install: Rscript bench/all.R [name ...]

source("tools/setup.R")
set_up(normalizePath("."))
Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))

scripts <- setdiff(list.files("bench", "\\.R$"), c("all.R", "common.R"))
chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) > 0L) scripts <- paste0(chosen, ".R")

failed <- Filter(function(script) {
  cat("\n====", script, "\n")
  system2(file.path(R.home("bin"), "Rscript"), file.path("bench", script)) != 0L
}, scripts)
if (length(failed) > 0L) stop("These did not finish: ", toString(failed), call. = FALSE)
