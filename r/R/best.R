best <- function(p, ..., seed = NULL, approximate = FALSE, effort = 1) {
  refuse_picks(p, "best")
  given <- list(...)
  is_goal <- names(given) %in% c("least", "most", "wish")
  texts <- unlist(given[is_goal])
  if (!is.character(texts) || anyNA(texts) || !all(nzchar(names(given)))) {
    fail("give goals as text, as in least = \"neighbours km\", and each table by its name")
  }
  kinds <- rep(names(given)[is_goal], lengths(given[is_goal]))
  # All the wishes are one goal, which ranks where the first is.
  ids <- ifelse(kinds == "wish", 0, seq_along(kinds))
  goals <- list(
    kinds = kinds, texts = as_rules(texts), ranks = match(ids, unique(ids)),
    sheets = lapply(given[!is_goal], as_sheet)
  )
  found <- value_of(
    .Call(c_find_best, pointer_of(p, TRUE), goals, seed, checked_flag(approximate), effort)
  )
  list(
    row = one_row(p, matrix(found$row, 1)), values = found$values,
    broken = list2DF(found[c("wish", "items")]), proved = found$proved
  )
}

# A table of scores as the library takes it: names, a header, and the cells a line at a time.
as_sheet <- function(x) {
  if (inherits(x, "dist")) x <- as.matrix(x)
  if (!is.data.frame(x) && !is.matrix(x)) {
    fail("a table of scores must be a matrix or a data frame, not ", class(x)[[1]])
  }
  names <- if (!is.data.frame(x) || .row_names_info(x) > 0) rownames(x)
  # A data frame with no row names may have its names in its first column.
  if (is.null(names) && starts_with_names(x)) {
    names <- as_text(x[[1]])
    x <- x[-1]
  }
  list(
    names = enc2utf8(as.character(names)), header = enc2utf8(as.character(colnames(x))),
    columns = ncol(x), cells = cells_by_line(x)
  )
}

starts_with_names <- function(x) is.data.frame(x) && (!is.numeric(x[[1]]) || nrow(x) != ncol(x))

cells_by_line <- function(x) {
  if (is.numeric(x)) {
    return(as.double(t(x)))
  }
  texts <- c(do.call(rbind, lapply(as.data.frame(x), as_text)))
  replace(texts, is.na(texts), "")
}
