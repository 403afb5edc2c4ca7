# Times the R peers on a table, and prints "name<TAB>seconds" for each. Usage: Rscript peers.R TABLE THRESHOLD
suppressMessages({ library(metafor); library(evd); library(lme4) })
args <- commandArgs(trailingOnly = TRUE)
studies <- read.csv(args[1])
threshold <- as.numeric(args[2])
observed <- studies$events / studies$total
bulk <- studies[observed <= threshold, ]

report <- function(name, calls, work) {
  work()
  batches <- replicate(5, system.time(for (i in seq_len(calls)) work())[["elapsed"]])
  cat(name, "\t", median(batches) / calls, "\n", sep = "")
}

fit_bulk <- function() rma(measure = "PLO", xi = bulk$events, ni = bulk$total, method = "ML")
report("metafor + evd", 40, function() { fit_bulk(); suppressWarnings(fpot(observed, threshold, std.err = FALSE)) })
counts <- cbind(events, total - events) ~ 1 + (1 | study)
report("glmer, 9 points", 8, function() glmer(counts, studies, binomial, nAGQ = 9))
fitted <- fit_bulk()
report("metafor's profile of τ²", 4, function() confint(fitted, type = "PL"))
