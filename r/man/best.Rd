\name{best}
\alias{best}
\title{The arrangement that is best by some goals}
\description{
Gives an arrangement that keeps every rule and is best by the first goal, then among those by the second,
and so on. It is proved best, or else that is an error of class \code{permdex_limit}.
}
\usage{
best(p, ..., seed = NULL, approximate = FALSE, effort = 1)
}
\arguments{
\item{p}{A whole space.}
\item{...}{Goals, as text named \code{least}, \code{most} or \code{wish}, which rank in the sequence given.
All the wishes are one goal. Any other name is that of a table of scores.}
\item{seed}{It decides among equals. A later release may change how.}
\item{approximate}{Whether to give the best that a search finds, if none can be proved best. An interrupt
then gives the best so far.}
\item{effort}{Multiplies the steps of that search.}
}
\section{Goals}{
A statistic is a rule without its range, such as \code{"imbalance by score"}; or it is \code{places},
\code{neighbours}, \code{order} or \code{mates} and the name of a table. A wish is a \link[=where]{rule} that
may be broken, perhaps after a weight, as in \code{"3: apart by house"}.

A table is a matrix or a data frame with a line for each item, and a column for each item, place or named
group. Its names say which, and with none it goes by position. It may instead be a data frame with three
columns: from, to and score.
}
\value{
A list of the \code{row}, the \code{values} of the goals, a data frame of each \code{wish} that is
\code{broken} and the \code{items} that it is about, and whether it is \code{proved} best.
}
\examples{
km <- as.matrix(eurodist)[1:12, 1:12]
best(circular_permutations(rownames(km)), least = "neighbours km", km = km, seed = 1)
best(groups(c(91, 84, 77, 60, 43), 2), least = "imbalance")
}
