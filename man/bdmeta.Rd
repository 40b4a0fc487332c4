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
       y, se, v, alpha, formula, sigma2, weights, offset, contrasts,
       test = NULL, seed = NULL, B = NULL)

compare_methods(yi, sei, df, mods, random = "normal", label = NULL, plotci = FALSE,
                justfit = FALSE, slab, data = NULL,
                methods = c("DL", "HT", "NB", "GS", "BD"), level = 0.95, ...,
                by, threads = NULL, cran = FALSE,
                vi, eta, likelihood = c("published", "exact"), measure = NULL, subset,
                y, se, v, alpha, formula, sigma2, weights, offset, contrasts,
                subgroup, details = FALSE, test = NULL, seed = NULL, B = NULL)
}
\arguments{
\item{yi, y, formula}{The effects; a formula with the effects on its left; a data frame with known
  columns (see Details); or a fit from bdmeta, metafor, metaplus, pimeta or metaLik, of which only
  the studies and moderators are taken.}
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
\item{slab}{Study labels; by default escalc's, the column \code{study}, row names or the effects' names.}
\item{method, methods}{See Methods. In \code{methods}, \code{"all"} is the first nine.}
\item{test}{\code{"z"}, \code{"t"} or \code{"knha"}, as in metafor, for DL, FE, REML and ML to HS;
  the first two also for BD and BDH. Other methods keep their own intervals.}
\item{seed, B}{For BOOT: the seed, by default drawn from R's generator, and the number of replicates,
  by default 25,000. The result keeps both.}
\item{level, alpha}{The confidence level, or one minus it.}
\item{likelihood}{BD's likelihood: the paper's, or the exact density of the data.}
\item{measure}{A measure of \code{\link{effect_sizes}}, to compute from a data frame's summaries.
  For given effects it names their scale, and may also be \code{"HR"}, \code{"IRR"} or
  \code{"LOG"}; results are then also shown transformed back. Effects that are known to be of
  another measure are refused.}
\item{by}{A vector or a column's name: one analysis for each value, in order of first appearance.}
\item{subgroup}{A vector or a column's name: rows for each value, then the total with the test of
  their differences.}
\item{details}{Whether to add the columns for heterogeneity and prediction.}
\item{threads}{For \code{by}; by default all cores. Results do not depend on it.}
\item{cran}{Whether to add the results of metafor, metaplus, pimeta and metaLik.}
\item{random}{As in metaplus: \code{"t-dist"} and \code{"mixture"} are TDIST and MIXTURE.
  \code{compare_methods} adds that method to the others.}
\item{label}{A title that a fit prints.}
\item{plotci}{Whether to plot the profile likelihood. Without a graphics device it warns.}
\item{justfit}{Accepted for metaplus's sake. The intervals are computed anyway.}
\item{\dots}{Nothing: an unknown argument is an error.}
}
\details{
A data frame's known columns are \code{study}, \code{yi}, \code{sei} or \code{vi}, \code{df} and
\code{eta}; or, in place of the effects, whatever \code{\link{effect_sizes}} takes. Effects in a
data frame are used as they stand, unless \code{measure} asks for another measure than theirs.
Summaries or sample sizes beside them give df. Effects of two measures are never pooled.

A text moderator's reference level is the first in alphabetical order, ignoring case. Each analysis
has the levels of its own studies.

A study with a missing value is dropped, and the notes name it. A missing df matters only to BD
and BDH.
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
\item{ML, PM, EB, HE, HS}{metafor's estimators of tau2, with a z interval.}
\item{BOOT, SJ, KR, APX}{pimeta's bootstrap; and REML with Sidik and Jonkman's variance, with Kenward
  and Roger's, or with a t interval. Only APX takes moderators.}
\item{TDIST, MIXTURE}{metaplus's t and mixture random effects, with profile intervals.}
\item{MH, PETO}{Mantel-Haenszel and Peto, from counts.}
\item{REVMAN}{The analysis as RevMan ran it, for a review from \code{\link{read_studies}}.}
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
  other than 0 biases inverse-variance weights; but this test of it rejects somewhat too often.}
\item{rho.slope.test}{For BDH, a test of \code{rho} = 0 that holds its size: the t test of the effects'
  slope on their log variances per df.}
\item{vinv}{For TDIST, one over the degrees of freedom; \code{tau2} is then the squared scale.}
\item{tau2out, outlier.share, outlier.prob}{For MIXTURE, the outliers' variance, their share, and
  each study's probability of being one.}
\item{k, slab, yi, sei, df}{The studies used.}
\item{notes, dropped}{What to know before reporting the result, every warning included; and
  the studies left out.}
\item{method, level, likelihood, test, seed, B, measure, call}{What was fitted.}
\item{results}{As in metaplus.}
\item{muhat, lci, uci, vmuhat, tau2h, i2h, K, y, alpha}{As in pimeta.}
\item{beta.mle, tau2.mle}{As in metaLik, but from the method fitted.}
Other fields are internal.

\code{compare_methods} gives a data frame with a row for each method and term: \code{method},
\code{term}, \code{estimate}, \code{se}, \code{ci.lb}, \code{ci.ub}, \code{pval}, \code{tau2},
\code{sigma2}, \code{k}, \code{note}. What cannot be fitted keeps its rows, with \code{NA} and the
reason. \code{by} adds a first column \code{group}. \code{subgroup} adds the column
\code{subgroup}, which is \code{NA} for the total, and \code{Q.between}, \code{df.between} and
\code{pval.between}. \code{details} adds \code{measure}, \code{Q}, \code{pval.Q}, \code{I2},
\code{tau2.lb}, \code{tau2.ub}, \code{pi.lb}, \code{pi.ub}, \code{omega} and \code{rho}.
\code{cran} adds \code{package},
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
compare_methods(d, subgroup = n1i > 50, methods = "PM", test = "knha", details = TRUE)
}
