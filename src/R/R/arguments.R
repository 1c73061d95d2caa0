# R's values as the words of a command line. Tables are written into the scratch folder.
command_line <- function(command, operands, options, scratch) {
  known <- options_of(command)
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("each option needs its name, as in model = \"gaussian\"")
  }
  for (name in setdiff(names(options), names(known))) {
    refuse(sprintf("unknown option %s for %s; see ?tenor_%s", name, command, command))
  }
  words <- Map(option_word, known[names(options)], options, scratch)
  operands <- vapply(operands, word, "", name = "yields", scratch = scratch)
  if (command == "countries") {
    operands <- paste0(names(operands), "=", operands)
  }
  c(unlist(words, use.names = FALSE), "--", unname(operands))
}

option_word <- function(option, value, scratch) {
  flag <- paste0("--", option$name)
  if (is.null(value) || !nzchar(option$value)) {
    return(if (isTRUE(value)) flag)
  }
  items <- if (is_table(value) || inherits(value, "tenor_results")) list(value) else as.list(value)
  labels <- if (is.null(names(items))) rep(option$name, length(items)) else names(items)
  words <- unlist(Map(word, items, labels, scratch), use.names = FALSE)
  if (startsWith(option$value, "FILE,")) {
    words <- vapply(words, without_commas, "", scratch = scratch)
  } else if (grepl(":", option$value, fixed = TRUE)) {
    words <- paste(words, collapse = ":")
  } else if (!is.null(names(items))) {
    words <- paste0(labels, "=", words)
  }
  paste0(flag, "=", paste(words, collapse = ","))
}

word <- function(value, name, scratch) {
  if (is_table(value)) {
    write_table(value, name, scratch)
  } else if (inherits(value, "tenor_results")) {
    value$folder
  } else if (length(value) != 1) {
    refuse("expected one file, or a data frame, an xts or a ts")
  } else {
    path.expand(as_text(value))
  }
}

is_table <- function(value) {
  is.data.frame(value) || is.matrix(value) || inherits(value, c("ts", "zoo"))
}

# Numbers keep every digit, and have a point whatever the locale.
as_text <- function(values) {
  if (inherits(values, c("Date", "POSIXt"))) {
    return(format(values, "%Y-%m-%d"))
  }
  if (!is.numeric(values)) {
    return(as.character(values))
  }
  text <- sprintf("%.15g", values)
  rounded <- !is.na(values) & suppressWarnings(as.numeric(text)) != values
  text[rounded] <- sprintf("%.17g", values[rounded])
  replace(text, is.na(values), NA)
}

write_table <- function(value, name, scratch) {
  frame <- dated_frame(value, name)
  frame[] <- lapply(frame, as_text)
  file <- scratch_file(scratch, paste0(name, ".csv"))
  utils::write.csv(frame, file, row.names = FALSE, na = "", fileEncoding = "UTF-8")
  file
}

dated_frame <- function(value, name) {
  if (is.data.frame(value) && !is.character(attr(value, "row.names"))) {
    return(as.data.frame(value, check.names = FALSE))
  }
  dates <- if (inherits(value, "zoo")) {
    index <- stats::time(value)
    if (inherits(index, c("yearmon", "yearqtr"))) period_ends(index) else index
  } else if (stats::is.ts(value)) {
    period_ends(stats::time(value))
  } else {
    rownames(value)
  }
  if (is.null(dates)) {
    refuse("a matrix needs dates as its row names")
  }
  columns <- if (is.data.frame(value)) value else matrix(as.numeric(value), nrow = NROW(value))
  colnames(columns) <- if (is.null(colnames(value))) rep(name, NCOL(value)) else colnames(value)
  data.frame(date = dates, columns, check.names = FALSE, row.names = NULL)
}

period_ends <- function(times) {
  per_year <- if (stats::is.ts(times)) {
    stats::frequency(times)
  } else if (inherits(times, "yearqtr")) {
    4
  } else {
    12
  }
  if (12 %% per_year != 0) {
    refuse("a ts must be monthly or quarterly: give other dates in a data frame or an xts")
  }
  following <- round(12 * as.numeric(times)) + 12 / per_year
  as.Date(sprintf("%d-%02d-01", following %/% 12, following %% 12 + 1)) - 1
}

# Commas part the files of a list, so a file with one in its path is copied.
without_commas <- function(file, scratch) {
  if (!grepl(",", file, fixed = TRUE) || !file.exists(file)) {
    return(file)
  }
  copy <- scratch_file(scratch, chartr(",", "_", basename(file)))
  file.copy(file, copy)
  copy
}

scratch_file <- function(scratch, name) {
  folder <- tempfile(tmpdir = scratch)
  dir.create(folder)
  file.path(folder, name)
}
