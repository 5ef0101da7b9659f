# Builds data/us_yields.rda. Run from the package's root; needs Ecdat.

rates <- Ecdat::Irates
first <- as.Date(sprintf("%d-%02d-01", start(rates)[1L], start(rates)[2L]))
us_yields <- data.frame(
  date = seq(first, by = "month", length.out = nrow(rates)),
  matrix(rates, nrow(rates), dimnames = dimnames(rates))
)

stopifnot(frequency(rates) == 12, !anyNA(us_yields))
save(us_yields, file = "data/us_yields.rda", compress = "xz")
