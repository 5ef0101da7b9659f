read_abc <- function(text) read_equations(text, c("a", "b", "long rate"))

test_that("linear equations are read in their usual spellings", {
  expect_equal(c(read_abc("a = -b")), c(1, 1, 0, 0))
  expect_equal(c(read_abc("2 * (a - b / 4) == `long rate` * 3 + 1e-1")), c(2, -0.5, -3, -0.1))
  expect_equal(c(read_abc("'long rate' = +a")), c(-1, 0, 1, 0))
  expect_equal(
    read_abc(c("a = b = 0", "a = 1")), cbind(c(1, 0, 0, 0), c(0, 1, 0, 0), c(1, 0, 0, -1))
  )
})

test_that("anything else is refused, and nothing is evaluated", {
  marker <- withr::local_tempfile()
  expect_refusal(read_abc(paste0("a = file.create('", marker, "')")), "equation", "only names")
  expect_false(file.exists(marker))
  expect_refusal(
    read_abc("a = pi"), "equation", "`pi`, which is not one of `a`, `b` or `long rate`"
  )
  expect_refusal(read_abc("a * b = 0"), "equation", "not linear")
  expect_refusal(read_abc("1 / a = 0"), "equation", "not linear")
  expect_refusal(read_abc("a / 0 = b"), "equation", "not a finite")
  expect_refusal(read_abc("a = a"), "equation", "restricts no coefficient")
  expect_refusal(read_abc(paste0(strrep("a + ", 3000L), "b = 0")), "equation", "too long")
  for (text in c("", NA, "a + b", "a = ", "long rate = 0", "a = 0; b = 0", "a <- 0", "`=`(a, )")) {
    expect_refusal(read_abc(text), "equation", "cannot be read")
  }
})

test_that("random text gives coefficients that agree with R's own arithmetic, or a clear error", {
  tokens <- c(
    "a", "b", "`long rate`", "2", "0.5", "0", "+", "-", "*", "/", "(", ")", "a", "b", "+", "-",
    "^", "=", "NA", "NULL", "1i", "TRUE", "'", "`", "{", "\\", ",", "\xff", "\u00e9", "%s", "1e999"
  )
  weights <- rep(c(8, 1), c(16L, 15L))
  point <- list(a = 0.3, b = -1.7, "long rate" = 2.9)
  texts <- with_seed(1, replicate(5000L, {
    paste(sample(tokens, sample(7L, 1L), TRUE, weights), collapse = " ")
  }))
  errors <- vapply(texts, function(text) {
    form <- tryCatch(read_abc(paste(text, "= 0")), cointboot_error = function(e) NULL)
    if (is.null(form) || ncol(form) > 1L || grepl("'", text, fixed = TRUE)) {
      return(NA_real_)
    }
    sum(form * c(unlist(point), 1)) - eval(str2lang(text), point)
  }, 1)
  expect_gt(sum(!is.na(errors)), 100L)
  expect_lt(max(abs(errors), na.rm = TRUE), 1e-12)
})
