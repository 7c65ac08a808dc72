check <- function(p, row = NULL) {
  list2DF(value_of(.Call(c_check_row, pointer_of(p, TRUE), if (!is.null(row)) read_row(row, p))))
}

conflict <- function(p) unique(value_of(.Call(c_find_conflict, pointer_of(p))))

share <- function(p, ...) {
  kept <- size(where(p, ...))
  if (size(p) == 0) fail("there are no arrangements, and so no share of them")
  as_share(kept, size(p))
}

# gmp rounds towards zero, so where it can, plain division gives the nearest double.
as_share <- function(counts, total) {
  if (total < 2^53) return(as.numeric(counts) / as.numeric(total))
  as.numeric(gmp::as.bigq(counts, total))
}

distribution <- function(p, statistic) {
  refuse_picks(p, "distribution")
  if (!is.character(statistic) || length(statistic) != 1 || is.na(statistic)) {
    fail("the statistic must be one rule without its range, as in \"sum by score\"")
  }
  found <- value_of(.Call(c_tally, pointer_of(p, TRUE), enc2utf8(statistic)))
  counts <- as.bigz(found$count)
  # A row whose cycles differ in length has no value, but is still a row.
  total <- if (grepl("^\\s*cycle.length", statistic, ignore.case = TRUE)) size(p) else sum(counts)
  part <- function(pattern) as.numeric(sub(pattern, "", found$value))
  columns <- list(
    value = part("/.*") / part(".*/"),
    count = as_numbers(found$count),
    share = if (length(counts) > 0) as_share(counts, total) else numeric()
  )
  structure(columns, class = "data.frame", row.names = seq_along(found$count))
}
