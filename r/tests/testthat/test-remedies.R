test_that("each remedy is in R's words, and works", {
  advised <- function(call, words) expect_error(call, words, fixed = TRUE, class = "permdex_error")
  vast <- where(permutations(1:20000), "run 1 2 3", "apart 5 6")
  advised(draw(vast, seed = 1), "draw(p, approximate = TRUE), or take the first rows, with head(p)")
  expect_length(draw(vast, seed = 1, approximate = TRUE), 20000)
  expect_identical(nrow(head(vast)), 6L)

  fours <- groups(1:12, size = 4)
  advised(rounds(fours, 2), "nearest = TRUE")
  expect_warning(rounds(fours, 2, nearest = TRUE), "not balanced")

  advised(where(permutations(c("A", "A", "B")), "pin 1 A"), "use distinct_permutations()")
  expect_identical(size(where(distinct_permutations(c("A", "A", "B")), "pin 1 A")), 2)

  advised(where(groups(1:4, 2), "pin red 1"), "with names =")
  expect_identical(size(where(groups(1:4, names = c("red", "tan")), "pin red 1")), 3)

  advised(where(permutations(1:3), "max-run 1 by side"), "make the items a data frame")
  sides <- data.frame(side = c("l", "l", "r"))
  expect_identical(size(where(permutations(sides), "max-run 1 by side")), 2)
})

test_that("tables that the other interfaces wrote are read, and the same is written", {
  # The project's tests hold the program and Python to this file too.
  played <- read.csv(test_path("rounds.csv"))
  pairs <- groups(unique(played[order(played$name), c("name", "group")]), size = 2)
  last <- suppressWarnings(rounds(pairs, 1, after = played))
  expect_named(last, names(played))
  expect_identical(unique(last$round), 3L)
  expect_identical(last$name, c("Ann", "Di", "Bo", "Cy"))
  expect_identical(last$group_, c(1L, 1L, 2L, 2L))
})
