check <- function(p, row = NULL) {
  list2DF(value_of(.Call(c_check_row, pointer_of(p, TRUE), if (!is.null(row)) read_row(row, p))))
}

conflict <- function(p) unique(value_of(.Call(c_find_conflict, pointer_of(p))))

share <- function(p, ...) {
  kept <- size(where(p, ...))
  total <- size(p)
  if (total == 0) fail("there are no arrangements, and so no share of them")
  # gmp rounds towards zero, so where it can, plain division gives the nearest double.
  if (total < 2^53) kept / total else as.numeric(gmp::as.bigq(kept, total))
}

distribution <- function(p, statistic) {
  refuse_picks(p, "distribution")
  if (!is.character(statistic) || length(statistic) != 1 || is.na(statistic)) {
    fail("the statistic must be one rule without its range, as in \"sum by score\"")
  }
  found <- value_of(.Call(c_tally, pointer_of(p, TRUE), enc2utf8(statistic)))
  found$count <- as_numbers(found$count)
  list2DF(found)
}
