# A space is what it was made from, and a pointer that is made again whenever it has been lost.

new_space <- function(about, pointer = NULL) {
  # Reading this back loads the package, and so its methods, in a worker that has not.
  cache <- new.env(parent = topenv())
  cache$pointer <- pointer
  # Not a list, which `for` would take for one with no rows.
  structure(new.env(parent = emptyenv()), about = about, cache = cache, class = "permdex_space")
}

about <- function(p) {
  if (!inherits(p, "permdex_space")) {
    fail("p must be a space, as permutations() gives, not ", class(p)[[1]])
  }
  attr(p, "about")
}

pointer_of <- function(p) {
  about <- about(p)
  cache <- attr(p, "cache")
  if (is.null(cache$pointer) || identical(cache$pointer, lost_pointer())) {
    lists <- lapply(about$lists, for_core)
    made <- value_of(.Call(c_make_space, about$family, lists, about$settings))
    for (step in about$steps) made <- suppressWarnings(after_step(made, step))
    cache$pointer <- made
  }
  cache$pointer
}

lost_pointer <- function() methods::new("externalptr")

after_step <- function(pointer, step) {
  if (step$name == "where") return(value_of(.Call(c_where, pointer, step$rules)))
  value_of(.Call(c_narrow, pointer, step$name, step))
}

then <- function(p, ...) {
  about <- about(p)
  step <- list(...)
  if (!is.null(about$picks)) return(pick(p, among_picks(p, function(all) then(all, ...))))
  about$steps <- c(about$steps, list(step))
  new_space(about, after_step(pointer_of(p), step))
}

# A space can also be any chosen indexes of another.
pick <- function(p, indexes) {
  about <- about(p)
  if (is.null(about$picks)) {
    value_of(.Call(c_check_indexes, pointer_of(p), indexes, FALSE))
    about$picks <- indexes
  } else {
    about$picks <- about$picks[among_picks(p, function(all) pick(all, indexes))]
  }
  new_space(about, pointer_of(p))
}

# Lets `choose` work on a space with as many rows, and gives the numbers of those that it chose.
among_picks <- function(p, choose) {
  c(as.matrix(choose(space_of("combinations", list(seq_along(about(p)$picks)), list(k = 1)))))
}

entries_of <- function(p, values = NULL) {
  picks <- about(p)$picks
  if (is.null(picks)) return(value_of(.Call(c_all_rows, pointer_of(p), values)))
  value_of(.Call(c_rows_at, pointer_of(p), picks, values))
}

space_of <- function(family, lists, settings = list()) {
  p <- new_space(list(family = family, lists = lapply(lists, checked_items), settings = settings))
  pointer_of(p)
  p
}

size <- function(p) {
  if (!is.null(about(p)$picks)) return(as.numeric(length(about(p)$picks)))
  as_numbers(value_of(.Call(c_count, pointer_of(p), FALSE)))
}

where <- function(p, ...) {
  rules <- c(character(), ...)
  if (!all(vapply(list(...), is.character, NA)) || anyNA(rules)) {
    fail("a rule must be text, as in \"max-run 2 by side\"")
  }
  if (!is.null(about(p)$picks)) fail("rules come before any choice of rows")
  then(p, name = "where", rules = as_rules(rules))
}

rows_between <- function(p, from = 1, to = NULL, by = 1) {
  then(p, name = "rows_between", from = from, to = to, by = by)
}

shard <- function(p, i, m) then(p, name = "shard", i = i, m = m)

shuffled <- function(p, seed = NULL) {
  if (is.null(seed)) seed <- sample.int(2^51, 1)
  then(p, name = "shuffled", seed = seed)
}

index_of <- function(p, row) {
  found <- value_of(.Call(c_rank_rows, pointer_of(p), read_rows(row, p)))
  picks <- about(p)$picks
  if (is.null(picks)) return(as_numbers(found, value_of(.Call(c_count, pointer_of(p), FALSE))))
  at <- match(found, value_of(.Call(c_check_indexes, pointer_of(p), picks, TRUE)))
  if (anyNA(at)) fail("the row is not among those that were chosen")
  as.numeric(at)
}
