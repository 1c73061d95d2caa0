bad_input <- 2
not_converged <- 3
poll_milliseconds <- 100
needs_java <- paste(
  "tenor needs Java 17 or later: install a Java runtime, such as default-jre-headless or",
  "Temurin, and put java on the PATH or set JAVA_HOME."
)

refuse <- function(message, class = "tenor_input_error", ...) {
  stop(errorCondition(message, ..., class = c(class, "tenor_error")))
}

# Runs a command to its end, and returns what it printed and its folder. Its warnings become R's.
execute <- function(command, operands, options) {
  scratch <- tempfile("tenor-")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  files <- file.path(scratch, c("events", "printed", "log"))
  file.create(files)
  words <- command_line(command, operands, options, scratch)
  process <- processx::process$new(
    java_program(),
    c(java_arguments(), command, paste0(c("--events=", "--print-to="), files[1:2]), words),
    stdout = files[3], stderr = "2>&1", env = utf8_environment()
  )
  heard <- follow(process, files[1], isTRUE(options$quiet))
  for (text in heard$warnings) {
    warning(warningCondition(text, class = "tenor_warning"))
  }
  if (process$get_exit_status() != 0) {
    complaints <- readLines(files[3], encoding = "UTF-8", warn = FALSE)
    fail(process$get_exit_status(), heard$error, complaints, c(list(heard$folder), operands))
  }
  list(output = readLines(files[2], encoding = "UTF-8"), folder = heard$folder)
}

fail <- function(status, error, complaints, places) {
  if (any(grepl("UnsupportedClassVersionError", complaints, fixed = TRUE))) {
    refuse(needs_java, NULL)
  }
  last <- sub("^tenor: ", "", utils::tail(complaints, 1))
  cause <- c(error, last, paste("Java ended with status", status))[1]
  if (status == not_converged) {
    refuse(cause, "tenor_not_converged", folder = unconverged(places))
  }
  refuse(cause, if (status == bad_input) "tenor_input_error")
}

# The run at fault: the one that the command made, or else one that it was given.
unconverged <- function(places) {
  for (place in places) {
    folder <- if (inherits(place, "tenor_results")) place$folder else place
    file <- if (is.character(folder)) file.path(folder[1], "run.json") else ""
    if (file.exists(file) && isFALSE(jsonlite::read_json(file)$converged)) {
      return(normalizePath(folder))
    }
  }
  NULL
}

follow <- function(process, events, quiet) {
  connection <- file(events, "r", blocking = FALSE)
  heard <- list(quiet = quiet)
  on.exit({
    close(connection)
    end_bar(heard)
    wind_down(process, heard$folder)
  })
  repeat {
    process$wait(poll_milliseconds)
    running <- process$is_alive()
    for (line in readLines(connection, encoding = "UTF-8")) {
      heard <- hear(jsonlite::parse_json(line), heard)
    }
    if (!running) {
      return(heard)
    }
  }
}

# After an interrupt: Java saves its chains when it is asked to end.
wind_down <- function(process, folder) {
  if (process$is_alive()) {
    process$signal(tools::SIGTERM)
    process$wait()
    if (!is.null(folder) && file.exists(file.path(folder, "run.json"))) {
      message("Stopped. Go on with tenor_resume(", deparse(folder), ")")
    }
  }
}

hear <- function(event, heard) {
  if (event$event == "folder") {
    heard$folder <- event$path
  } else if (event$event == "error") {
    heard$error <- event$message
  } else if (event$event == "warning") {
    heard$warnings <- c(heard$warnings, event$message)
  } else if (!heard$quiet) {
    heard <- show_event(event, heard)
  }
  heard
}

show_event <- function(event, heard) {
  if (event$event == "notice") {
    heard <- end_bar(heard)
    message(event$message)
  } else if (event$event == "progress" && interactive()) {
    filled <- strrep("#", 30 * event$done / max(1, event$total))
    cat(sprintf("\r%-28s [%-30s]", event$task, filled), file = stderr())
    heard$bar <- TRUE
  }
  heard
}

end_bar <- function(heard) {
  if (isTRUE(heard$bar)) {
    cat("\r", strrep(" ", 62), "\r", sep = "", file = stderr())
  }
  heard$bar <- FALSE
  heard
}

java_program <- function() {
  home <- Sys.getenv("JAVA_HOME")
  found <- c(if (nzchar(home)) file.path(home, "bin", c("java", "java.exe")), Sys.which("java"))
  found <- found[file.exists(found)]
  if (length(found) == 0) {
    refuse(needs_java, NULL)
  }
  found[[1]]
}

java_arguments <- function() {
  own <- scan(text = Sys.getenv("JAVA_OPTS"), what = "", quiet = TRUE)
  jar <- system.file("java", "tenor.jar", package = "tenor", mustWork = TRUE)
  c("-XX:FreqInlineSize=100", "-Xmn32m", "-XX:-UsePerfData", own, "-jar", jar)
}

# Under the C locale, Java cannot name a file with an accent.
utf8_environment <- function() {
  given <- Sys.getenv(c("LC_ALL", "LC_CTYPE", "LANG"))
  variables <- unclass(Sys.getenv())
  if (c(given[nzchar(given)], "C")[[1]] %in% c("C", "POSIX")) {
    variables[["LC_ALL"]] <- "C.UTF-8"
  }
  variables
}
