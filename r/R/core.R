# Calls into the library, and what comes back from them.

fail <- function(..., is_limit = FALSE) {
  stop(errorCondition(paste0(...), class = c(if (is_limit) "permdex_limit", "permdex_error")))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "permdex_warning"))
}

# Takes what a .Call() gave.
value_of <- function(outcome) {
  if (!is.list(outcome) || !inherits(outcome, "permdex_outcome")) return(outcome)
  if (!is.null(outcome$error)) fail(outcome$error, is_limit = outcome$is_limit)
  for (note in outcome$notes) warn(note)
  outcome$value
}

# Doubles where all of them are exact, and otherwise bigz.
as_numbers <- function(digits, largest = digits) {
  if (all(as.numeric(largest) < 2^53)) as.numeric(digits) else as.bigz(digits)
}

checked_flag <- function(value) {
  if (!isTRUE(value) && !isFALSE(value)) fail(deparse(substitute(value)), " must be TRUE or FALSE")
  value
}

# Whether the integers go up in ones. R knows that of a:b without making it.
is_run <- function(x) {
  if (!identical(class(x), "integer") || length(x) == 0 || anyNA(x)) return(FALSE)
  n <- length(x)
  !is.unsorted(x, strictly = TRUE) && as.numeric(x[[n]]) - x[[1]] == n - 1
}
