drawn_entries <- function(p, n, seed, unique, approximate) {
  if (!is.null(about(p)$picks)) {
    return(entries_of(pick(p, among_picks(p, function(all) draws(all, n, seed, unique)))))
  }
  value_of(
    .Call(c_draw_rows, pointer_of(p), n, seed, checked_flag(unique), checked_flag(approximate))
  )
}

draw <- function(p, seed = NULL, approximate = FALSE) {
  one_row(p, drawn_entries(p, 1, seed, FALSE, approximate))
}

draws <- function(p, n, seed = NULL, unique = FALSE, approximate = FALSE) {
  many_rows(p, drawn_entries(p, n, seed, unique, approximate))
}

refuse_picks <- function(p, job) {
  if (!is.null(about(p)$picks)) fail(job, "() needs a whole space, not rows at chosen indexes")
}
