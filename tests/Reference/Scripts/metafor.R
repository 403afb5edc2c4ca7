# rem, and the bulk of xt-rem, by metafor.
source("common.R")
suppressMessages(library(metafor))

logits <- function(table) escalc("PLO", xi = r, ni = n, data = table, add = 0.5, to = "only0")

# Fisher scoring climbs to the nearest mode, so it starts from several places and the highest is kept.
fit <- function(data, method, ...) {
  fits <- lapply(c(0, 0.05, 0.5, 3), function(start) suppressWarnings(rma(
    yi, vi, data = data, method = method, ..., control = list(tau2.init = start, threshold = 1e-12, maxiter = 5000, stepadj = 0.5))))
  fits[[which.max(vapply(fits, function(one) as.numeric(logLik(one)), 0))]]
}

describe <- function(name, method, level = 0.95, threshold = NULL, tail = "upper") {
  table <- counts(name)
  if (!is.null(threshold)) table <- table[if (tail == "upper") table$r / table$n <= threshold else table$r / table$n >= threshold, ]
  data <- logits(table)
  z <- fit(data, method, level = 100 * level)
  adhoc <- fit(data, method, level = 100 * level, test = "adhoc")
  # test = "t" keeps the usual standard error and takes t(K - 1).
  prediction <- predict(fit(data, method, level = 100 * level, test = "t"), transf = plogis)
  q_profile <- confint(z, control = list(tol = 1e-13, tau2.max = 1e5))$random["tau^2", ]
  list(
    table = name, estimator = method, level = level, threshold = threshold, tail = tail,
    mu = z$b[1], tau2 = z$tau2, standardError = z$se, logLikelihood = if (method == "ML") as.numeric(logLik(z)), aic = if (method == "ML") AIC(z),
    q = z$QE, pValue = z$QEp, i2 = z$I2 / 100, prediction = c(prediction$pi.lb, prediction$pi.ub),
    wald = c(z$ci.lb, z$ci.ub), hartungKnapp = c(adhoc$ci.lb, adhoc$ci.ub), qProfile = unname(q_profile[c("ci.lb", "ci.ub")]),
    shrunken = plogis(blup(z)$pred))
}

cases <- list()
for (method in c("ML", "REML", "DL")) {
  cases <- c(cases, lapply(c("catheter-infections", "infarction-deaths", names(made_up)), describe, method), list(
    describe("catheter-infections", method, level = 0.8),
    describe("infarction-deaths", method, level = 0.999),
    describe("catheter-infections", method, threshold = 0.09),
    describe("infarction-deaths", method, threshold = 0.2),
    describe("heavy", method, threshold = 0.09),
    describe("cures", method, threshold = 0.85, tail = "lower")))
}
write_values("metafor", "metafor", cases)

# Study i goes to group i mod the number of groups. Each group has its own tau2; a fixed-effects model then compares their means.
between <- function(name, groups, method) {
  data <- logits(counts(name))
  fits <- lapply(split(data, (seq_len(nrow(data)) - 1) %% groups), fit, method)
  test <- rma(sapply(fits, coef), sei = sapply(fits, function(one) one$se), mods = ~ factor(seq_len(groups)), method = "FE")
  list(table = name, groups = groups, estimator = method, q = test$QM, pValue = test$QMp)
}
write_values("metafor-groups", "metafor", list(
  between("catheter-infections", 2, "ML"), between("infarction-deaths", 3, "REML"), between("heavy", 5, "DL"), between("mixture", 4, "ML")))

omitted <- function(name) {
  data <- logits(counts(name))
  fits <- lapply(seq_len(nrow(data)), function(i) fit(data[-i, ], "ML"))
  list(table = name, mu = sapply(fits, function(one) one$b[1]), tau2 = sapply(fits, function(one) one$tau2))
}
write_values("metafor-omitted", "metafor", lapply(c("catheter-infections", "cures"), omitted))
