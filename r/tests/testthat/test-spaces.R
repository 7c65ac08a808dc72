people <- data.frame(
  name = c("Ann Lee", "Zo\u00eb", "Cy", "Di"),
  side = factor(c("l", "l", "r", "r"), c("r", "l", "unused")),
  born = as.Date(c("2020-01-02", NA, "2021-03-04", "2022-05-06")),
  score = c(0.1, 0.2, NA, 1e5)
)

test_that("every way to get rows agrees, and ranks back", {
  spaces <- list(
    permutations(c(2.5, -1, 7), 2), permutations(4:1, order = "heap"), derangements(letters[1:4]),
    distinct_permutations(c("b", "a", "b", NA)), distinct_permutations(c(5L, 5L, 3L)),
    circular_permutations(c(TRUE, FALSE, NA)), combinations(factor(letters[1:4]), 2),
    combinations_with_replacement(1:3, 2), distinct_combinations(c(1, 1, 2, 3), 2),
    permutations_with_replacement(c("x", "y"), 3), product(a = 1:2, b = 5:7),
    product(1:2, c("x", "y")), product(list(1, "a"), people$born), permutations(list(1:2, "a")),
    permutations(people), combinations(people, 2), groups(people, 2), groups(1:4),
    groups(people, names = c("z", "a, b")), groups(letters[1:3], names = c("z", "a")),
    shuffled(permutations(1:4), 1)[3:9], rev(permutations(1:4)[c(9, 2, 5)])
  )
  for (p in spaces) {
    all <- seq_len(size(p))
    expect_identical(as.list(p), lapply(all, function(i) p[[i]]))
    expect_equal(vapply(as.list(p), index_of, 0, p = p), all)
    expect_equal(index_of(p, head(p, size(p))), all)
    expect_identical(nrow(as.matrix(p)), length(all))
    expect_identical(as.matrix(p[rev(all) + 0]), as.matrix(rev(p)))
    expect_identical(tail(p, 1), head(rev(p), 1))
    expect_setequal(index_of(p, draws(p, size(p), unique = TRUE)), all)
    expect_identical(rbind(as.matrix(shard(p, 1, 2)), as.matrix(shard(p, 2, 2))), as.matrix(p))
    expect_identical(as.list(unserialize(serialize(p, NULL))), as.list(p))
    expect_output(print(p), paste0("size: ", size(p), "$"))
    expect_s3_class(as.data.frame(p), "data.frame")
  }
})

test_that("indexes are exact at any size", {
  p <- permutations(1:52)
  expect_identical(size(p), gmp::factorialZ(52))
  index <- gmp::as.bigz(10)^60 + 1
  expect_identical(p[[index]][49:52], c(36L, 45L, 5L, 31L))
  expect_identical(index_of(p, p[["10^60+1"]]), index)
  expect_identical(as.matrix(p[c(index, size(p))])[2, ], 52:1)
  expect_identical(size(rows_between(p, "1e20", "1e21", 7)), gmp::as.bigz("128571428571428571429"))
  expect_identical(combinations(1:1e9, 2)[[size(combinations(1:1e9, 2))]], 999999999:1e9)
  expect_error(p[[1e20]], "may have been rounded", class = "permdex_error")
  expect_error(as.matrix(p), class = "permdex_limit")
})

test_that("a data frame keeps its types, and rules go by its columns", {
  q <- where(permutations(people), "max-run 1 by side", "pin 1 Zo\u00eb")
  expect_identical(q[[1]], `row.names<-`(people[c(2, 3, 1, 4), ], NULL))
  expect_identical(names(draws(q, 3)), c("arrangement", names(people)))
  expect_identical(size(where(permutations(people), "allow 1 born=2020-01-02")), 6)
  expect_identical(size(where(permutations(people), "allow 1 score=100000")), 6)
  expect_identical(size(where(combinations(people[-3, ], 2), "sum 0.3 by score")), 1)
  expect_identical(row.names(combinations(mtcars, 2)[[1]]), row.names(mtcars)[1:2])
  last <- data.frame(name = 1:4, group = c(1, 1, NA, NA))
  expect_identical(size(where(groups(last, 2), "apart by group")), 2)
  expect_warning(drawn <- draw(groups(last, 2)), "'group_'", class = "permdex_warning")
  expect_named(drawn, c("group_", "name", "group"))
})

test_that("set.seed() repeats a draw, and a seed leaves R's generator alone", {
  p <- permutations(1:30)
  after <- function(seed, make) {
    set.seed(seed)
    list(make(), stats::runif(1))
  }
  for (make in c(\() draws(p, 2, unique = TRUE), \() shuffled(p)[[1]], \() rounds(p, 2))) {
    expect_identical(after(1, make), after(1, make))
    expect_false(identical(after(1, make)[[1]], after(2, make)[[1]]))
  }
  expect_identical(after(1, function() draw(p, seed = 5))[[2]], after(1, list)[[2]])
  set.seed(1)
  counts <- table(index_of(permutations(1:4), draws(permutations(1:4), 4800)))
  expect_gt(stats::chisq.test(counts)$p.value, 0.001)
})

test_that("rounds go on from those played", {
  p <- groups(people, size = 2)
  played <- rounds(p, 2, seed = 1)
  all <- rbind(played, rounds(p, 1, after = played))
  expect_identical(all$round, rep(1:3, each = 4))
  expect_setequal(index_of(p, all), 1:3)
  square <- rounds(permutations(1:5), 3)
  square <- rbind(square, rounds(permutations(1:5), 2, after = square))
  expect_true(all(apply(square, 2, sort) == 1:5))
})

test_that("the three questions", {
  q <- where(permutations(people), "max-run 1 by side", "before Di Cy")
  expect_identical(check(q)$rule, c("max-run 1 by side", "before Di Cy"))
  expect_identical(check(q)$places[[2]], 3:4)
  expect_identical(nrow(check(q, draw(q))), 0L)
  expect_identical(conflict(q), character())
  expect_identical(conflict(where(q, "pin 1 Cy")), c("before Di Cy", "pin 1 Cy"))
  sums <- distribution(combinations(1:20, 10), "sum")
  expect_equal(sums$share, stats::dwilcox(sums$value - 55, 10, 10))
  expect_identical(sum(distribution(permutations(1:30), "inversions")$count), gmp::factorialZ(30))
})

test_that("rules that cannot be counted still give first rows and approximate draws", {
  songs <- data.frame(song = 1:200, artist = rep(1:40, 5))
  p <- where(permutations(songs), "min-gap 10 by artist")
  expect_output(print(p), "not counted yet")
  expect_identical(nrow(check(p, draw(p, approximate = TRUE))), 0L)
  expect_identical(nrow(head(p, 2)), 400L)
  expect_error(size(p), "approximate = TRUE", class = "permdex_limit")
})

test_that("bad input is an error that names it", {
  p <- permutations(people)
  refused <- function(call, words) expect_error(call, words, class = "permdex_error")
  indexes <- list(
    `is 0` = 0, `is -1` = -1, `is 25` = 25, `is 1\\.5.*whole` = 1.5, `not logical` = NA,
    `is NA` = NA_integer_, `is NA` = NaN, `is inf` = Inf, `'x' is not` = "x",
    `'NA' is not` = NA_character_, `not logical` = TRUE, `not 0` = NULL, `not 2` = 1:2,
    `not list` = list(1), `not a factor` = factor(3), `is NA` = gmp::as.bigz(NA),
    `is -3` = gmp::as.bigz(-3), `not builtin` = sum, `not raw` = raw(1)
  )
  for (at in seq_along(indexes)) refused(p[[indexes[[at]]]], names(indexes)[[at]])
  refused(p[20:25], "20 to 25 are not among rows 1 to 24")
  refused(where(p, "max-run 1 by sid"), "did you mean 'side'")
  refused(where(p, "befor Cy Di"), "did you mean 'before'")
  refused(where(p, 3), "must be text")
  refused(where(p[1:3], "even"), "before")
  refused(where(permutations(1:3), "max-run 1 by side"), "data frame")
  refused(index_of(p, people[-1]), "no column 'name'")
  refused(index_of(p, people[1:3, ]), "has 3 items")
  refused(index_of(permutations(1:3), c(1, 1, 2)), "'1' is repeated")
  refused(index_of(groups(1:4, 2), list(1:2, 9)), "'9' is not one")
  refused(shard(p, 0, 2), "count from 1")
  refused(draw(p, seed = -1), "seed")
  refused(draws(p, -1), "-1")
  refused(draws(p, 2, unique = NA), "TRUE or FALSE")
  refused(groups(1:5, size = c(2, 4)), "sizes")
  refused(permutations(sum), "vector or a data frame")
  refused(size(1:3), "must be a space")
  expect_warning(permutations(10), "seq_len")
})

test_that("workers that have not loaded the package can use a space", {
  workers <- parallel::makeCluster(1)
  on.exit(parallel::stopCluster(workers))
  p <- where(permutations(1:5), "even")
  first <- function(part) part[[1]]
  environment(first) <- globalenv()
  parts <- lapply(1:2, function(i) shard(p, i, 2))
  expect_identical(parallel::parLapply(workers, parts, first), list(p[[1]], p[[31]]))
})

test_that("Ctrl-C stops long work", {
  skip_on_os("windows")
  # Left alone, this takes minutes.
  p <- shuffled(permutations(1:20000, order = "heap"), 1)[1:5000]
  system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
  expect_identical(tryCatch(as.matrix(p), interrupt = function(signal) "stopped"), "stopped")
  expect_length(p[[1]], 20000)
})

pairs_in <- function(frame, name) {
  playing <- frame[frame$group != "out", ]
  by <- intersect(c("round", "group", "side"), names(frame))
  sides <- split(playing[[name]], playing[by], drop = TRUE)
  unlist(lapply(sides, function(side) utils::combn(sort(side), 2, toString)))
}

test_that("doubles go on from earlier rounds, though the club has changed", {
  names <- paste0("p", 1:15)
  first <- rounds(groups(names[1:14], 3, size = 4), 2, seed = 1, sit_out = TRUE, sides = TRUE)
  expect_named(first, c("round", "group", "side", "item"))
  expect_equal(is.na(first$side), first$group == "out")
  expect_warning(
    more <- rounds(groups(names[-1], 3, size = 4), 3, after = first, sit_out = TRUE, sides = TRUE),
    "gone.*'p1'; new.*'p15'"
  )
  both <- rbind(first, more)
  expect_equal(unique(both$round), 1:5)
  expect_equal(anyDuplicated(pairs_in(both, "item")), 0)
  expect_equal(anyDuplicated(both$item[both$group == "out"]), 0)
  expect_error(size(groups(names, 3, size = 4)), "sit_out = TRUE")
})

test_that("earlier rounds are matched by name, in a frame and in a matrix", {
  class <- data.frame(name = LETTERS[1:13], mark = 1:13)
  first <- rounds(groups(class[1:12, ], 4), 2, seed = 1)
  class$mark <- rev(class$mark)
  expect_warning(more <- rounds(groups(class[-1, ], 4), 1, after = first), "gone.*'A'")
  expect_equal(anyDuplicated(pairs_in(rbind(first, more), "name")), 0)
  played <- rounds(groups(LETTERS[1:4], 2), 2, seed = 1)
  expect_warning(more <- rounds(groups(LETTERS[c(5, 2:4)], 2), 1, after = played), "new.*'E'")
  partner_of_b <- function(row) setdiff(names(row)[row == row[["B"]]], "B")
  expect_false(partner_of_b(more[1, ]) %in% apply(played, 1, partner_of_b))
})

test_that("the quick ways give what one row at a time does", {
  for (items in list(3:6, c(1.5, 2, 4, 8), c("b", "a", NA, "c"), c(1, 1, 2, 3))) {
    p <- permutations(items, 3)
    each <- lapply(seq_len(size(p)), function(at) p[[at]])
    expect_identical(as.list(p), each)
    expect_equal(index_of(p, as.matrix(p)), vapply(each, index_of, 0, p = p))
  }
  expect_error(index_of(permutations(1:3), rbind(1:3, c(1, 1, 2))), "'1' is repeated")
  part <- rev(permutations(c("x", "y", "z")))
  expect_equal(index_of(part, c("z", "y", "x")), 1)
})
