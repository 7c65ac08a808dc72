# Stored indexes and seeds keep their meaning. scripts/r copies the table here.

rule_text <- function(name, words, column) {
  if (name %in% c("pin", "allow", "forbid") && words[[1]] >= 0) words[[1]] <- words[[1]] + 1
  words <- format(words, scientific = FALSE, trim = TRUE)
  if (name %in% c("count", "sum")) {
    times <- if (name == "sum" && length(words) > 2) "times"
    words <- c(paste(words[1:2], collapse = ".."), times, words[-(1:2)])
  } else if (name == "exclude") {
    words <- paste0(as.numeric(words[c(TRUE, FALSE)]) + 1, "=", words[c(FALSE, TRUE)])
  } else if (endsWith(name, "_sets")) {
    halves <- split(words, seq_along(words) > length(words) / 2)
    words <- sprintf("{%s}", vapply(halves, paste, "", collapse = ","))
  }
  paste(c(sub("_sets", "", name), words, column), collapse = " ")
}

numbers_in <- function(text, by = " ") as.numeric(strsplit(text, by)[[1]])

family_for <- function(kind, items, sizes, k) {
  switch(kind,
    product = do.call(product, lapply(sizes, function(n) 0:(n - 1))),
    circular = circular_permutations(items),
    derangements = derangements(items, k),
    distinct = distinct_permutations(items, k),
    combinations = combinations(items, k),
    "with-replacement" = permutations_with_replacement(items, k),
    "combinations with-replacement" = combinations_with_replacement(items, k),
    "combinations distinct" = distinct_combinations(items, k),
    permutations(items, k, order = kind)
  )
}

space_for <- function(line) {
  parts <- strsplit(line$space, "; ")[[1]]
  sizes <- numbers_in(line$size, ",")
  items <- if (grepl("distinct", parts[[1]])) rep(seq_along(sizes) - 1, sizes) else 0:(sizes[1] - 1)
  keys <- list()
  rules <- vapply(strsplit(parts[-1], " by "), function(rule) {
    column <- paste0("key", length(keys))
    if (length(rule) > 1) keys[[column]] <<- paste0("", numbers_in(rule[[2]])[items + 1])
    words <- strsplit(rule[[1]], " ")[[1]]
    rule_text(words[[1]], as.numeric(words[-1]), if (length(rule) > 1) c("by", column))
  }, "")
  if (length(keys) > 0) items <- data.frame(item = items, keys)
  p <- family_for(parts[[1]], items, sizes, line$k)
  if (length(rules) > 0) suppressWarnings(where(p, rules)) else p
}

rows_for <- function(p, operation, argument, n) {
  switch(operation,
    at = head(p[gmp::as.bigz(argument) + 1]),
    shard = head(shard(p, as.numeric(argument) + 1, 5), 1),
    shuffled = head(shuffled(p, argument), n),
    random = draws(p, n, argument),
    sample = draws(p, n, argument, unique = TRUE),
    draws(shard(p, 2, 2), 1, argument)
  )
}

test_that("R gives the golden rows and seeds", {
  golden <- utils::read.delim("golden.tsv", colClasses = "character")
  # R has no machines, and no vector longer than an integer.
  golden <- golden[!grepl("machine|shuffled-range", golden$space), ]
  golden <- golden[vapply(golden$size, function(n) max(numbers_in(n, ",")) < 2^31, NA), ]
  expect_gt(nrow(golden), 200)
  for (line in split(golden, seq_len(nrow(golden)))) {
    stored <- lapply(strsplit(line$rows, ";")[[1]], numbers_in)
    if (line$operation == "shard") stored <- stored[1]
    made <- rows_for(space_for(line), line$operation, line$argument, length(stored))
    entries <- if (is.data.frame(made)) made$item else c(t(made))
    expect_equal(entries, unlist(stored), info = paste(line[1:5]))
  }
})

test_that("groups have the indexes of the command line", {
  p <- groups(LETTERS[1:6], size = 2)
  expect_identical(p[[8]], list(c("A", "E"), c("B", "C"), c("D", "F")))
  expect_identical(index_of(p, list(c("F", "D"), c("C", "B"), c("A", "E"))), 8)
})
