\name{tenor_countries}
\alias{tenor_countries}
\title{Estimate Several Countries Together}
\description{Runs \command{tenor countries}.}
\usage{tenor_countries(data, ...)}
\arguments{
  \item{data}{A list of files or data frames of yields, each under its country's name.}
  \item{...}{Options, by name. A vector is a list, and a data frame can stand for a file.}
}
\section{Options}{\Sexpr[stage=render,results=rd]{tenor:::options_rd("countries")}}
\value{The run, which also has the tables \code{spillovers} and \code{common}: see \code{\link{tenor_table}}.}
