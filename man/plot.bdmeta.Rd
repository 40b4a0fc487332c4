\name{plot.bdmeta}
\alias{plot.bdmeta}
\alias{plot.bdmeta_comparison}
\alias{plot.bdmeta_cumulative}
\alias{plot.bdmeta_leave_one_out}
\alias{plot.bdmeta_simulation}
\title{Forest, Diagnostic, Likelihood and Coverage Plots}
\description{
Draws on the current device, or writes the same layout as SVG or PNG. On Renjin, give \code{file}
or open a device first.
}
\usage{
\method{plot}{bdmeta}(x, type = c("forest", "profile", "region", "funnel", "variance",
                 "leave_one_out", "cumulative"),
     file = NULL, term = NULL, methods = x$method, ..., order = NULL)
\method{plot}{bdmeta_comparison}(x, file = NULL, ...)
\method{plot}{bdmeta_cumulative}(x, file = NULL, term = NULL, ...)
\method{plot}{bdmeta_leave_one_out}(x, file = NULL, term = NULL, ...)
\method{plot}{bdmeta_simulation}(x, file = NULL, ...)
}
\arguments{
\item{x}{A fit; a result of \code{\link{compare_methods}}, for a forest plot of its methods, groups
  and subgroups; one of \code{\link{cumulative_analysis}} or \code{\link{leave_one_out}}; or one of
  \code{\link{simulate_methods}}, for the coverage.}
\item{type}{See below.}
\item{file}{A name that ends in \file{.svg} or \file{.png}. A PNG needs no screen, but it needs a
  font with the letters of the labels.}
\item{term}{The coefficient to show; by default the pooled effect, or the first moderator.}
\item{methods}{The forest plot's diamonds.}
\item{order}{As in \code{\link{cumulative_analysis}}.}
\item{\dots}{Nothing: an unknown argument is an error.}
}
\details{
\describe{
\item{forest}{The studies, their weights, and each method's diamond and prediction interval. An
  interval far wider than the others ends in an arrow. With moderators, the diamonds are at the
  moderators' means. It has at most 5,000 rows.}
\item{profile}{The profile likelihood with the limits of HT, NB and GS; for TDIST and MIXTURE, their
  own.}
\item{region}{The \code{\link{joint_region}}.}
\item{funnel}{Effects against standard errors, over contours at p = 0.10, 0.05 and 0.01.}
\item{variance}{Effects against the log variance per df. A trend is what makes BD differ from the
  methods with inverse-variance weights.}
\item{leave_one_out, cumulative}{The result without each study, or as each is added.}
}
}
\value{Invisibly, the width and height in inches at which the plot has its natural size.}
\examples{
plot(compare_methods(stroke), file = tempfile(fileext = ".svg"))
plot(bdmeta(stroke), type = "profile")
plot(bdmeta(stroke), type = "funnel")
}
