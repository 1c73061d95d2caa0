written <- function(command, operands, options) {
  tenor_open(execute(command, operands, options)$folder)
}

analysed <- function(command, run, options, table = command) {
  execute(command, list(run), options)
  tenor_table(run, table)
}

tenor_brief <- function(data, ...) written("brief", list(data), list(...))

tenor_sample <- function(data, ...) written("sample", list(data), list(...))

tenor_fit <- function(data, ...) written("fit", list(data), list(...))

tenor_curve <- function(bonds, ...) written("curve", list(bonds), list(...))

tenor_resume <- function(run, ...) written("resume", list(run), list(...))

tenor_update <- function(run, data = NULL, ...) written("update", list(run), list(data = data, ...))

tenor_countries <- function(data, ...) {
  if (is.null(names(data)) || is_table(data)) {
    refuse("each country's yields need its name, as in list(us = us, de = de)")
  }
  written("countries", as.list(data), list(...))
}

tenor_study <- function(file, ...) written("study", list(file), list(...))

tenor_backtest <- function(data, ...) written("backtest", list(data), list(...))

tenor_compare <- function(runs, ...) written("compare", several(runs), list(...))

tenor_premia <- function(run, ...) analysed("premia", run, list(...))

tenor_responses <- function(run, ...) analysed("responses", run, list(...))

tenor_forecast <- function(run, ...) {
  options <- list(...)
  analysed("forecast", run, options, if (is.null(options[["given"]])) "forecast" else "scenario")
}

tenor_diagnose <- function(paths, ...) {
  scratch <- tempfile("tenor-")
  on.exit(unlink(scratch, recursive = TRUE))
  options <- utils::modifyList(list(out = scratch), list(...))
  printed <- execute("diagnose", several(paths), options)$output
  verdict <- printed[seq(max(which(printed == "")) + 1, length(printed))]
  structure(read_table(file.path(options$out, "summary.csv")), verdict = verdict)
}

tenor_export <- function(run, ...) invisible(execute("export", list(run), list(...))$folder)

tenor_prior <- function(...) execute("prior", list(), list(...))$output

tenor_completion <- function() execute("completion", list(), list())$output

tenor_data <- function(data, ...) read_table(text = execute("data", list(data), list(...))$output)

tenor_simulate <- function(...) {
  options <- list(...)
  printed <- execute("simulate", list(), options)$output
  out <- options[["out"]]
  if (is.null(out)) read_table(text = printed) else read_table(file.path(out, "data.csv"))
}

tenor_run <- function(file, data = NULL, ...) {
  outcome <- execute("run", c(list(file), if (!is.null(data)) list(data)), list(...))
  if (is.null(outcome$folder)) outcome$output else tenor_open(outcome$folder)
}

several <- function(runs) if (inherits(runs, "tenor_results")) list(runs) else as.list(runs)
