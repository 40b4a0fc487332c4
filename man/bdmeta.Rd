\name{bdmeta}
\alias{bdmeta}
\alias{compare_methods}
\title{Fit One Method, or Compare Several}
\description{
\code{bdmeta} fits one method of meta-analysis, by default the bivariate likelihood.
\code{compare_methods} fits several to the same studies, for all of them or by group.
Both can be called as \code{metaplus}, \code{cima} or \code{metaLik} is, or with a data frame.
}
\usage{
bdmeta(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
       justfit = FALSE, slab, data = NULL, method = "BD", level = 0.95, ...,
       vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
       y, se, v, alpha, formula, sigma2, weights, offset, contrasts)

compare_methods(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
                justfit = FALSE, slab, data = NULL,
                methods = c("DL", "HT", "NB", "GS", "BD"), level = 0.95, ...,
                by, threads = NULL, cran = FALSE,
                vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
                y, se, v, alpha, formula, sigma2, weights, offset, contrasts)
}
\arguments{
\item{yi, y, formula}{The effects; a formula with the effects on its left; a data frame with known
  columns (see Details); or a fit from bdmeta, metafor, metaplus, pimeta or metaLik.}
\item{sei, se}{The standard errors.}
\item{vi, v, sigma2}{The variances, in place of \code{sei}.}
\item{weights}{The inverse variances, in place of \code{sei}.}
\item{df}{The degrees of freedom of each standard error, which BD and BDH need.
  \code{\link{effect_sizes}} computes them.}
\item{eta}{For BD and BDH, the known factor of each within-study variance; by default \code{1/df}.}
\item{mods}{Moderators: a vector, matrix, data frame or one-sided formula.}
\item{contrasts, offset}{As in \code{\link[stats]{lm}}.}
\item{data}{A data frame in which the other arguments are looked up first.}
\item{subset}{The studies to use, as logical values or row numbers.}
\item{slab}{Study labels; by default the column \code{study}, or escalc's labels.}
\item{method, methods}{See Methods. \code{methods} may be \code{"all"}.}
\item{level, alpha}{The confidence level, or one minus it.}
\item{likelihood}{BD's likelihood: the paper's, or the exact density of the data.}
\item{measure}{\code{"MD"}, \code{"SMD"} or \code{"ZCOR"} to compute from a data frame's summaries.
  For given effects it names their scale, and may also be \code{"OR"}, \code{"RR"}, \code{"HR"},
  \code{"IRR"}, \code{"ROM"} or \code{"LOG"}; results are then also shown transformed back.}
\item{by}{A vector or a column's name: one analysis for each value, in order of first appearance.}
\item{threads}{For \code{by}; by default all cores. Results do not depend on it.}
\item{cran}{Whether to add the results of metafor, metaplus, pimeta and metaLik.}
\item{random}{Only \code{"normal"}; metaplus has the others.}
\item{label}{A title that a fit prints.}
\item{plotci}{Whether to plot the profile likelihood.}
\item{justfit}{Accepted for metaplus's sake. The intervals are computed anyway.}
\item{\dots}{Nothing: an unknown argument is an error.}
}
\details{
A data frame's known columns are \code{study}, \code{yi}, \code{sei} or \code{vi}, \code{df} and
\code{eta}; or, in place of the effects, the summaries of \code{\link{effect_sizes}}. For the output
of \code{metafor::escalc}, df is worked out for SMD and ZCOR, and for MD if the summaries are there.

Effects in a data frame are used as they stand, unless \code{measure} asks for another measure than
theirs. A text moderator's reference level is the first in alphabetical order, ignoring case.

A study with a missing value is dropped, and the notes name it.
}
\section{Methods}{
\describe{
\item{DL}{DerSimonian-Laird, with a t interval.}
\item{HT, or PL}{Hardy and Thompson's profile likelihood.}
\item{NB, or BC}{HT with Noma's Bartlett correction. It takes no moderators.}
\item{GS}{HT with Skovgaard's correction, after Guolo.}
\item{BD}{The bivariate likelihood of the effects and their standard errors.}
\item{FE}{Fixed effect.}
\item{REML}{Restricted maximum likelihood, with a z interval.}
\item{HK}{REML with the Hartung-Knapp adjustment.}
\item{BDH}{BD with random heteroscedasticity: this package's extension, not peer reviewed.}
}
BD and BDH take each variance for a scaled chi-square. That is so for mean differences, and an
approximation for other measures.
}
\value{
\code{bdmeta} gives a plain list, which \code{saveRDS} keeps whole:
\item{estimate, se, ci.lb, ci.ub, pval, vcov}{By term.}
\item{tau2, tau2.ci, I2, Q}{Heterogeneity. A test, such as \code{Q}, is \code{statistic},
  \code{df} and \code{pval}.}
\item{prediction}{The prediction interval, without moderators.}
\item{sigma2, bartlett}{For BD, the common variance factor and Bartlett's test of it.}
\item{omega, rho, omega.test, rho.test}{For BDH, the standard deviation of the log variances, their
  correlation with the true effects, and the likelihood-ratio tests that each is 0. A true \code{rho}
  other than 0 biases inverse-variance weights; but its test has little power, and rejects somewhat
  too often.}
\item{k, slab, yi, sei, df}{The studies used.}
\item{notes, dropped}{What to know before reporting the result, and the studies left out.}
\item{method, level, likelihood, measure, call}{What was fitted.}
\item{results}{As in metaplus.}
\item{muhat, lci, uci, vmuhat, tau2h, i2h, K, y, alpha}{As in pimeta.}
\item{beta.mle, tau2.mle}{As in metaLik, but from the method fitted.}
Other fields are internal.

\code{compare_methods} gives a data frame with a row for each method and term: \code{method},
\code{term}, \code{estimate}, \code{se}, \code{ci.lb}, \code{ci.ub}, \code{pval}, \code{tau2},
\code{sigma2}, \code{k}, \code{note}. What cannot be fitted keeps its rows, with \code{NA} and the
reason. \code{by} adds a first column \code{group}. \code{cran} adds \code{package},
\code{version}, and theirs minus ours as \code{difference}, \code{difference.lb} and
\code{difference.ub}.
}
\references{
Almalik, O. and van den Heuvel, E. R. A bivariate likelihood approach for estimation of a pooled
continuous effect size from a heteroscedastic meta-analysis study.
}
\seealso{\link{bdmeta-methods}, \code{\link{plot.bdmeta}}, \code{\link{leave_one_out}}}
\examples{
compare_methods(stroke)

d <- effect_sizes(stroke)
summary(bdmeta(yi, sei, df, data = d))
bdmeta(y = d$yi, se = d$sei, method = "BC")$lci
bdmeta(yi ~ 1, data = d, sigma2 = sei^2, df = df)
bdmeta(d, mods = n1i, method = "GS")

compare_methods(d, by = n1i > 50, methods = c("DL", "BD"))
}
