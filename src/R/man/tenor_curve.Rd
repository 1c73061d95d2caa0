\name{tenor_curve}
\alias{tenor_curve}
\title{Fit Zero Curves to Bonds}
\description{Runs \command{tenor curve}.}
\usage{tenor_curve(bonds, ...)}
\arguments{
  \item{bonds}{A file, or a data frame with the columns \code{date}, \code{id}, \code{coupon} and \code{maturity}, and \code{price}, \code{dirty} or \code{yield}.}
  \item{...}{Options, by name. A vector is a list, and a data frame can stand for a file.}
}
\section{Options}{\Sexpr[stage=render,results=rd]{tenor:::options_rd("curve")}}
\value{Its results, with the tables \code{curve}, \code{curve_bands} and \code{bonds}: see \code{\link{tenor_table}}.}
