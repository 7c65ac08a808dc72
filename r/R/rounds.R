rounds <- function(p, m, seed = NULL, balance = NULL, after = NULL, nearest = FALSE,
                   sit_out = FALSE, sides = FALSE) {
  refuse_picks(p, "rounds")
  about <- about(p)
  played <- if (!is.null(after)) numbered_lines(played_lines(after, about), about)
  settings <- list(
    balance = toString(balance), nearest = checked_flag(nearest), sit_out = checked_flag(sit_out),
    sides = checked_flag(sides)
  )
  entries <- value_of(.Call(c_plan_rounds, pointer_of(p, TRUE), m, seed, settings, played))
  first <- max(played$rounds, 0L) + 1L
  if (sit_out || sides) return(lines_of(p, entries, "round", first, sides))
  many_rows(p, entries, "round", first)
}

# Any rounds as a line for each item of each: its cells, and its round, group and side.
played_lines <- function(after, about) {
  items <- about$lists[[1]]
  if (is.data.frame(after)) return(lines_in_frame(after, about))
  if (about$family == "groups" && is.list(after)) {
    cells <- do.call(if (is.data.frame(items)) rbind else c, unname(after))
    labels <- rep(seq_along(after), vapply(after, NROW, 0))
    return(list(cells = as_frame(cells), rounds = rep(1L, length(labels)), groups = labels))
  }
  if (!is.matrix(after)) after <- matrix(after, 1)
  cells <- c(t(after))
  lines <- list(rounds = c(t(row(after))), groups = if (about$family == "groups") cells)
  if (about$family == "groups") cells <- c(t(col(after)))
  c(lines, list(cells = cells_in_matrix(cells, colnames(after), about)))
}

cells_in_matrix <- function(cells, names, about) {
  items <- about$lists[[1]]
  if (is.data.frame(items)) return(items[positions_in(items, cells), , drop = FALSE])
  if (about$family != "groups") return(as_frame(cells))
  if (is.null(names) || identical(names, as_text(items))) {
    return(as_frame(items[positions_in(seq_along(items), cells)]))
  }
  structure(as_frame(names[cells]), is_text = TRUE)
}

lines_in_frame <- function(frame, about) {
  items <- as_frame(about$lists[[1]])
  column <- function(usual) frame[[own_name(usual, items)]]
  if (about$family == "groups" && is.null(column("group"))) {
    fail("the earlier rounds have no column '", own_name("group", items), "'")
  }
  shared <- intersect(names(items), names(frame))
  if (length(shared) == 0) fail("the earlier rounds have no column '", names(items)[[1]], "'")
  numbers <- c(column("round"), column("arrangement"), integer(nrow(frame)))[seq_len(nrow(frame))]
  list(
    cells = frame[shared], rounds = match(numbers, unique(numbers)), groups = column("group"),
    sides = column("side")
  )
}

# The core matches lines to items by numbers, which are equal where the cells are.
numbered_lines <- function(lines, about) {
  items <- as_frame(about$lists[[1]])[names(lines$cells)]
  if (isTRUE(attr(lines$cells, "is_text"))) items[] <- lapply(items, as_text)
  number <- function(own, played) {
    found <- match_items(played, own)
    texts <- as_text(played)
    c(match_items(own, own), ifelse(is.na(found), length(own) + match(texts, texts), found))
  }
  if (anyNA(lines$groups)) fail("an item's group is NA")
  is_out <- lines$groups %in% setdiff("out", about$settings$names)
  has_names <- which(vapply(items, is.character, NA))
  list(
    columns = unname(Map(number, items, lines$cells)), names = utils::head(has_names, 1),
    rounds = lines$rounds, groups = replace(match(lines$groups, lines$groups), is_out, -1L),
    sides = 1L + 2L * (c(lines$sides, integer(length(is_out)))[seq_along(is_out)] %in% 2),
    texts = as_text(lines$cells[[c(has_names, 1)[[1]]]])
  )
}
