# Meta-regressions by metafor, lme4 and splines, and xt-glmm's by plain quadrature, on one made-up table.
source("common.R")
suppressMessages({ library(metafor); library(lme4); library(splines) })

table <- data.frame(
  r = c(22, 33, 12, 0, 41, 9, 15, 58, 6, 19, 3, 27, 8, 96, 11, 14, 5, 30, 2, 64, 7, 13, 4, 10),
  n = c(190, 215, 140, 35, 260, 180, 120, 610, 150, 330, 90, 240, 210, 250, 300, 170, 160, 420, 110, 200, 260, 190, 230, 380),
  year = c(1988, 1985, 1991, 2012, 1986, 1999, 1993, 1995, 2004, 2001, 2008, 1990, 2006, 1997, 2010, 1996, 2014, 1998, 2016, 2009, 2018, 2002, 2020, 2015),
  region = factor(rep(c("Europe", "Asia", "Africa"), 8), levels = c("Europe", "Asia", "Africa")))
table$study <- factor(seq_len(nrow(table)))
table <- escalc("PLO", xi = r, ni = n, data = table)
at <- c(2005, 1, 0)
write_values("regression-table", "base", lapply(seq_len(nrow(table)), function(i)
  list(events = table$r[i], total = table$n[i], year = table$year[i], region = as.character(table$region[i]))))

exact <- list(threshold = 1e-12, maxiter = 1000, tol = 1e-12)
ratio <- function(full, reduced) 2 * as.numeric(logLik(full) - logLik(reduced))

normal <- function(method, threshold) {
  bulk <- table[table$r / table$n <= threshold, ]
  regress <- function(mods, how = method, ...) rma(yi, vi, mods = mods, data = bulk, method = how, control = exact, ...)
  fit <- regress(~ year + region)
  adjusted <- regress(~ year + region, test = "adhoc")
  pooled <- predict(fit, newmods = at)
  limits <- confint(fit, type = "QP", control = exact)$random
  full <- regress(~ year + region, "ML")
  list(
    method = method, threshold = threshold, coefficients = unname(coef(fit)), errors = fit$se,
    hartungKnappLower = adjusted$ci.lb, tau2 = fit$tau2, tau2Upper = limits[1, 3], q = fit$QE, i2 = fit$I2 / 100,
    explained = max(0, 1 - fit$tau2 / regress(~ 1)$tau2), mu = pooled$pred, muError = pooled$se,
    predictionUpper = plogis(predict(regress(~ year + region, test = "t"), newmods = at)$pi.ub),
    shrunken = plogis(blup(fit)$pred),
    ratios = c(ratio(full, regress(~ region, "ML")), ratio(full, regress(~ year, "ML"))))
}
write_values("metafor-regression", "metafor", list(normal("ML", 1), normal("REML", 1), normal("DL", 1), normal("ML", 0.25)))

# Years are centred for lme4's optimiser, and the intercept is moved back afterwards.
table$since <- (table$year - 2000) / 10
control <- glmerControl(optimizer = "bobyqa", tolPwrss = 1e-10, optCtrl = list(rhoend = 1e-10))
mixed <- function(terms) suppressMessages(glmer(reformulate(c(terms, "(1 | study)"), "cbind(r, n - r)"), table, binomial, control, nAGQ = 50))
fit <- mixed(c("since", "region"))
back <- rbind(c(1, -200, 0, 0), c(0, 0.1, 0, 0), c(0, 0, 1, 0), c(0, 0, 0, 1))
slope_limit <- function(side) {
  loss <- function(b) { table$held <<- b * table$since; ratio(fit, mixed(c("offset(held)", "region"))) - qchisq(0.95, 1) }
  uniroot(loss, sort(fixef(fit)[2] + side * c(0.1, 0.8)), tol = 1e-8)$root / 10
}
curved <- mixed("ns(year, df = 3)")
write_values("lme4-regression", "lme4", list(list(
  coefficients = drop(back %*% fixef(fit)), errors = sqrt(diag(back %*% as.matrix(vcov(fit)) %*% t(back))),
  tau2 = VarCorr(fit)$study[1], ratios = c(ratio(fit, mixed("region")), ratio(fit, mixed("since"))),
  slopeLimits = c(slope_limit(-1), slope_limit(1)), spline = unname(fixef(curved)))))

places <- c(1970, 1985, 1993.5, 2001, 2020, 2031)
write_values("splines", "splines", lapply(c(2, 3, 6), function(df)
  list(degreesOfFreedom = df, places = places, basis = matrix(predict(ns(table$year, df = df), places), length(places)))))

# xt-glmm with its tail above 25%: midpoint rules in the bulk's normal score and the truncated tail's probability.
u <- 0.25
z <- seq(-8, 8, by = 0.05)
grid <- (seq_len(4000) - 0.5) / 4000
log_likelihood <- function(p) {
  bulk <- dbinom(table$r, table$n, plogis(outer(p[1] + p[2] * table$since, p[3] * z, "+"))) %*% (dnorm(z) * 0.05)
  beta <- exp(p[6])
  whole <- 1 - max(1 + p[5] * (1 - u) / beta, 0)^(-1 / p[5])
  excess <- beta * ((1 - grid * whole)^(-p[5]) - 1) / p[5]
  tail <- vapply(seq_len(nrow(table)), function(i) mean(dbinom(table$r[i], table$n[i], u + excess)), 0)
  sum(log((1 - p[4]) * bulk + p[4] * tail))
}
best <- optim(c(-2.7, -0.5, 0.1, 0.1, -0.3, -2), log_likelihood, method = "L-BFGS-B", control = list(fnscale = -1, factr = 1e3),
  lower = c(-6, -2, 0, 1e-4, -0.5, -6), upper = c(0, 2, 2, 0.5, 2, 0))
write_values("mixture-regression", "stats", list(list(
  threshold = u, logLikelihood = best$value, slope = best$par[2] / 10, tau2 = best$par[3]^2, tailWeight = best$par[4])))
