`[[.permdex_space` <- function(x, i) {
  if (length(i) != 1) fail("[[ takes one index, not ", length(i), ": for several, use [")
  if (!is.null(attr(x, "about")$picks)) return(one_row(x, entries_of(pick(x, i))))
  entries <- value_of(.Call(c_rows_at, pointer_of(x), i, NULL))
  items <- attr(x, "cache")$plain_items
  if (is.null(items)) one_row(x, entries) else items[c(entries)]
}

`[.permdex_space` <- function(x, i) {
  if (missing(i)) return(x)
  if (is_run(i)) rows_between(x, i[[1]], i[[length(i)]]) else pick(x, i)
}

length.permdex_space <- function(x) {
  count <- size(x)
  if (!is.double(count) || count > 2^52) {
    fail("there are too many rows for length(): use size()", is_limit = TRUE)
  }
  count
}

rev.permdex_space <- function(x) then(x, name = "rev")

head.permdex_space <- function(x, n = 6L, ...) {
  if (!is.null(about(x)$picks)) return(many_rows(x, entries_of(x[seq_len(min(n, size(x)))])))
  many_rows(x, value_of(.Call(c_first_rows, pointer_of(x), n)))
}

tail.permdex_space <- function(x, n = 6L, ...) {
  many_rows(x, entries_of(rows_between(x, size(x) - min(size(x), n) + 1)))
}

as.matrix.permdex_space <- function(x, ...) {
  items <- about(x)$lists[[1]]
  is_plain <- is.numeric(items) && !is.object(items) && length(items) <= 1e6
  if (!is_plain || about(x)$family %in% c("groups", "product")) return(matrix_of(x, entries_of(x)))
  # The library writes the numbers themselves, which spares a second matrix.
  firsts <- value_of(.Call(c_item_of_entry, pointer_of(x)))
  entries_of(x, if (is.null(firsts)) items else items[firsts])
}

as.data.frame.permdex_space <- function(x, ...) frame_of(x, entries_of(x))

as.list.permdex_space <- function(x, ...) {
  items <- about(x)$lists[[1]]
  is_plain <- (is.numeric(items) || is.character(items)) && is.null(attributes(items))
  if (is_plain && !about(x)$family %in% c("groups", "product")) {
    return(value_of(.Call(c_split_rows, as.matrix(x))))
  }
  entries <- entries_of(x)
  lapply(seq_len(nrow(entries)), function(at) one_row(x, entries[at, , drop = FALSE]))
}

items_in_words <- function(items) {
  if (is.data.frame(items)) {
    return(paste0(nrow(items), " lines (", toString(names(items), width = 50), ")"))
  }
  shown <- c(as_text(items[seq_len(min(length(items), 8))]), if (length(items) > 8) "...")
  paste0(length(items), " items (", toString(shown, width = 50), ")")
}

settings_in_words <- function(settings) {
  settings <- Filter(Negate(is.null), settings)
  paste(names(settings), vapply(settings, function(each) toString(as_text(each)), ""), sep = " = ")
}

size_in_words <- function(p) {
  count <- value_of(.Call(c_count, pointer_of(p), TRUE))
  if (!is.null(about(p)$picks)) count <- as_text(size(p))
  if (is.null(count)) return("not counted yet")
  if (nchar(count) > 70) return(paste("a number of", nchar(count), "digits"))
  gsub("(?<=\\d)(?=(\\d{3})+$)", ",", count, perl = TRUE)
}

format.permdex_space <- function(x, ...) {
  about <- about(x)
  items <- paste(vapply(about$lists, items_in_words, ""), collapse = " x ")
  steps <- lapply(about$steps, function(step) {
    if (step$name == "where") return(sprintf("  where %s", step$rules))
    paste(" ", step$name, toString(settings_in_words(step[-1])))
  })
  c(
    toString(c(paste("<permdex>", about$family, "of", items), settings_in_words(about$settings))),
    unlist(steps),
    if (!is.null(about$picks)) "  at chosen indexes",
    paste("  size:", size_in_words(x))
  )
}

print.permdex_space <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

str.permdex_space <- function(object, ...) writeLines(paste0(" ", format(object)[[1]]))
