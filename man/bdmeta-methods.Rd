\name{bdmeta-methods}
\alias{bdmeta-methods}
\alias{AIC.bdmeta}
\alias{BIC.bdmeta}
\alias{as.data.frame.bdmeta}
\alias{coef.bdmeta}
\alias{confint.bdmeta}
\alias{fitted.bdmeta}
\alias{logLik.bdmeta}
\alias{nobs.bdmeta}
\alias{predict.bdmeta}
\alias{print.bdmeta}
\alias{print.bdmeta_table}
\alias{print.summary.bdmeta}
\alias{residuals.bdmeta}
\alias{simulate.bdmeta}
\alias{summary.bdmeta}
\alias{update.bdmeta}
\alias{vcov.bdmeta}
\alias{weights.bdmeta}
\title{R's Generics for a Fit}
\description{
Besides those below, a fit answers \code{summary}, \code{coef}, \code{vcov}, \code{nobs},
\code{fitted}, \code{weights} (in percent), \code{logLik}, \code{AIC}, \code{BIC} and
\code{as.data.frame}; and \code{tidy} and \code{glance} where the generics package is installed.
}
\usage{
\method{print}{bdmeta}(x, digits = 4, ...)
\method{confint}{bdmeta}(object, parm, level = object$level, ...)
\method{predict}{bdmeta}(object, newdata = NULL, level = object$level, newmods = NULL,
        transf = NULL, ...)
\method{residuals}{bdmeta}(object, type = c("response", "pearson", "working"), ...)
\method{simulate}{bdmeta}(object, nsim = 1, seed = NULL, ...)
\method{update}{bdmeta}(object, formula, ..., evaluate = TRUE)
}
\arguments{
\item{x, object}{A result of \code{\link{bdmeta}}.}
\item{digits}{Decimals in the table.}
\item{parm}{Terms, by name or position, or \code{"tau2"}.}
\item{level}{The confidence level. Profile intervals are searched anew.}
\item{newdata}{A data frame of moderators. By default, the studies' own.}
\item{newmods}{In place of \code{newdata}, rows of the design matrix without the intercept.}
\item{transf}{A function for the prediction and its limits, such as \code{exp} or \code{tanh}.}
\item{type}{Pearson residuals are divided by each study's total standard deviation.}
\item{nsim}{The number of data sets.}
\item{seed}{A whole number; by default drawn from R's generator.}
\item{formula}{A change to the formula, such as \code{. ~ . + dose}.}
\item{evaluate}{\code{FALSE} gives the new call and does not fit it.}
\item{\dots}{For \code{update}, the arguments of \code{\link{bdmeta}} to change.}
}
\details{
The interval for tau2 is by Q-profile for DL, REML and HK, and by profile likelihood for the rest.
The prediction interval uses t with two degrees of freedom fewer than there are studies, and one
fewer for each moderator.

There are three kinds of log-likelihood: of the effects (DL, FE, HT, NB, GS), of their residuals
(REML, HK), and of the effects with their standard errors (exact BD, BDH). \code{AIC} and \code{BIC}
refuse to mix them. BD's published likelihood is not a density, so it gives \code{NA} and a warning.

\code{simulate} draws new effects only, each with its study's estimated total variance; it leaves
out BDH's correlation. \code{update} needs the original data unless it changes only \code{method},
\code{level} or \code{likelihood}.
}
\value{
\code{predict} gives a data frame of \code{pred}, \code{se}, \code{ci.lb}, \code{ci.ub},
\code{pi.lb} and \code{pi.ub}. The others give what their generics usually do.
}
\examples{
fit <- bdmeta(stroke, method = "HT")
confint(fit, c("(Intercept)", "tau2"), level = 0.9)
predict(fit)
AIC(fit, update(fit, method = "FE"))
predict(bdmeta(stroke, mods = n1i), data.frame(n1i = c(20, 100)))
}
