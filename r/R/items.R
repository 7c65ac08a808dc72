# R's values as the text that rules go by, and a user's row as positions among the items.

as_text <- function(x) {
  before <- options(OutDec = ".", scipen = 0)
  on.exit(options(before))
  if (is.list(x) && !is.object(x)) return(enc2utf8(vapply(x, toString, "", USE.NAMES = FALSE)))
  if (inherits(x, "POSIXt")) {
    has_fractions <- any(as.numeric(x) %% 1 != 0, na.rm = TRUE)
    return(format(x, if (has_fractions) "%Y-%m-%dT%H:%M:%OS6" else "%Y-%m-%dT%H:%M:%S"))
  }
  if (!is.double(x) || is.object(x)) return(enc2utf8(as.character(x)))
  replace(formatC(x, digits = 15, format = "fg", width = 1), is.na(x) & !is.nan(x), NA)
}

in_full <- function(value) rawToChar(serialize(value, NULL, ascii = NA, version = 2))

# The same, with `missing` for NA, and never one text for values that differ.
as_distinct_text <- function(x, missing) {
  text <- as_text(x)
  is_missing <- is.na(text)
  text[is_missing] <- missing
  is_plain <- !any(is_missing) && !is.object(x) && (is.integer(x) || is.character(x))
  if (is_plain || !anyDuplicated(text)) return(text)
  # A space keeps an empty cell empty.
  told_apart(x, text, is_missing, if (missing == "") " " else "<NA>")
}

told_apart <- function(x, text, is_missing, missing_apart) {
  values <- if (inherits(x, "POSIXt")) as.numeric(x) else unclass(x)
  # match() would compare the elements of a list as text.
  if (is.list(values)) values <- vapply(values, in_full, "")
  ids <- match(values, values)
  is_shared <- text %in% text[ids != ids[match(text, text)]]
  if (!any(is_shared)) return(text)
  own <- is_shared & !is_missing
  if (inherits(x, "POSIXt")) {
    text[own] <- paste0(text[own], format(x[own], "%z"))
  } else if (is.double(x) && !is.object(x)) {
    own[own] <- as.numeric(text[own]) != x[own]
    text[own] <- sprintf("%.17g", x[own])
  }
  text[is_shared & is_missing] <- missing_apart
  firsts <- which(!duplicated(ids))
  make.unique(text[firsts], " #")[match(ids, ids[firsts])]
}

for_core <- function(x) {
  if (is_run(x)) return(c(x[[1]], length(x)))
  # An empty cell is no key.
  if (is.data.frame(x)) lapply(x, as_distinct_text, "") else as_distinct_text(x, "NA")
}

# Under options(OutDec = ","), paste() writes the bounds and weights of a sum in that way too.
as_rules <- function(texts) {
  mark <- getOption("OutDec")
  is_sum <- mark != "." & grepl("^\\s*sum\\s", texts, ignore.case = TRUE)
  number <- sprintf("(?<![\\w%s])(\\d+)\\Q%s\\E(\\d+)(?![\\d%s])", mark, mark, mark)
  texts[is_sum] <- gsub(number, "\\1.\\2", texts[is_sum], perl = TRUE)
  enc2utf8(unname(texts))
}

checked_frame <- function(x) {
  if (ncol(x) == 0 || any(lengths(lapply(x, dim)) > 1)) {
    fail("the data frame must have columns, and none of them may be a matrix or a data frame")
  }
  x
}

checked_items <- function(x) {
  if (is.data.frame(x)) return(checked_frame(x))
  if (is.null(x) || !(is.atomic(x) || is.list(x)) || inherits(x, "permdex_space")) {
    fail("the items must be a vector or a data frame, not ", class(x)[[1]])
  }
  if (length(dim(x)) > 1) {
    fail("the items are a matrix: for its rows use as.data.frame(), and for its cells c()")
  }
  x
}

# match() would compare times, and the elements of a list, as text.
match_items <- function(row, items) {
  if (inherits(row, "POSIXt") && inherits(items, "POSIXt")) {
    return(match(as.numeric(row), as.numeric(items)))
  }
  if (!is.list(items) || is.object(items)) return(match(row, items))
  found <- match(vapply(row, in_full, ""), vapply(items, in_full, ""))
  ifelse(is.na(found), match(row, items), found)
}

# match() would go through every one of a long run.
found_in <- function(items, row) {
  if (!is_run(items) || !is.numeric(row)) return(match_items(row, items))
  if (items[[1]] == 1) row else row - items[[1]] + 1
}

are_positions <- function(found, most) {
  is.integer(found) && !anyNA(found) && min(found, 1L) == 1 && max(found, 0L) <= most
}

positions_in <- function(items, row) {
  if (is.data.frame(items)) return(positions_in_frame(items, row))
  found <- found_in(items, row)
  if (are_positions(found, length(items))) return(found)
  wrong <- which(is.na(found) | found < 1 | found > length(items) | found %% 1 != 0)
  if (length(wrong) > 0) fail("'", as_text(row[wrong[[1]]]), "' is not one of the items")
  as.integer(found)
}

positions_in_frame <- function(items, row) {
  if (!is.data.frame(row)) return(positions_in(seq_len(nrow(items)), row))
  absent <- setdiff(names(items), names(row))
  if (length(absent) > 0) fail("the row has no column '", absent[[1]], "'")
  key_of <- function(frame) {
    do.call(paste, unname(Map(match_items, frame[names(items)], items)))
  }
  found <- match(key_of(row), key_of(items))
  if (anyNA(found)) fail("line ", which(is.na(found))[[1]], " of the row is not one of the items")
  found
}

# For groups: a list of them, a data frame with a column for them, or the group of each item.
read_groups <- function(about, row) {
  items <- about$lists[[1]]
  if (is.data.frame(row)) {
    labels <- row[[own_name("group", items)]]
    if (is.null(labels)) fail("the row has no column '", own_name("group", items), "'")
    found <- positions_in(items, row)
  } else if (is.list(row)) {
    is_named <- !is.null(names(row)) && !is.null(about$settings$names)
    labels <- rep(if (is_named) names(row) else seq_along(row), vapply(row, NROW, 0))
    found <- unlist(lapply(row, positions_in, items = items), use.names = FALSE)
  } else {
    labels <- row
    found <- seq_along(row)
  }
  list(items = as.integer(found), groups = group_numbers(labels, about$settings$names))
}

group_numbers <- function(labels, names) {
  if (anyNA(labels)) fail("an item's group is NA")
  if (is.null(names)) return(match(labels, sort(unique(labels))))
  positions_in(if (is.numeric(labels)) seq_along(names) else names, labels)
}

read_row <- function(row, p) {
  about <- about(p)
  if (about$family == "groups") return(read_groups(about, row))
  if (about$family != "product") return(list(items = positions_in(about$lists[[1]], row)))
  lists <- about$lists
  if (length(row) != length(lists)) {
    fail("the row has ", length(row), " items, but must have ", length(lists))
  }
  if (!is.null(names(lists)) && setequal(names(row), names(lists))) row <- row[names(lists)]
  cell <- function(at) if (is.list(lists[[at]]) && !is.data.frame(row)) row[at] else row[[at]]
  list(items = vapply(seq_along(lists), function(at) positions_in(lists[[at]], cell(at)), 0L))
}

# One row, or several as this package gives them: a matrix, or a data frame that numbers them.
read_rows <- function(rows, p) {
  about <- about(p)
  if (is.matrix(rows) || (is.data.frame(rows) && about$family == "product")) {
    rows <- lapply(seq_len(nrow(rows)), function(at) rows[at, , drop = is.matrix(rows)])
    return(lapply(rows, read_row, p))
  }
  numbering <- vapply(c("arrangement", "round"), own_name, "", about$lists[[1]])
  numbering <- intersect(numbering, if (is.data.frame(rows)) names(rows))
  if (length(numbering) == 0) return(list(read_row(rows, p)))
  numbers <- rows[[numbering[[1]]]]
  unname(lapply(split(rows, match(numbers, unique(numbers))), read_row, p))
}
