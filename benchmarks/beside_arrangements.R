# Prints a line for each job: its name, and the best seconds for permdex and for arrangements.

library(permdex)

compare <- function(job, ours, theirs) {
  stopifnot(identical(ours(), theirs()))
  seconds <- function(run) {
    gc()
    start <- Sys.time()
    run()
    as.numeric(Sys.time() - start, units = "secs")
  }
  times <- replicate(9, c(seconds(ours), seconds(theirs)))
  cat(job, min(times[1, ]), min(times[2, ]), sep = "\t")
  cat("\n")
}

compare(
  "a matrix of all 10! rows",
  function() as.matrix(permutations(1:10)),
  function() arrangements::permutations(10)
)
# Seeding prints a line.
invisible(utils::capture.output(indexes <- gmp::urand.bigz(1e5, 61, seed = 1) + 1))
compare(
  "100,000 rows at scattered indexes, 20 items",
  function() as.matrix(permutations(1:20)[indexes]),
  function() arrangements::permutations(20, index = indexes)
)
