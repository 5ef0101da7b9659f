# Builds data/risk_sharing.rda. Run from the package's root; needs pwt10.

partners <- c("FRA", "ITA", "ESP", "NLD", "BEL", "PRT", "AUT", "GBR")
pwt <- pwt10::pwt10.01[pwt10::pwt10.01$year >= 1961L, ]
pwt$consumption <- log(pwt$rconna / pwt$pop)
germany <- pwt[pwt$isocode == "DEU", ]

risk_sharing <- do.call(rbind, lapply(partners, function(code) {
  partner <- pwt[pwt$isocode == code, ]
  stopifnot(identical(partner$year, germany$year))
  data.frame(
    country = factor(code, levels = partners),
    year = as.integer(partner$year),
    c = partner$consumption,
    c_de = germany$consumption,
    # Both price levels are in dollars, so their ratio is the real exchange rate.
    r = log(germany$pl_con / partner$pl_con)
  )
}))

stopifnot(!anyNA(risk_sharing))
save(risk_sharing, file = "data/risk_sharing.rda", compress = "xz")
