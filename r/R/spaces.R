# A space is what it was made from, and a pointer that is made again whenever it has been lost.

new_space <- function(about, cache = NULL) {
  # Reading this back loads the package, and so its methods, in a worker that has not.
  if (is.null(cache)) cache <- new.env(parent = topenv())
  # Not a list, which `for` would take for one with no rows.
  p <- new.env(parent = emptyenv())
  attributes(p) <- list(about = about, cache = cache, class = "permdex_space")
  p
}

about <- function(p) {
  if (!inherits(p, "permdex_space")) {
    fail("p must be a space, as permutations() gives, not ", class(p)[[1]])
  }
  attr(p, "about")
}

pointer_of <- function(p, with_items = FALSE) {
  cache <- attr(p, "cache")
  if (.Call(c_is_held, cache$pointer) && !(with_items && cache$is_bare)) return(cache$pointer)
  new_pointer(about(p), cache, with_items)
}

# The items become text only for what goes by their values: rules, equal items and messages.
new_pointer <- function(about, cache, with_items) {
  has_rules <- any(vapply(about$steps, function(step) step$name == "where", NA))
  is_bare <- !with_items && !has_rules && !startsWith(about$family, "distinct")
  lists <- lapply(about$lists, if (is_bare) function(items) c(1L, NROW(items)) else for_core)
  made <- value_of(.Call(c_make_space, about$family, lists, about$settings))
  for (step in about$steps) made <- suppressWarnings(after_step(made, step))
  cache$is_bare <- is_bare
  # For the quick twin of one_row().
  is_plain <- is_bare && is.atomic(about$lists[[1]]) && !about$family %in% c("groups", "product")
  cache$plain_items <- if (is_plain) about$lists[[1]]
  cache$pointer <- made
  made
}

after_step <- function(pointer, step) {
  if (step$name == "where") return(value_of(.Call(c_where, pointer, step$rules)))
  value_of(.Call(c_narrow, pointer, step$name, step))
}

then <- function(p, ...) {
  about <- about(p)
  step <- list(...)
  if (!is.null(about$picks)) return(pick(p, among_picks(p, function(all) then(all, ...))))
  about$steps <- c(about$steps, list(step))
  made <- new_space(about)
  cache <- attr(made, "cache")
  cache$pointer <- after_step(pointer_of(p, step$name == "where"), step)
  cache$is_bare <- attr(p, "cache")$is_bare
  made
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
  new_space(about, attr(p, "cache"))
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
  about <- about(p)
  pointer <- pointer_of(p, TRUE)
  is_block <- is.matrix(row) && is.null(about$picks) && !about$family %in% c("groups", "product")
  if (is_block) {
    found <- value_of(.Call(c_rank_matrix, pointer, positions_in(about$lists[[1]], row), nrow(row)))
    if (!is.null(found)) return(found)
  }
  found <- value_of(.Call(c_rank_rows, pointer, read_rows(row, p)))
  if (is.null(about$picks)) return(as_numbers(found, value_of(.Call(c_count, pointer, FALSE))))
  at <- match(found, value_of(.Call(c_check_indexes, pointer, about$picks, TRUE)))
  if (anyNA(at)) fail("the row is not among those that were chosen")
  as.numeric(at)
}
