# Builds data/ppp_panel.rda. Run from the package's root; needs plm.

data("Parity", package = "plm")
quarters <- seq(as.Date("1973-01-01"), as.Date("1998-10-01"), by = "quarter")
ppp_panel <- data.frame(
  country = Parity$country,
  date = quarters[Parity$time],
  s = Parity$ls,
  p = Parity$ld
)

stopifnot(table(ppp_panel$country) == length(quarters), !anyNA(ppp_panel))
save(ppp_panel, file = "data/ppp_panel.rda", compress = "xz")
