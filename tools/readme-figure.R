# Draws the README's figure. Run it from the project's root, with the package installed.

library(cointboot)
set.seed(1)
eighties <- subset(us_yields, format(date, "%Y") %in% 1980:1989, c(r3, r12, r120))
dir.create("man/figures", showWarnings = FALSE)
png("man/figures/eighties.png", width = 7.5, height = 2.8, units = "in", res = 110)
plot(rank_test(eighties, deterministic = "rconstant"))
invisible(dev.off())
