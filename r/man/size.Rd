\name{size}
\alias{size}
\alias{index_of}
\alias{rows_between}
\alias{shard}
\alias{shuffled}
\alias{[[.permdex_space}
\alias{[.permdex_space}
\alias{as.matrix.permdex_space}
\title{Count, index and slice a space}
\description{
Indexes count from 1, so each is one more than in permdex's other interfaces. An index may be a number,
a \code{\link[gmp]{bigz}}, or text such as \code{"1e30"}. A double of \eqn{2^{53}}{2^53} or more is
refused, since it may have been rounded.
}
\usage{
size(p)
index_of(p, row)
rows_between(p, from = 1, to = NULL, by = 1)
shard(p, i, m)
shuffled(p, seed = NULL)
\method{[[}{permdex_space}(x, i)
\method{[}{permdex_space}(x, i)
\method{as.matrix}{permdex_space}(x, ...)
}
\arguments{
\item{p, x}{A space.}
\item{row}{An arrangement, or several as \code{as.matrix} or \code{\link{draws}} gives them.}
\item{from, to, by}{The first and last index, and the step. The default is to go to the end.}
\item{i}{An index; for \code{[}, any number of them; for \code{shard}, which part, from 1.}
\item{m}{How many equal parts.}
\item{seed}{As for \code{\link{draw}}.}
\item{...}{Not used.}
}
\value{
\code{size} and \code{index_of} give doubles, or \code{bigz} if the space is too large for those. If
equal items make a row more than once, its lowest index is given.

\code{[[} gives one arrangement, of the same class as the items. \code{[}, \code{rows_between},
\code{shard}, \code{shuffled} and \code{rev} give another space, whose indexes start at 1 again.

\code{as.matrix} gives a row for each arrangement. It holds factors and dates as text, and the lines of
a data frame as their numbers. \code{as.data.frame} and \code{as.list} keep their types. \code{head} and
\code{tail} give rows as \code{draws} does, and \code{head} needs no count.

A space can be saved with \code{saveRDS}, and sent to the workers of \pkg{parallel}.
}
\examples{
p <- permutations(c("A", "B", "C", "D"))
size(p)
p[[15]]
index_of(p, c("C", "B", "A", "D"))
as.matrix(p[1:3])
as.matrix(shard(p, 2, 8))
head(shuffled(p, seed = 1), 3)

decks <- permutations(1:52)
size(decks)
size(rows_between(decks, "1e20", "1e21", by = 7))
}
