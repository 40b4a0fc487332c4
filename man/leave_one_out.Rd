\name{leave_one_out}
\alias{leave_one_out}
\title{Refit Without Each Study}
\description{Shows how far the result rests on any one study.}
\usage{
leave_one_out(fit, threads = NULL)
}
\arguments{
\item{fit}{A result of \code{\link{bdmeta}}.}
\item{threads}{By default all cores.}
}
\value{The columns of \code{\link{compare_methods}}, after \code{study}: the one left out.}
\examples{
leave_one_out(bdmeta(stroke, method = "HT"))
}
