# The classical estimates by meta 8, which fits with metafor, and its tests for small-study effects.
source("common.R")
suppressMessages(library(meta))

own <- list(
  unequal = data.frame(r = c(410, 55, 3, 1, 2, 4), n = c(205000, 19000, 900, 31, 44, 6100)),
  edges = data.frame(r = c(0, 4, 15, 8, 0, 19, 6, 16, 7, 12, 3, 25), n = c(11, 27, 15, 31, 9, 42, 17, 23, 7, 50, 35, 44)),
  agreeing = data.frame(r = c(10, 21), n = c(100, 190)),
  none = data.frame(r = c(0, 0, 0), n = c(20, 45, 130)),
  all = data.frame(r = c(20, 45, 130), n = c(20, 45, 130)))

pool <- function(table, level, ...) suppressWarnings(metaprop(
  table$r, table$n, level.ma = level, level.predict = level, level.hetstat = level, prediction = TRUE, ...))

describe <- function(method, fit, table) {
  back <- if (fit$sm == "PFT") function(y) metafor::transf.ipft.hm(y, list(ni = table$n)) else plogis
  common <- startsWith(method, "common")
  part <- function(name) fit[[paste0(name, if (common) ".common" else ".random")]]
  known <- function(value) if (is.na(value)) NULL else unname(value)
  random <- function(value) if (common) NULL else unname(value)
  list(
    method = method, proportion = back(part("TE")), lower = back(part("lower")), upper = back(part("upper")),
    tau2 = random(fit$tau2), predictionLower = random(back(fit$lower.predict)), predictionUpper = random(back(fit$upper.predict)),
    i2 = fit$I2, i2Lower = known(fit$lower.I2), i2Upper = known(fit$upper.I2),
    weights = I(if (method == "glmm") numeric() else 100 * part("w") / sum(part("w"))))
}

estimates <- function(table, level) {
  inverse <- function(sm, tau, ...) pool(
    table, level, method = "Inverse", sm = sm, method.tau = tau, control = list(threshold = 1e-12, maxiter = 10000, stepadj = 0.5), ...)
  fits <- list(
    "common-logit" = inverse("PLOGIT", "DL"), "dl-logit" = inverse("PLOGIT", "DL"), "reml-logit" = inverse("PLOGIT", "REML"),
    "reml-logit-hk" = inverse("PLOGIT", "REML", method.random.ci = "HK", adhoc.hakn.ci = "se"),
    "common-freeman-tukey" = inverse("PFT", "DL"), "dl-freeman-tukey" = inverse("PFT", "DL"), "reml-freeman-tukey" = inverse("PFT", "REML"))
  if (any(table$r > 0 & table$r < table$n)) {
    # meta's own GLMM has 7 quadrature points, and its I2 leaves out the studies with no events. So this row is
    # metafor's fit with 100 points, beside the I2 of the logits.
    glmm <- metafor::rma.glmm(measure = "PLO", xi = table$r, ni = table$n, level = 100 * level, nAGQ = 100)
    reach <- qt((1 + level) / 2, nrow(table) - 1) * sqrt(glmm$tau2 + glmm$se^2)
    fits$glmm <- modifyList(unclass(fits[["dl-logit"]]), list(
      TE.random = glmm$beta[1], lower.random = glmm$ci.lb, upper.random = glmm$ci.ub, tau2 = glmm$tau2,
      lower.predict = glmm$beta[1] - reach, upper.predict = glmm$beta[1] + reach))
  }
  unname(Map(describe, names(fits), fits, list(table)))
}

tests <- function(table) {
  if (nrow(table) < 10) return(list())
  fit <- pool(table, 0.95, method = "Inverse")
  lapply(c("Egger", "Peters"), function(name) {
    test <- metabias(fit, method.bias = name)
    list(test = tolower(name), statistic = unname(test$statistic), degreesOfFreedom = unname(test$df), pValue = test$pval)
  })
}

case <- function(name, level) {
  table <- if (name %in% names(own)) own[[name]] else counts(name)
  list(table = name, level = level, events = table$r, totals = table$n, estimates = estimates(table, level), tests = tests(table))
}

tables <- c("catheter-infections", "infarction-deaths", "homogeneous", "pair", "rare", "cures", "heavy", names(own))
write_values("meta", "meta", c(lapply(tables, case, 0.95), list(case("catheter-infections", 0.9))))
