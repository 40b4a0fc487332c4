\name{plot.bdmeta}
\alias{plot.bdmeta}
\alias{plot.bdmeta_comparison}
\alias{plot.bdmeta_simulation}
\title{Forest, Likelihood and Coverage Plots}
\description{
Draws on the current device, or writes the same layout as SVG. On Renjin, \code{file} is needed.
}
\usage{
\method{plot}{bdmeta}(x, type = c("forest", "profile", "region"), file = NULL, term = NULL,
     methods = x$method, ...)
\method{plot}{bdmeta_comparison}(x, file = NULL, ...)
\method{plot}{bdmeta_simulation}(x, file = NULL, ...)
}
\arguments{
\item{x}{A fit; a result of \code{\link{compare_methods}}, for a forest plot of its methods and
  groups; or one of \code{\link{simulate_methods}}, for the coverage.}
\item{type}{A forest plot, the profile likelihood with the limits of HT, NB and GS, or the
  \code{\link{joint_region}}.}
\item{file}{A name that ends in \file{.svg}.}
\item{term}{For the profile and the region; by default the pooled effect, or the first moderator.}
\item{methods}{The forest plot's diamonds.}
\item{\dots}{Nothing: an unknown argument is an error.}
}
\details{
An interval far wider than the others ends in an arrow. With moderators, the diamonds are at the
moderators' means. A forest plot has at most 5,000 rows.
}
\value{Invisibly, the width and height in inches at which the plot has its natural size.}
\examples{
plot(compare_methods(stroke), file = tempfile(fileext = ".svg"))
plot(bdmeta(stroke), type = "profile")
}
