\name{bdmeta_test}
\alias{bdmeta_test}
\title{Test a Coefficient}
\description{Tests one coefficient against any value, as \code{metaLik::test.metaLik} does.}
\usage{
bdmeta_test(fit, param = 1, value = 0,
            alternative = c("two.sided", "less", "greater"), print = TRUE)
}
\arguments{
\item{fit}{A result of \code{\link{bdmeta}}.}
\item{param}{The term, by name or position.}
\item{value}{Its value under the null hypothesis.}
\item{alternative}{Where the true value lies otherwise.}
\item{print}{Whether to print the tests.}
}
\value{
Invisibly, a list:
\item{r, pvalue.r}{The signed root of the normal likelihood ratio (HT), whatever the fit's method.}
\item{rskov, pvalue.rskov}{Skovgaard's statistic (GS), likewise.}
\item{statistic, pvalue}{The test of the fit's own method.}
}
\examples{
bdmeta_test(bdmeta(stroke), value = -5, alternative = "less")
}
