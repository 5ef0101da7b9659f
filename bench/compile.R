# The time and memory that installing takes, with R's own flags and one job. Needs GNU time.

source("bench/common.R")
if (!file.exists("/usr/bin/time")) stop("This benchmark needs GNU time.", call. = FALSE)

install_with <- function(compiler) {
  scratch <- tempfile()
  source <- file.path(scratch, "source")
  dir.create(source, recursive = TRUE)
  on.exit(unlink(scratch, recursive = TRUE))
  file.copy(c("DESCRIPTION", "NAMESPACE", "R", "src", "data", "man"), source, recursive = TRUE)
  unlink(list.files(source, "\\.(o|so)$", recursive = TRUE, full.names = TRUE))
  makevars <- file.path(scratch, "Makevars")
  writeLines(paste("CXX17 =", compiler), makevars)
  usage <- file.path(scratch, "usage")
  status <- system2(
    "/usr/bin/time",
    c("-f '%U %S %M' -o", usage, file.path(R.home("bin"), "R"), "CMD INSTALL -l", scratch, source),
    env = c("MAKEFLAGS=-j1", paste0("R_MAKEVARS_USER=", makevars)), stdout = FALSE, stderr = FALSE
  )
  if (status != 0L) stop("The package did not install with ", compiler, ".", call. = FALSE)
  used <- scan(usage, quiet = TRUE)
  data.frame(compiler, seconds = used[1L] + used[2L], megabytes = used[3L] / 1e3)
}

compilers <- names(which(Sys.which(c("g++", "clang++")) != ""))
report("Installing from source", do.call(rbind, lapply(compilers, install_with)))
