\name{tenor_open}
\alias{tenor_open}
\alias{tenor_table}
\alias{summary.tenor_results}
\alias{plot.tenor_run}
\title{Read a Folder of Results}
\description{
  \code{tenor_open} opens a finished folder, and \code{tenor_table} reads one of its tables.
  \code{posterior::as_draws} takes a posterior run.

  Bad input is an error of the class \code{tenor_input_error}, and what is doubtful is a warning of
  the class \code{tenor_warning}. An interrupt leaves a run that \code{\link{tenor_resume}} finishes.
}
\usage{
tenor_open(folder)
tenor_table(run, name)
\method{summary}{tenor_results}(object, ...)
\method{plot}{tenor_run}(x, variable = NULL, maturity = NULL, country = NULL, ...)
}
\arguments{
  \item{folder}{A folder that tenor wrote.}
  \item{run, object, x}{Results, as \code{tenor_open} returns them.}
  \item{name}{A table, such as \code{"states"} or \code{"changes"}.}
  \item{country}{Whose state or premium to draw, in a run of several countries.}
  \item{variable, maturity}{The state or the premium to draw. By default it is the last maturity's
    premium if the run has premia, and otherwise the short rate.}
  \item{...}{Graphical parameters.}
}
\value{
  \code{tenor_open} returns a list with \code{folder}, \code{converged}, \code{warnings},
  \code{model_fit}, and the paths \code{report} and \code{brief}. The others return data frames.
}
