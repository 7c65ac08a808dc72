test_that("change scores agree with whole numbers", {
  set.seed(1)
  for (near in rep(c(700, 1e6), each = 200)) {
    before <- near + sample(60, 12, TRUE)
    after <- near + sample(60, 12, TRUE)
    x <- after / 10 - before / 10
    tenths <- after - before
    expected <- sum(combn(tenths, 6, sum) >= sum(tenths[1:6])) / 924
    expect_identical(share(combinations(x, 6), paste0("sum ", sum(x[1:6]), "..")), expected)
  }
  expect_identical(size(where(combinations(c(.1, .2, .3, .1 + .2), 2), "sum 0.3")), 1)
})

test_that("values that print alike are different items", {
  expect_identical(size(distinct_permutations(c("NA", NA))), 2)
  clocks <- as.POSIXct("2026-11-01 05:30", tz = "UTC") + c(0, 3600)
  attr(clocks, "tzone") <- "America/New_York"
  p <- distinct_permutations(clocks)
  expect_identical(size(p), 2)
  expect_identical(index_of(p, rev(clocks)), 2)
})

test_that("a decimal comma in the options changes no rule", {
  before <- options(OutDec = ",")
  on.exit(options(before))
  p <- combinations(c(0.5, 1.5, 2.5), 2)
  expect_identical(size(where(p, "sum 2.5..")), 2)
  expect_identical(size(where(p, paste0("sum ", 2.5, ".."))), 2)
})

test_that("a loop over a space never runs no times", {
  p <- permutations(1:3)
  expect_error(for (row in p) next, "for")
  expect_length(as.list(p), 6)
})

test_that("spaces that release 1.3.0 saved have the same rows", {
  stored <- readRDS(test_path("release-1.3.0.rds"))
  expect_length(stored, 9)
  for (each in stored) {
    expect_identical(size(each$space), each$size)
    expect_identical(each$space[[2]], each$second)
    expect_identical(draw(each$space, seed = 1), each$drawn)
  }
})
