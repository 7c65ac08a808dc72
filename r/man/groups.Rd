\name{groups}
\alias{groups}
\alias{rounds}
\title{Split items into groups, and plan rounds}
\description{
\code{groups} makes the space of ways to split all the items into groups. \code{rounds} gives several
arrangements that repeat each other as little as can be. Rounds are random, but they are not uniform,
and a later release may change those that a seed gives.
}
\usage{
groups(x, k = NULL, size = NULL, sizes = NULL, names = NULL)
rounds(p, m, seed = NULL, balance = NULL, after = NULL, nearest = FALSE,
       sit_out = FALSE, sides = FALSE)
}
\arguments{
\item{x}{The items: a vector or a data frame.}
\item{k}{How many groups, or a range such as \code{2:4}. One number, with no \code{size}, gives sizes
that differ by at most 1.}
\item{size}{The size of each group, or a range.}
\item{sizes}{Instead of those, just these sizes.}
\item{names}{A name for each group. Named groups differ from each other.}
\item{p}{A space of groups, permutations, derangements or circular permutations.}
\item{m}{How many rounds.}
\item{seed}{As for \code{\link{draw}}.}
\item{balance}{For permutations and derangements: \code{"places"}, which is the default,
\code{"neighbours"}, or both.}
\item{after}{Rounds already played, as \code{rounds} or \code{draw} gave them. They may have
other items than today's, which a warning lists.}
\item{nearest}{Whether to give the nearest rounds and a warning, if no balanced ones are found.}
\item{sit_out}{Whether those whom \code{k} groups of one \code{size} leave over take turns to sit out.}
\item{sides}{Whether each group of even size is two sides. In pairs, the first is at home.}
}
\value{
One grouping of a vector is a list of groups. Many are a matrix, in which column i holds the group of
item i. For a data frame the result is a data frame with a column \code{group}, and for rounds
\code{round} too. If it has such a column already, the new one's name ends in an underscore.
With \code{sit_out} or \code{sides}, rounds are always a data frame. Those who sit out have the group
\code{"out"}, and sides are 1 or 2 in a column \code{side}.
}
\examples{
groups(LETTERS[1:6], size = 2)[[8]]
club <- data.frame(name = LETTERS[1:6], level = rep(c("new", "old"), 3))
draw(where(groups(club, names = c("red", "blue", "green")), "spread by level"), seed = 1)
rounds(groups(LETTERS[1:4], size = 2), 3, seed = 1)
rounds(permutations(LETTERS[1:4]), 4, balance = c("places", "neighbours"))
}
