# The generalized Pareto distribution and its fit, by evd.
source("common.R")
suppressMessages(library(evd))

grid <- expand.grid(xi = c(-0.5, -0.14, 0, 0.15, 0.6, 2), beta = c(0.0096, 0.05, 1), probability = c(0.01, 0.5, 0.9, 0.999))
write_values("evd-distribution", "evd", lapply(split(grid, seq_len(nrow(grid))), function(at) {
  y <- qgpd(at$probability, 0, at$beta, at$xi)
  c(at, list(quantile = y, density = dgpd(y, 0, at$beta, at$xi), cdf = pgpd(y, 0, at$beta, at$xi)))
}))

# evd has no bounds on the shape, so its free fit competes with its fits at the two bounds. Excesses are scaled to a mean of 1 for optim.
describe <- function(name, threshold, tail = "upper", bounds = c(-0.5, 2)) {
  table <- counts(name)
  sign <- if (tail == "upper") 1 else -1
  y <- Filter(function(excess) excess > 0, sign * (table$r / table$n - threshold))
  unit <- mean(y)
  climb <- function(...) suppressWarnings(fpot(y / unit, 0, std.err = FALSE, ..., control = list(reltol = 1e-15, maxit = 5000)))
  fits <- c(
    list(climb(start = list(scale = 1, shape = 0.1), method = "Nelder-Mead")),
    lapply(bounds, function(xi) climb(start = list(scale = 1), shape = xi, method = "Brent", lower = max(1e-6, -xi * max(y) / unit), upper = 20)))
  fits <- Filter(function(one) one$param["shape"] >= bounds[1] && one$param["shape"] <= bounds[2], fits)
  best <- fits[[which.min(sapply(fits, deviance))]]
  xi <- unname(best$param["shape"])
  beta <- unname(best$param["scale"]) * unit
  list(
    table = name, threshold = threshold, tail = tail, bounds = bounds, count = length(y), xi = xi, beta = beta,
    logLikelihood = sum(dgpd(y, 0, beta, xi, log = TRUE)), quantile90 = threshold + sign * qgpd(0.9, 0, beta, xi))
}

write_values("evd-fits", "evd", list(
  describe("catheter-infections", 0.09), describe("catheter-infections", 0.15), describe("catheter-infections", 0.04), describe("catheter-infections", 0.025),
  describe("infarction-deaths", 0.2), describe("infarction-deaths", 0.11), describe("infarction-deaths", 0.12, "lower"),
  describe("heavy", 0.09), describe("heavy", 0.04), describe("heavy", 0.09, bounds = c(0.5, 1)), describe("heavy", 0.04, bounds = c(-0.2, 0.1)),
  describe("cures", 0.85, "lower"), describe("cures", 0.975, "lower"), describe("registries", 0.04), describe("rare", 0.005)))
