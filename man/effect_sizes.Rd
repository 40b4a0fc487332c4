\name{effect_sizes}
\alias{effect_sizes}
\alias{[.bdmeta_studies}
\alias{merge.bdmeta_studies}
\alias{transform.bdmeta_studies}
\title{Effects, Standard Errors and Degrees of Freedom from Summaries}
\description{Computes what \code{\link{bdmeta}} needs from what studies report.}
\usage{
effect_sizes(m1i, sd1i, n1i, m2i, sd2i, n2i, data = NULL, measure = NULL, ...,
             ri, ni, slab, level = 0.95)
}
\arguments{
\item{m1i, sd1i, n1i}{Mean, standard deviation and size of the treated arm. A data frame that has
  its columns under the names below may be given alone.}
\item{m2i, sd2i, n2i}{Those of the control arm.}
\item{ri, ni}{Correlations and sample sizes.}
\item{\dots}{The other columns below, by name.}
\item{data}{A data frame in which the columns are looked up first.}
\item{measure}{See below. The first of each row is the default.}
\item{slab}{Labels, which become the column \code{study}.}
\item{level}{The confidence level of \code{ci.lb} and \code{ci.ub}.}
}
\details{
\tabular{lll}{
Data \tab Columns \tab Measures \cr
Two arms \tab \code{m1i, sd1i, n1i, m2i, sd2i, n2i} \tab MD, SMD, ROM \cr
Counts \tab \code{ai, n1i, ci, n2i} \tab RR, OR, RD, PETO \cr
Pairs \tab \code{m1i, sd1i, m2i, sd2i, ri, ni} \tab MC, SMCC \cr
Proportions \tab \code{xi, ni} \tab PLO \cr
Correlations \tab \code{ri, ni} \tab ZCOR \cr
Effects with limits \tab \code{yi, ci.lb, ci.ub} \tab any
}
The names are metafor's. An arm's standard error (\code{se1i}, \code{se2i}) may stand for its
standard deviation, and its non-events (\code{bi}, \code{di}) for its size. A ratio may come with its
own standard error, \code{se.ratio}. Ratios become logarithms.

MD has the Welch-Satterthwaite df. The others have \code{n1i + n2i - 2} for two arms, \code{ni - 1}
for one group and \code{ni - 3} for a correlation.
}
\value{
\code{data} with the columns \code{yi}, \code{sei} and \code{df} added or replaced, \code{NA} where
a study has no effect, with a message that says why; \code{df} needs sample sizes. A column \code{vi} is brought up to date, and
limits that were used are removed. Counts are added under their roles' names, for MH and PETO.

The data frame keeps its measure through \code{[}, \code{subset}, \code{transform} and \code{merge}.
}
\examples{
effect_sizes(m1i, sd1i, n1i, m2i, sd2i, n2i, data = stroke, measure = "SMD")
effect_sizes(ri = c(0.2, 0.4), ni = c(50, 80))
effect_sizes(ai = c(4, 6), n1i = c(120, 300), ci = c(11, 29), n2i = c(140, 300), measure = "OR")
effect_sizes(yi = 0.62, ci.lb = 0.44, ci.ub = 0.88, measure = "HR")
}
