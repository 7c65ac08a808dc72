\name{permutations}
\alias{permdex}
\alias{permutations}
\alias{distinct_permutations}
\alias{derangements}
\alias{circular_permutations}
\alias{permutations_with_replacement}
\alias{combinations}
\alias{combinations_with_replacement}
\alias{distinct_combinations}
\alias{product}
\title{Make a space of arrangements}
\description{
A space is a numbered list of arrangements that is never stored. It can be counted, indexed and drawn
from at any size.
}
\usage{
permutations(x, k = NULL, order = "lexicographic")
distinct_permutations(x, k = NULL)
derangements(x, k = NULL)
circular_permutations(x)
permutations_with_replacement(x, k)
combinations(x, k)
combinations_with_replacement(x, k)
distinct_combinations(x, k)
product(...)
}
\arguments{
\item{x}{The items: a vector, or a data frame whose lines are the items.}
\item{k}{How many of them an arrangement has. The default is all.}
\item{order}{How permutations are numbered: \code{"lexicographic"} or \code{"swap-remove"}; or for all
the items \code{"reverse-colex"}, \code{"heap"}, \code{"plain-changes"} or \code{"myrvold-ruskey"}.}
\item{...}{A vector for each place. If they have names, a rule's place may be a name.}
}
\details{
Equal items count separately, except in the two \code{distinct_} families. A derangement leaves no item
in its place. Circular permutations count rotations once. In a combination, order does not matter. A
product takes one item from each vector, and its last place changes fastest.
}
\value{A space; see \code{\link{size}} for what to do with one.}
\section{Conditions}{
Every function signals bad input as an error of class \code{permdex_error}. One that is about a size
past a limit also has class \code{permdex_limit}. Warnings have class \code{permdex_warning}.
}
\seealso{\code{\link{groups}}, \code{\link{where}}, \code{\link{draw}}}
\examples{
permutations(c("A", "B", "C", "D"))[[15]]
as.matrix(distinct_permutations(c(0, 1, 1)))
as.matrix(derangements(1:3))
size(circular_permutations(letters[1:8]))
permutations_with_replacement(letters, 8)[["1e9"]]
combinations(1:49, 6)[[1e6]]
size(combinations_with_replacement(1:6, 5))
as.matrix(distinct_combinations(c("A", "A", "B", "C"), 2))
as.data.frame(product(dose = c(5, 10), route = c("oral", "iv")))
}
