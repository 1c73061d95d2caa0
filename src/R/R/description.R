tenor_describe <- function() {
  file <- system.file("java", "description.json", package = "tenor", mustWork = TRUE)
  jsonlite::read_json(file)
}

# A command's options, by their R names. The package itself names its two files.
options_of <- function(command) {
  found <- Filter(function(entry) entry$name == command, tenor_describe()$commands)[[1]]
  options <- Filter(function(option) !option$name %in% c("events", "print-to"), found$options)
  stats::setNames(options, chartr("-", "_", vapply(options, `[[`, "", "name")))
}

# The help pages call this, so that they need no list of their own.
options_rd <- function(command) {
  escape <- function(text) gsub("([\\\\%{}])", "\\\\\\1", text)
  options <- options_of(command)
  items <- vapply(names(options), function(name) {
    value <- options[[name]]$value
    sprintf(
      "\\item{\\code{%s} (%s)}{%s}",
      name, if (nzchar(value)) escape(value) else "logical", escape(options[[name]]$help)
    )
  }, "")
  paste0("\\describe{", paste(items, collapse = "\n"), "}")
}
