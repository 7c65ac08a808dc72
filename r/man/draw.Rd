\name{draw}
\alias{draw}
\alias{draws}
\title{Draw arrangements at random}
\description{Every arrangement of the space is equally likely. The draws are not for cryptography.}
\usage{
draw(p, seed = NULL, approximate = FALSE)
draws(p, n, seed = NULL, unique = FALSE, approximate = FALSE)
}
\arguments{
\item{p}{A space.}
\item{n}{How many to draw.}
\item{seed}{A whole number from 0 to \eqn{2^{64} - 1}{2^64 - 1}, which gives the same rows in every
interface and release of permdex. With none, R's generator is used, so \code{set.seed} repeats a draw.}
\item{unique}{Whether no arrangement may come twice.}
\item{approximate}{For rules that cannot be counted. The rows are valid, but only close to uniform, and
a later release may change those that a seed gives.}
}
\value{
\code{draw} gives one arrangement, of the same class as the items. \code{draws} gives a matrix with a row
for each. For a data frame it gives the lines of one arrangement after another, with a column
\code{arrangement}. For a product of vectors of different classes it gives a data frame.
}
\examples{
trials <- data.frame(side = factor(rep(c("left", "right"), 3)), id = 1:6)
draw(where(permutations(trials), "max-run 1 by side"), seed = 1)
set.seed(1)
draws(combinations(1:49, 6), 3)
}
