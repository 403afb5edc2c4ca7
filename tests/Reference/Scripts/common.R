# The tables, and the writing of values, for the R scripts. Run them from this folder.
suppressMessages(library(jsonlite))

made_up <- fromJSON("../Values/tables.json")

counts <- function(name) {
  if (name %in% names(made_up)) return(data.frame(r = made_up[[name]]$events, n = made_up[[name]]$totals))
  file <- read.csv(sprintf("../../../examples/%s.csv", name))
  data.frame(r = file$events, n = file$total)
}

# One case a line, so that a changed value shows in a diff.
write_values <- function(name, package, cases) {
  lines <- vapply(cases, function(case) as.character(toJSON(case, auto_unbox = TRUE, digits = I(15), null = "null")), "")
  source <- paste(package, packageDescription(package)$Version)
  writeLines(c(sprintf('{"source": "%s", "cases": [', source), paste(lines, collapse = ",\n"), "]}"), sprintf("../Values/%s.json", name))
}
