\name{where}
\alias{where}
\alias{check}
\alias{conflict}
\alias{share}
\alias{distribution}
\title{Keep only the arrangements that obey rules}
\description{
\code{where} gives the arrangements that keep every rule, in the same order and numbered from 1 again.
They are counted, not filtered. The other functions say whether a row is valid, why there is none, how
likely some rules are to be kept, and how likely each value of a statistic is.
}
\usage{
where(p, ...)
check(p, row = NULL)
conflict(p)
share(p, ...)
distribution(p, statistic)
}
\arguments{
\item{p}{A space. Rules come before any slice, shard or shuffle.}
\item{...}{Rules, as text.}
\item{row}{An arrangement. The default is the items as they were given.}
\item{statistic}{A rule without its range, such as \code{"inversions"} or \code{"sum by score"}.}
}
\section{Rules}{
Rules are written as on permdex's command line. Places count from 1, and -1 is the last. A range is
\code{3}, \code{2..5}, \code{2..} or \code{..5}. An item is its text, with quotes if it has spaces; a set
is \code{{A,B}} or \code{column=value}. Most rules can end in \code{by column}, to go by that column of a
data frame. In groups, an \code{NA} is no value.
\tabular{ll}{
\code{pin 1 A}, \code{allow 1..3 A B}, \code{forbid -1 A} \tab what a place, or a named group, holds \cr
\code{exclude 1=A 2=y} \tab not both at once \cr
\code{displace by home}, \code{avoid last_year} \tab whom nobody draws \cr
\code{blocks by site} \tab items move only within their block \cr
\code{before A B}, \code{together A B}, \code{apart A B} \tab order and neighbours, or sharing a group \cr
\code{run A B}, \code{no-run A B} \tab one straight after the other \cr
\code{max-run 2}, \code{no-equal-neighbours}, \code{min-gap 3} \tab repeats \cr
\code{count 1..2 A B}, \code{include A}, \code{sum ..10 by cost} \tab totals \cr
\code{spread by gender} \tab even shares among groups \cr
\code{with-any friend1 friend2}, \code{imbalance ..2 by score} \tab friends, and even means, in groups \cr
\code{switches 4}, \code{transitions 2 A B} \tab how often one follows another \cr
\code{balanced-transitions}, \code{same-transitions} \tab all such pairs \cr
\code{cycles 1}, \code{cycle-lengths 3..} \tab loops \cr
\code{swaps ..3}, \code{inversions ..5}, \code{changes 2} \tab distance from the list \cr
\code{even}, \code{odd}, \code{no-mirrors} \tab the whole row
}
}
\value{
\code{where} gives a space. \code{check} gives a data frame with a line for each broken \code{rule}, its
\code{places} and a \code{note}; it has no lines if the row is valid. \code{conflict} gives rules that
together leave no row, of which none can be dropped; there are none if there is a row.
\code{share} gives the share of the arrangements that keep the rules, such as a p-value: the ratio of two
exact counts, as a double.
\code{distribution} gives a data frame of each \code{value}, its exact \code{count}, and its \code{share}.
}
\examples{
trials <- data.frame(side = rep(c("left", "right"), each = 3), id = 1:6)
q <- where(permutations(trials), "max-run 2 by side")
size(q)
check(q)
conflict(where(permutations(LETTERS[1:4]), "pin 1 A", "apart C D", "before B A"))
share(combinations(c(1.3, 0.4, -0.2, 0.9), 2), "sum 1.7..")
distribution(permutations(1:4), "inversions")
}
