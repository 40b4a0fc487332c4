\name{asymmetry_tests}
\alias{asymmetry_tests}
\title{Egger's and Begg's Tests of a Funnel Plot}
\description{Tests whether the studies' effects depend on their standard errors.}
\usage{asymmetry_tests(fit)}
\arguments{\item{fit}{A result of \code{\link{bdmeta}}. Only its studies and moderators are used.}}
\details{
Egger's test regresses the effects on their standard errors and on any moderators, with
inverse-variance weights, as metafor's \code{regtest(model = "lm")} does. Begg's is the rank
correlation of the standardised effects with their variances, as \code{ranktest}; it ignores
moderators. Its p-value is exact for up to 170 studies without ties, and otherwise from the normal
approximation, corrected for ties.

With fewer than ten studies both have little power, and the note says so. Publication bias is only
one cause of asymmetry. Heterogeneity is another, and the standard errors of odds ratios and
standardised mean differences depend on the effect by construction.
}
\value{A data frame with the columns \code{test} (\code{"Egger"}, \code{"Begg"}), \code{statistic}
(Egger's t, Kendall's tau), \code{pval} and \code{note}. A test that cannot be made is \code{NA},
and its note says why.}
\references{
Egger, M., Davey Smith, G., Schneider, M. and Minder, C. (1997). Bias in meta-analysis detected by a
simple, graphical test. \emph{BMJ} 315, 629--634.

Begg, C. B. and Mazumdar, M. (1994). Operating characteristics of a rank correlation test for
publication bias. \emph{Biometrics} 50, 1088--1101.
}
\seealso{\code{\link{plot.bdmeta}}, for the funnel plot.}
\examples{asymmetry_tests(bdmeta(stroke))}
