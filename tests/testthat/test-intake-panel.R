long <- ppp_panel[ppp_panel$country %in% c("AUS", "FRA", "GBR"), ]
panel <- function(data, index = c("country", "date"), columns = c("s", "p")) {
  suppressMessages(read_panel(data, index, columns))
}
balanced <- panel(long)

test_that("a long panel becomes periods by columns by units, without unused levels", {
  expect_identical(dim(balanced$values), c(104L, 2L, 3L))
  expect_identical(dimnames(balanced$values)[-1L], list(c("s", "p"), c("AUS", "FRA", "GBR")))
  expect_identical(unname(balanced$values[, "p", "FRA"]), long$p[long$country == "FRA"])
  expect_identical(rownames(balanced$values)[c(1L, 104L)], c("1973Q1", "1998Q4"))
  expect_identical(balanced$time, dates_by("quarter", 104L, "1973-01-01"))
  expect_identical(balanced$frequency, "quarter")
  expect_identical(panel(long, columns = NULL), balanced)
})

test_that("the order of the rows and the spelling of the columns play no part", {
  withr::local_seed(1)
  messy <- long[sample(nrow(long)), ]
  messy$remark <- "checked"
  expect_identical(panel(messy), balanced)
  messy$country <- as.character(messy$country)
  messy$year <- as.integer(format(messy$date, "%Y"))
  messy$quarter <- quarters(messy$date)
  messy$date <- paste0(messy$year, messy$quarter)
  messy$s <- format(messy$s, digits = 17L, decimal.mark = ",")
  expect_equal(panel(messy)$values, balanced$values)
  expect_equal(panel(messy, c("country", "year", "quarter"))$values, balanced$values)
})

test_that("a pdata.frame brings its index", {
  skip_if_not_installed("plm")
  for (drop in c(FALSE, TRUE)) {
    expect_identical(panel(plm::pdata.frame(long, drop.index = drop), NULL), balanced)
  }
  yearly <- panel(plm::pdata.frame(risk_sharing), NULL, "c")
  expect_identical(yearly, panel(risk_sharing, c("country", "year"), "c"))
})

test_that("units of unequal span are cut to the common one, and that is said", {
  ragged <- long[-(105:108), ]
  ragged$p[c(2L, nrow(ragged))] <- NA
  expect_identical(panel(ragged)$values, balanced$values[5:103, , ])
  expect_message(read_panel(ragged, c("country", "date")), "1974Q1 to 1998Q3.*`FRA` and `GBR`")
})

test_that("repeats and gaps name the unit and the date", {
  expect_refusal(panel(long[c(1:312, 110L), ]), "repeated", "`FRA`.*1974Q2 .rows 110 and 313")
  expect_refusal(panel(long[-110L, ]), "gap", "`FRA` has no row for 1974Q2")
  expect_refusal(panel(long[long$date != "1974-04-01", ]), "gap", "from 1974Q1 to 1974Q3")
  expect_refusal(panel(within(long, s[110L] <- NA)), "missing", "`s`.*`FRA` at 1974Q2")
  expect_refusal(panel(within(long, s[105:208] <- NA)), "missing", "unit `FRA`")
  expect_refusal(panel(within(long, s[105:208] <- 0)), "constant", "`s` is constant for unit `FRA`")
  expect_refusal(panel(long[c(1:50, 160:208), ]), "missing", "`AUS` ends at 1985Q2")
})

test_that("a wrong index and too many units are refused", {
  expect_refusal(panel(long, NULL), "argument", "`index` must name")
  expect_refusal(panel(long, c("date", "country")), "argument", "unit first")
  expect_refusal(panel(long, c("land", "date")), "columns", "no column `land`")
  expect_refusal(panel(within(long, country[7L] <- NA)), "panel", "row 7")
  many <- data.frame(country = rep(1:501, each = 4L), date = 1:4, s = sin(1:2004))
  expect_refusal(panel(many, columns = "s"), "limit", "501 units")
  expect_identical(dim(panel(many[-(1:4), ], columns = "s")$values), c(4L, 1L, 500L))
})
