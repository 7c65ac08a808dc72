scores <- matrix(
  c(0, 4, 9, 2, 7, 3, 0, 1, 8, 6, 5, 7, 0, 4, 1, 6, 2, 8, 0, 9, 1, 9, 3, 5, 0), 5,
  byrow = TRUE, dimnames = list(LETTERS[1:5], LETTERS[1:5])
)
five <- permutations(LETTERS[1:5])

test_that("each form of table gives the same best row", {
  pairs <- as.data.frame(as.table(scores))
  named <- data.frame(name = rownames(scores), scores, row.names = NULL)
  for (table in list(scores, unname(scores), scores[5:1, c(2, 1, 3:5)], pairs, named)) {
    found <- best(five, most = "order votes", votes = table)
    expect_identical(found$row, c("D", "A", "E", "C", "B"))
    expect_equal(found$values, 64)
    expect_true(found$proved)
  }
})

test_that("goals rank as given, and broken wishes are named", {
  found <- best(five, wish = "pin 1 A", most = "places s", wish = "0.5: pin 1 B", s = scores)
  expect_equal(found$values, c(1, 27))
  expect_match(found$broken$wish, "pin 1 B")
})

test_that("groups of a data frame take names from its cells", {
  class <- data.frame(
    name = LETTERS[1:6], friends = c("B, C", "D", NA, "E;F", "", "A"), mark = c(1, 5, 3, 2, 6, 4)
  )
  found <- best(groups(class, size = 3), wish = "with-any friends", least = "imbalance by mark")
  expect_identical(found$row$name, c("A", "C", "F", "B", "D", "E"))
  expect_equal(found$values, c(4, 5 / 6))
})

test_that("a search finds the shortest tour of Europe", {
  tours <- circular_permutations(labels(eurodist))
  found <- best(tours, least = "neighbours km", km = eurodist, approximate = TRUE, seed = 1)
  expect_equal(found$values, 12842)
})

test_that("errors name the cause", {
  expect_error(best(five), "goal", class = "permdex_error")
  expect_error(best(five, most = "order votes"), "votes", class = "permdex_error")
  four <- permutations(LETTERS[1:4])
  expect_error(best(four, most = "order s", s = scores), "'E'", class = "permdex_error")
})
