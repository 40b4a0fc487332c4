\name{read_studies}
\alias{read_studies}
\title{Read Studies from a File}
\description{
Reads CSV, TSV, xlsx and RevMan's files, and says which column it took for which role. Where a
file can be read in two ways, the error names the argument that settles it.
}
\usage{
read_studies(file, columns = NULL, measure = NULL, sheet = NULL, sep = NULL,
             dec = NULL, encoding = NULL, quiet = FALSE, outcomes = NULL,
             subgroup = NULL)
}
\arguments{
\item{file}{A file's name, or \code{"-"} for standard input.}
\item{columns}{Headers named by role, such as \code{c(yi = "gain")}. The roles are \code{study},
  \code{yi}, \code{sei}, \code{vi}, \code{df}, \code{eta} and those of \code{\link{effect_sizes}}.}
\item{measure}{As in \code{\link{bdmeta}}.}
\item{sheet}{A workbook's sheet, by name or position.}
\item{sep, dec, encoding}{The separator, the decimal mark and the encoding, where they cannot be
  worked out.}
\item{quiet}{Whether to keep back the messages. Warnings are always given.}
\item{outcomes}{Of a RevMan file: \code{"all"}, or numbers in quotes such as \code{c("1.1", "2.3")}.
  By default the continuous ones, or all if there are none.}
\item{subgroup}{A column's header. It becomes the column \code{subgroup}, which
  \code{\link{compare_methods}} then uses by default.}
}
\value{
A data frame with the columns that have a role, under its name; \code{yi}, \code{sei} and \code{df}
computed from any summaries; and then the other columns. After changing a summary, call
\code{\link{effect_sizes}} again.

A RevMan file with several outcomes also gives \code{revman_outcome}. By that column
\code{\link{compare_methods}} makes one analysis for each, unless \code{by} is given.

With \code{outcomes} or \code{subgroup}, further columns \code{revman_*} hold each outcome's measure
and model, and where each row counts. The rows then include those that count only in a subgroup, so
give the data frame whole, or as \code{data}, and not its columns one by one. RevMan's subgroups are
in \code{Subgroup}.

The file's warnings stay with the data frame, as its attribute \code{warnings}, and reach the
notes of its analysis; with several groups, the same attribute of the result.
}
\examples{
file <- tempfile(fileext = ".csv")
writeLines(c("Trial;gain;SE;df", "A;1,5;0,4;38", "B;0,7;0,3;70", "C;2,1;0,8;18"), file)
compare_methods(read_studies(file, columns = c(study = "Trial", yi = "gain")))
}
