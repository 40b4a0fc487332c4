\name{effect_sizes}
\alias{effect_sizes}
\title{Effects, Standard Errors and Degrees of Freedom from Summaries}
\description{Computes what \code{\link{bdmeta}} needs from two arms, or from correlations.}
\usage{
effect_sizes(m1i, sd1i, n1i, m2i, sd2i, n2i, data = NULL, measure = NULL, ...,
             ri, ni, slab)
}
\arguments{
\item{m1i, sd1i, n1i}{Mean, standard deviation and size of the treated arm. A data frame that has
  the summaries under these names may be given alone.}
\item{m2i, sd2i, n2i}{Those of the control arm.}
\item{ri, ni}{Correlations and their sample sizes.}
\item{data}{A data frame in which the summaries are looked up first.}
\item{measure}{\code{"MD"} (the default for arms), with the Welch-Satterthwaite df; \code{"SMD"},
  Hedges' g, with \code{n1i + n2i - 2}; or \code{"ZCOR"}, Fisher's z, with \code{ni - 3}.}
\item{slab}{Labels, which become the column \code{study}.}
\item{\dots}{Nothing: an unknown argument is an error.}
}
\value{
\code{data} with the columns \code{yi}, \code{sei} and \code{df} added or replaced, \code{NA} where
a summary is missing. A column \code{vi} is brought up to date.
}
\examples{
effect_sizes(m1i, sd1i, n1i, m2i, sd2i, n2i, data = stroke, measure = "SMD")
effect_sizes(ri = c(0.2, 0.4), ni = c(50, 80))
}
