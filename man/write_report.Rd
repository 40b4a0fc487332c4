\name{write_report}
\alias{write_report}
\title{Write One Web Page on an Analysis or a Review}
\description{
For each analysis: the result in words, the forest plot, the methods side by side, heterogeneity,
diagnostics, a simulation of the methods on studies like these, every note, and a methods paragraph
with references. The page needs no network and no JavaScript.
}
\usage{
write_report(x, file, ..., methods = NULL, runs = NULL, seed = NULL, threads = NULL,
             level = NULL, likelihood = NULL, test = NULL, B = NULL,
             measure = NULL, by = NULL, subgroup = NULL, mods = NULL, outcomes = NULL,
             columns = NULL, sheet = NULL, sep = NULL, dec = NULL, encoding = NULL)
}
\arguments{
\item{x}{A file's name, a data frame of studies, a fit, or a result of
  \code{\link{compare_methods}}. Of a RevMan file, all outcomes are taken, with their subgroups.}
\item{file}{The page; its name ends in \file{.html}. After a failure, a file that was there stays as
  it was.}
\item{\dots}{Nothing: an unknown argument is an error.}
\item{methods}{The page quotes the first. By default, a fit's own method and then the paper's five;
  a comparison's methods; or the paper's five, of which NB is quoted, or GS with moderators. In a
  review, RevMan's own analysis comes before all.}
\item{runs}{Of each analysis's simulation; 0 for none. By default 2,000, and fewer in a large review
  by a rule that the page states.}
\item{seed}{For the simulation and the bootstrap. By default that of \code{x}, or 1.}
\item{threads}{By default, all cores. The results do not depend on it.}
\item{level, likelihood, test, B}{As in \code{\link{bdmeta}}. By default, those of a fit or a
  comparison.}
\item{measure, by, subgroup, mods}{For a data frame, as in \code{\link{compare_methods}}. For a
  file, the last three are the headers of its columns.}
\item{outcomes, columns, sheet, sep, dec, encoding}{For a file, as in \code{\link{read_studies}}.}
}
\value{\code{file}, invisibly.}
\examples{write_report(stroke, tempfile(fileext = ".html"), runs = 200)}
