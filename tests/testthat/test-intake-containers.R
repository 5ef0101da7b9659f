values <- clean_values()
quarters <- dates_by("quarter")

test_that("base containers give the same sample", {
  frame <- as.data.frame(values)
  for (data in list(values, frame, as.list(frame), ts(values), I(values))) {
    expect_sample(data, 1:24, "row")
  }
  expect_silent(read_sample(values))
  expect_identical(read_sample(values), read_sample(frame))
  expect_identical(read_sample(frame), read_sample(as.list(frame)))
  expect_identical(read_sample(unname(values)), read_sample(ts(unname(values), names = NULL)))
})

test_that("integers, vectors and matrix columns become a double matrix", {
  counts <- matrix(as.integer(1000 * values), 24L)
  expect_identical(unname(read_sample(counts)$values), counts + 0)
  expect_identical(read_sample(values[, 1L])$values, cbind(y1 = values[, 1L]))
  nested <- data.frame(a = values[, 1L])
  nested$m <- values[, 2:3]
  expect_identical(colnames(read_sample(nested)$values), c("a", "m.b", "m.c"))
})

test_that("names are kept, filled in where absent, and must differ", {
  named <- function(labels) colnames(read_sample(`colnames<-`(values, labels))$values)
  odd <- c("10 year", "\u00e9pargne", "a-b")
  expect_identical(named(odd), odd)
  expect_identical(named(c("caf\xe9", "b", "c")), c("caf\xe9", "b", "c"))
  expect_identical(named(c("a", "", NA)), c("a", "y2", "y3"))
  expect_refusal(named(c("a", "b", "a")), "columns", "more than one column named `a`")
})

test_that("a ts brings its calendar", {
  expect_sample(ts(values, 1974, frequency = 4), quarters, "quarter")
  months <- dates_by("month", from = "1974-11-01")
  expect_sample(ts(values, c(1974, 11), frequency = 12), months, "month")
  expect_sample(ts(values, 1974), dates_by("year"), "year")
  expect_sample(ts(values, 1974, frequency = 260), 1974 + 0:23 / 260, "period")
  expect_sample(lapply(as.data.frame(values), ts, 1974, frequency = 4), quarters, "quarter")
  apart <- list(a = ts(values[, 1L], 1974), b = ts(values[, 2L], 1975))
  expect_refusal(read_sample(apart), "container", "different dates")
})

test_that("zoo and xts objects bring their index", {
  skip_if_not_installed("xts")
  expect_sample(zoo::zoo(values), 1:24, "row")
  expect_sample(zoo::zooreg(values, 1974, frequency = 4), quarters, "quarter")
  tokyo <- as.POSIXct(format(quarters), "Asia/Tokyo")
  for (index in list(quarters, zoo::as.yearqtr(quarters), zoo::as.yearmon(quarters), tokyo)) {
    expect_sample(zoo::zoo(values, index), quarters, "quarter")
    expect_sample(xts::xts(values, index), quarters, "quarter")
    expect_sample(with_time(index, "when"), quarters, "quarter")
  }
  zoned <- xts::xts(values, quarters)
  attr(attr(zoned, "index"), "tzone") <- "America/New_York"
  expect_sample(zoned, quarters, "quarter")
})

test_that("tibbles and data tables are data frames", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  expect_sample(tibble::as_tibble(with_time(quarters)), quarters, "quarter")
  table <- data.table::as.data.table(with_time(data.table::as.IDate(quarters)))
  expect_sample(table, quarters, "quarter")
})

test_that("Stata's labels and dates, and SPSS's missing codes, are understood", {
  skip_if_not_installed("haven")
  data <- with_time(56:79, "q")
  attr(data$q, "format.stata") <- "%tq"
  data$a <- haven::labelled(data$a, c(none = 0), label = "Short rate")
  file <- withr::local_tempfile(fileext = ".dta")
  haven::write_dta(data, file)
  expect_sample(haven::read_dta(file), quarters, "quarter")
  attr(data$q, "format.stata") <- "%tmCCYY_NN"
  expect_sample(data, dates_by("month", from = "1964-09-01"), "month")
  data$b <- haven::labelled_spss(replace(data$b, 1L, -99), na_values = -99)
  expect_equal(read_quietly(data)$values, values[-1L, ])
})

test_that("what is no table of series is refused", {
  for (data in list(NULL, sum, y ~ x, array(1, c(2, 2, 2)), globalenv())) {
    expect_refusal(read_sample(data), "container", "must be a data frame")
  }
  expect_refusal(read_sample("yields.csv"), "file", "no file \"yields.csv\"")
  expect_refusal(read_sample(values[0L, ]), "container", "no rows")
  expect_refusal(read_sample(data.frame()), "container", "no columns")
  expect_refusal(read_sample(list(a = 1:3, b = 1:4)), "container", "different lengths")
  expect_refusal(read_sample(values + 1i), "numbers", "`a` in `data` must hold numbers")
  expect_refusal(read_sample(list(a = 1:2, b = list(1, 2))), "numbers", "`b`")
  expect_refusal(read_sample(values[, 1L, drop = FALSE], min_series = 2L), "columns", "only `a`")
  expect_refusal(read_sample(data.frame(date = quarters)), "columns", "has none")
})

test_that("the limit on series is exact", {
  withr::local_seed(1)
  wide <- matrix(rnorm(210 * 201), 210)
  expect_identical(ncol(read_sample(wide[, -1L])$values), 200L)
  expect_refusal(read_sample(wide), "limit", "201 series")
  expect_refusal(read_sample(matrix(0, 2, 1e5)), "limit", "transpose")
})

test_that("chosen columns are read in their order, and the rest do no harm", {
  data <- cbind(with_time(quarters), remark = c("checked", "final"))[24:1, ]
  expect_equal(read_quietly(data, columns = c("c", "a"))$values, values[, c("c", "a")])
  expect_identical(read_table(data, "b")$rows, 24:1)
  expect_refusal(read_sample(data), "numbers", "`remark`.*leave the column out")
  expect_refusal(read_table(data, "d"), "columns", "no column `d`")
  yearly <- read_table(with_time(1997:1974, "year"), c("a", "year"))
  expect_equal(yearly$values[, "year"], 1974:1997)
})
