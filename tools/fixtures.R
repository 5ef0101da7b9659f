# Rscript tools/fixtures.R, from the package's root with the package installed: stores one result of
# each class in the current format version, for the tests to open.
#
# Once a version is released its files must stay as they are, since they stand for users' saved
# results. Run this again only after raising `format_version`, or to add a class.

library(cointboot)
source("tests/testthat/helper-results.R")

set.seed(1)
results <- suppressMessages(example_results())
folder <- file.path("tests/testthat/fixtures", paste0("format-", results[[1L]]$format_version))
dir.create(folder, showWarnings = FALSE, recursive = TRUE)
for (class in names(results)) {
  file <- file.path(folder, paste0(sub("^cointboot_", "", class), ".rds"))
  saveRDS(results[[class]], file, compress = "xz")
}
