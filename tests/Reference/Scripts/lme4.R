# glmm by lme4, with 100 points of adaptive Gauss-Hermite quadrature.
source("common.R")
suppressMessages(library(lme4))

describe <- function(name) {
  table <- counts(name)
  table$study <- factor(seq_len(nrow(table)))
  control <- glmerControl(optimizer = "bobyqa", tolPwrss = 1e-10, optCtrl = list(rhoend = 1e-10))
  fit <- suppressMessages(glmer(cbind(r, n - r) ~ 1 + (1 | study), table, binomial, control, nAGQ = 100))
  # With quadrature, lme4 measures the log-likelihood from that of the saturated model.
  saturated <- sum(dbinom(table$r, table$n, table$r / table$n, log = TRUE))
  list(
    table = name, mu = unname(fixef(fit)), tau2 = VarCorr(fit)$study[1], standardError = sqrt(vcov(fit)[1]),
    logLikelihood = as.numeric(logLik(fit)) + saturated)
}

write_values("lme4", "lme4", lapply(c("catheter-infections", "infarction-deaths", "homogeneous", "pair", "rare", "cures", "heavy", "mixture"), describe))
