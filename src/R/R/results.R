tenor_open <- function(folder) {
  file <- file.path(folder, "run.json")
  # These commands write no run.json.
  plain <- intersect(c("compare", "curve"), table_names(folder))
  if (!file.exists(file) && length(plain) == 0) {
    refuse(sprintf("%s is no run folder: it has no run.json", folder))
  }
  manifest <- if (file.exists(file)) jsonlite::fromJSON(file) else list(command = plain[1])
  if (isFALSE(manifest$finished)) {
    refuse(sprintf("%s has not finished: wait for it, or use tenor_resume()", folder))
  }
  folder <- normalizePath(folder)
  brief <- file.path(folder, "brief.html")
  is_run <- manifest$command %in% c("sample", "fit", "countries")
  structure(
    list(
      folder = folder,
      command = manifest$command,
      model = manifest$options$model,
      converged = manifest$converged,
      warnings = as.character(manifest$warnings),
      model_fit = as.data.frame(manifest$model_fit),
      report = file.path(folder, "report.html"),
      brief = if (file.exists(brief)) brief
    ),
    class = c(if (is_run) "tenor_run", "tenor_results")
  )
}

tenor_table <- function(run, name) {
  folder <- if (inherits(run, "tenor_results")) run$folder else run
  if (!name %in% table_names(folder)) {
    refuse(sprintf("%s has no table %s, only %s", folder, name, toString(table_names(folder))))
  }
  # The announcements' dates stay text, since their sum is dated "all".
  dates <- switch(name, changes = c("from", "to"), announcements = NULL, c("date", "origin"))
  read_table(file.path(folder, paste0(name, ".csv")), dates = dates)
}

table_names <- function(folder) sub("[.]csv$", "", list.files(folder, "[.]csv$"))

read_table <- function(..., dates = c("date", "origin")) {
  table <- utils::read.csv(..., check.names = FALSE, encoding = "UTF-8")
  for (column in intersect(dates, names(table))) {
    table[[column]] <- as.Date(table[[column]])
  }
  table
}

summary.tenor_results <- function(object, ...) {
  held <- intersect(c("summary", "estimates", "compare", "curve"), table_names(object$folder))
  tenor_table(object, held[1])
}

print.tenor_results <- function(x, ...) {
  cat("A tenor ", x$command, " in ", x$folder, "\n", sep = "")
  print(summary(x), digits = 4, row.names = FALSE)
  invisible(x)
}

print.tenor_run <- function(x, ...) {
  kind <- if (x$command == "fit") "Fit" else "Posterior"
  cat(kind, " of the ", x$model, " model, in ", x$folder, "\n\n", sep = "")
  table <- summary(x)
  shown <- c("country", "variable", "mean", "sd", "q5", "q95", "ess_bulk", "rhat", "estimate", "se")
  print(table[intersect(shown, names(table))], digits = 4, row.names = FALSE)
  cat("\n", if (x$converged) "Converged." else "Not converged: do not rely on it.", "\n", sep = "")
  findings <- sprintf("Model fit: %s %s", x$model_fit$finding, x$model_fit$option)
  writeLines(strwrap(c(findings, sprintf("Warning: %s", x$warnings)), exdent = 2))
  invisible(x)
}

plot.tenor_run <- function(x, variable = NULL, maturity = NULL, country = NULL, ...) {
  own_table <- function(name) {
    table <- tenor_table(x, name)
    if (is.null(table$country)) {
      return(table)
    }
    if (!isTRUE(country %in% table$country)) {
      refuse(sprintf("give one of these as country: %s", toString(unique(table$country))))
    }
    table[table$country == country, ]
  }
  if (is.null(variable) && (!is.null(maturity) || "premia" %in% table_names(x$folder))) {
    premia <- own_table("premia")
    label <- if (is.null(maturity)) utils::tail(premia$maturity, 1) else maturity
    rows <- premia[premia$maturity == label, c("date", "premium", "premium_q5", "premium_q95")]
    label <- paste(label, "term premium")
  } else {
    states <- own_table("states")
    label <- if (is.null(variable)) "short_rate" else variable
    rows <- states[states$variable == label, c("date", "mean", "q5", "q95")]
  }
  if (nrow(rows) == 0) {
    refuse(sprintf("%s has no %s", x$folder, label))
  }
  frame <- list(
    x = rows[[1]], y = rows[[2]], type = "n", main = paste(label, "with its 90% band"),
    xlab = "", ylab = "", ylim = range(unlist(rows[-1]), na.rm = TRUE)
  )
  do.call(graphics::plot, utils::modifyList(frame, list(...)))
  graphics::polygon(
    c(rows[[1]], rev(rows[[1]])), c(rows[[3]], rev(rows[[4]])),
    col = grDevices::adjustcolor("#1f5f99", 0.22), border = NA
  )
  graphics::lines(rows[[1]], rows[[2]], col = "#1f5f99", lwd = 1.5)
  invisible(x)
}

# The method of posterior::as_draws.
run_as_draws <- function(x, ...) {
  count <- length(list.files(file.path(x$folder, "draws"), "^chain-[0-9]+[.]csv$"))
  if (count == 0) {
    refuse(sprintf("%s is a fit, which has no draws", x$folder))
  }
  # Stan's format fills out a triangular matrix with zeros.
  table <- summary(x)
  variables <- paste0(table$country, if (!is.null(table$country)) ".", table$variable)
  chains <- lapply(seq_len(count), function(chain) {
    file <- file.path(x$folder, "draws", sprintf("chain-%d.csv", chain))
    draws <- read_table(file, comment.char = "#", colClasses = "numeric")
    own <- grep("__$", names(draws), value = TRUE)
    cbind(draws[intersect(c("lp__", variables, own), names(draws))], .chain = chain)
  })
  posterior::as_draws_df(do.call(rbind, chains))
}
