library(testthat)
library(permdex)

test_check("permdex")
