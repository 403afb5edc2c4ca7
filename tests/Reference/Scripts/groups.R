# The tests between groups: one τ² by metafor and lme4, and xt-glmm's likelihood ratio by plain quadrature.
source("common.R")
suppressMessages({ library(metafor); library(lme4) })

table <- data.frame(
  r = c(9, 21, 4, 15, 30, 7, 26, 12, 44, 18, 70, 3, 11, 6, 25, 19),
  n = c(210, 260, 150, 400, 310, 95, 230, 180, 290, 330, 200, 140, 360, 90, 420, 120),
  group = factor(rep(c("a", "b", "c", "lone"), c(6, 5, 4, 1))))
table$study <- factor(seq_len(nrow(table)))
table <- escalc("PLO", xi = r, ni = n, data = table)
write_values("groups-table", "base", lapply(split(table, table$group), function(part)
  list(name = as.character(part$group[1]), events = I(part$r), totals = I(part$n))))

exact <- list(threshold = 1e-12, maxiter = 1000, tol = 1e-12)
ratio <- function(full, reduced) 2 * as.numeric(logLik(full) - logLik(reduced))

normal <- function(model, method, threshold) {
  bulk <- table[table$r / table$n <= threshold, ]
  regress <- function(mods, how) rma(yi, vi, mods = mods, data = bulk, method = how, control = exact)
  fit <- regress(~ 0 + group, method)
  list(model = model, method = method, threshold = threshold, mu = unname(coef(fit)), errors = fit$se, tau2 = fit$tau2,
    q = regress(~ group, method)$QM, ratio = ratio(regress(~ group, "ML"), regress(~ 1, "ML")))
}

control <- glmerControl(optimizer = "bobyqa", tolPwrss = 1e-10, optCtrl = list(rhoend = 1e-10))
mixed <- function(terms) glmer(reformulate(c(terms, "(1 | study)"), "cbind(r, n - r)"), table, binomial, control, nAGQ = 50)
fit <- mixed("0 + group")
errors <- unname(sqrt(diag(as.matrix(vcov(fit)))))
counted <- list(model = "glmm", method = "ML", threshold = 0.25, mu = unname(fixef(fit)), errors = errors,
  tau2 = VarCorr(fit)$study[1], q = rma(fixef(fit), sei = errors, method = "EE")$QE, ratio = ratio(fit, mixed("1")))
write_values("common-tau", "metafor", list(normal("rem", "ML", 0.75), normal("rem", "REML", 0.75),
  normal("rem", "DL", 0.75), normal("xt-rem", "ML", 0.25), counted))

# The bootstrap p-values of rem by brute force, with the logits drawn as the model states.
set.seed(1)
replicates <- 20000
log_likelihood <- function(y, v, tau2, mu) sum(dnorm(y, mu, sqrt(v + tau2), log = TRUE))
weighted <- function(y, v, tau2) weighted.mean(y, 1 / (v + tau2))
best_tau2 <- function(f) { inner <- optimize(f, c(0, 8), maximum = TRUE, tol = 1e-7); if (f(0) >= inner$objective) 0 else inner$maximum }
parts <- split(table, table$group)[1:3]
q_between <- function(logits) {
  fits <- mapply(function(y, part) {
    tau2 <- best_tau2(function(t) log_likelihood(y, part$vi, t, weighted(y, part$vi, t)))
    c(weighted(y, part$vi, tau2), sum(1 / (part$vi + tau2)))
  }, logits, parts)
  sum(fits[2, ] * (fits[1, ] - weighted.mean(fits[1, ], fits[2, ]))^2)
}
held <- function(part, mu) best_tau2(function(t) log_likelihood(part$yi, part$vi, t, mu))
common <- optimize(function(mu) sum(sapply(parts, function(part) log_likelihood(part$yi, part$vi, held(part, mu), mu))),
  c(-3.5, -1.5), maximum = TRUE, tol = 1e-7)$maximum
spreads <- lapply(parts, function(part) sqrt(part$vi + held(part, common)))
observed <- q_between(lapply(parts, function(part) as.numeric(part$yi)))
drawn <- replicate(replicates, q_between(lapply(spreads, function(spread) rnorm(length(spread), common, spread))))
write_values("group-bootstrap", "stats", list(list(q = observed, replicates = replicates, pValue = mean(drawn >= observed))))

# xt-glmm with its tail above 12%, with all but μ free in each group: a grid, then a climb from its best points.
u <- 0.12
z <- seq(-8, 8, by = 0.05)
grid <- (seq_len(1000) - 0.5) / 1000
bulk_of <- function(part, mu, tau) drop(dbinom(part$r, part$n, plogis(matrix(mu + tau * z, nrow(part), length(z), TRUE))) %*% dnorm(z)) * 0.05
tail_of <- function(part, xi, log_beta) {
  beta <- exp(log_beta)
  whole <- 1 - max(1 + xi * (1 - u) / beta, 0)^(-1 / xi)
  excess <- beta * ((1 - grid * whole)^(-xi) - 1) / xi
  rowMeans(matrix(dbinom(part$r, part$n, rep(u + excess, each = nrow(part))), nrow(part)))
}
least_log_beta <- log(u / 100)
tails <- expand.grid(xi = c(-0.5, 0.3, 2), log_beta = seq(least_log_beta, 0, length.out = 9))
best_of <- function(part, mus, free) {
  height <- function(p) sum(log((1 - p[3]) * bulk_of(part, p[1], p[2]) + p[3] * tail_of(part, p[4], p[5]) + 1e-300))
  columns <- mapply(function(xi, log_beta) tail_of(part, xi, log_beta), tails$xi, tails$log_beta)
  bulks <- expand.grid(mu = mus, tau = c(0.01, 0.2, 0.4, 0.7, 1.1), share = c(0.01, 0.2, 0.5))
  starts <- t(apply(bulks, 1, function(b) {
    heights <- colSums(matrix(log((1 - b[3]) * bulk_of(part, b[1], b[2]) + b[3] * columns), nrow(part)))
    c(b, unlist(tails[which.max(heights), ]), max(heights))
  }))
  climb <- function(start) {
    whole <- function(p) if (free) p else c(start[1], p)
    kept <- if (free) 1:5 else 2:5
    optim(start[kept], function(p) height(whole(p)), method = "L-BFGS-B", control = list(fnscale = -1, factr = 1e5),
      lower = c(-8, 0, 0, -0.5, least_log_beta)[kept], upper = c(1, 2, 0.5, 2, 0)[kept])$value
  }
  max(apply(starts[order(-starts[, 6])[1:4], ], 1, climb))
}
parts <- split(table, table$group)
free <- sum(sapply(parts, best_of, mus = seq(-3.6, -1.6, by = 0.1), free = TRUE))
summed <- function(mu) sum(sapply(parts, best_of, mus = mu, free = FALSE))
places <- seq(-3.4, -2, by = 0.1)
top <- places[which.max(sapply(places, summed))]
shared <- optimize(summed, top + c(-0.1, 0.1), maximum = TRUE, tol = 1e-3)$objective
write_values("mixture-groups", "stats", list(list(threshold = u, ratio = 2 * (free - shared))))
