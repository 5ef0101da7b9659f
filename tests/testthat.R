library(testthat)
library(cointboot)

test_check("cointboot")
