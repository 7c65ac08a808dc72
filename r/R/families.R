of_items <- function(family, x, ...) {
  if (is.numeric(x) && length(x) == 1 && isTRUE(x > 1)) {
    warn("the one item is the number ", x, "; for that many items, give seq_len(", x, ")")
  }
  space_of(family, list(x), list(...))
}

permutations <- function(x, k = NULL, order = "lexicographic") {
  if (!is.character(order) || length(order) != 1) fail("order must be the name of one order")
  of_items("permutations", x, k = k, order = if (order != "lexicographic") order)
}

distinct_permutations <- function(x, k = NULL) of_items("distinct_permutations", x, k = k)

derangements <- function(x, k = NULL) of_items("derangements", x, k = k)

circular_permutations <- function(x) of_items("circular_permutations", x)

permutations_with_replacement <- function(x, k) of_items("permutations_with_replacement", x, k = k)

combinations <- function(x, k) of_items("combinations", x, k = k)

combinations_with_replacement <- function(x, k) of_items("combinations_with_replacement", x, k = k)

distinct_combinations <- function(x, k) of_items("distinct_combinations", x, k = k)

product <- function(...) {
  lists <- list(...)
  if (length(lists) == 0) fail("a product needs a vector for each place")
  if (any(vapply(lists, is.data.frame, NA))) {
    fail("a product takes vectors: for the columns of a data frame, use do.call(product, frame)")
  }
  space_of("product", lists)
}

groups <- function(x, k = NULL, size = NULL, sizes = NULL, names = NULL) {
  if (!is.null(names)) names <- as_text(names)
  if (anyNA(names)) fail("the name of a group is NA")
  of_items("groups", x, k = k, size = size, sizes = sizes, names = names)
}
