# The library's matrices of entries as R's values. Each has a row for each arrangement.

added_column <- function(usual, items) {
  value_of(.Call(c_added_column, usual, if (is.data.frame(items)) names(items) else character()))
}

own_name <- function(usual, items) suppressWarnings(added_column(usual, items))

with_column <- function(frame, usual, values, items) {
  frame[[added_column(usual, items)]] <- values
  frame[c(ncol(frame), seq_len(ncol(frame) - 1))]
}

take_lines <- function(frame, positions) {
  has_names <- is.character(attr(frame, "row.names"))
  # Checking the numbers of the lines, only to drop them, would take most of the time.
  if (!has_names && identical(class(frame), "data.frame")) {
    taken <- lapply(frame, `[`, positions)
    numbers <- .set_row_names(length(positions))
    attributes(taken) <- replace(attributes(frame), "row.names", list(numbers))
    return(taken)
  }
  taken <- frame[positions, , drop = FALSE]
  if (!has_names) row.names(taken) <- NULL
  taken
}

# An entry of a multiset stands for the first of its equal items.
positions_of <- function(p, entries) {
  if (!startsWith(attr(p, "about")$family, "distinct")) return(entries)
  firsts <- value_of(.Call(c_item_of_entry, pointer_of(p)))
  if (!is.null(firsts)) entries[] <- firsts[entries]
  entries
}

group_labels <- function(about, entries) {
  names <- about$settings$names
  if (is.null(names)) entries else factor(names[entries], names)
}

as_frame <- function(items) if (is.data.frame(items)) items else list2DF(list(item = unname(items)))

# The lines of the data frame. `numbering` names a column that tells its arrangements apart.
lines_of <- function(p, entries, numbering = NULL, first = 1L, sides = FALSE) {
  about <- about(p)
  items <- as_frame(about$lists[[1]])
  lines <- value_of(.Call(c_table_lines, pointer_of(p), entries, sides))
  frame <- take_lines(items, lines$items)
  if (sides) frame <- with_column(frame, "side", c(NA, 1L, 2L)[lines$sides], items)
  if (about$family == "groups") {
    is_out <- lines$groups < 0
    labels <- group_labels(about, replace(lines$groups, is_out, NA))
    if (any(is_out)) labels <- replace(as.character(labels), is_out, "out")
    frame <- with_column(frame, "group", labels, items)
  }
  if (is.null(numbering)) return(frame)
  with_column(frame, numbering, lines$numbers + first - 1L, items)
}

# For a product: the items of each place.
columns_of <- function(about, entries) {
  Map(function(list, at) unname(list[entries[, at]]), about$lists, seq_along(about$lists))
}

is_of_one_class <- function(about) {
  length(unique(lapply(about$lists, class))) == 1
}

one_row <- function(p, entries) {
  about <- attr(p, "about")
  items <- about$lists[[1]]
  if (is.list(items) && is.data.frame(items)) return(lines_of(p, entries))
  if (about$family == "groups") {
    members <- split(items, group_labels(about, c(entries)))
    return(if (is.null(about$settings$names)) unname(members) else members)
  }
  if (about$family != "product") return(items[c(positions_of(p, entries))])
  cells <- columns_of(about, entries)
  if (!is_of_one_class(about)) return(lapply(cells, `[[`, 1))
  stats::setNames(do.call(c, unname(cells)), names(cells))
}

# Dates and factors become text, as in as.matrix() of a data frame.
for_matrix <- function(x) {
  if (is.object(x)) as_text(x) else unname(x)
}

texts_of <- function(items) replace(as_distinct_text(items, "NA"), is.na(items), NA)

matrix_of <- function(p, entries) {
  about <- about(p)
  items <- about$lists[[1]]
  if (about$family == "groups") {
    names <- about$settings$names
    if (!is.null(names)) entries <- array(names[entries], dim(entries))
    if (!is.data.frame(items)) dimnames(entries) <- list(NULL, as_text(items))
    return(entries)
  }
  if (about$family == "product") {
    return(do.call(cbind, lapply(columns_of(about, entries), for_matrix)))
  }
  positions <- positions_of(p, entries)
  if (is.data.frame(items)) return(positions)
  values <- if (is.object(items)) texts_of(items)[c(positions)] else unname(items[c(positions)])
  dim(values) <- dim(positions)
  values
}

frame_of <- function(p, entries, numbering = "arrangement", first = 1L) {
  about <- about(p)
  items <- about$lists[[1]]
  if (is.data.frame(items)) return(lines_of(p, entries, numbering, first))
  if (about$family == "groups") return(as.data.frame(matrix_of(p, entries)))
  if (about$family != "product") about$lists <- rep(list(items), ncol(entries))
  columns <- columns_of(about, positions_of(p, entries))
  if (is.null(names(columns))) names(columns) <- sprintf("V%d", seq_along(columns))
  list2DF(columns, nrow(entries))
}

# A matrix, unless that would lose the columns or the types.
many_rows <- function(p, entries, ...) {
  about <- about(p)
  keeps_all <- !is.data.frame(about$lists[[1]]) && is_of_one_class(about)
  if (keeps_all) matrix_of(p, entries) else frame_of(p, entries, ...)
}
