# The posterior of xt-free by JAGS, from the model that the benchmark times. Each value is a posterior mean, with its Monte Carlo error.
source("common.R")
suppressMessages(library(rjags))

posterior <- function(name, r, n, dose = NULL) {
  x <- cbind(rep(1, length(r)), if (!is.null(dose)) dose - mean(dose))
  data <- list(r = r, n = n, x = x, priorSd = c(10, if (!is.null(dose)) 2.5 / sd(dose)))
  logits <- qlogis((r + 0.5) / (n + 1))
  start <- list(b = c(mean(logits), 0)[seq_len(ncol(x))], tau = 0.5, xi = c(0.1, 0.1), bulk = logits, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1)
  model <- jags.model("../../../benchmarks/peers/xt-free.jags", data, start, n.adapt = 2000, quiet = TRUE)
  nodes <- c("b", "tau2", "weight", "gap", "xi", "beta", "upper", "lower", "theta")
  draws <- lapply(jags.samples(model, nodes, 300000, thin = 10, progress.bar = "none"), function(node) matrix(node, dim(node)[1]))

  # Batch means, as JAGS's chain has a long memory that a fitted spectrum understates.
  average <- function(values) list(value = mean(values), error = sd(colMeans(matrix(values, ncol = 50))) / sqrt(50))
  below <- function(parameter, values, cuts = quantile(values, c(0.1, 0.5, 0.9), names = FALSE), exists = TRUE) {
    lapply(cuts, function(cut) list(parameter = parameter, cut = cut, share = average(values <= cut & exists)))
  }
  of_tail <- function(side, s) {
    exists <- draws$weight[s, ] > 0
    c(below(paste0(side, "Weight"), draws$weight[s, ], c(0, 0.1, 0.2)), below(paste0(side, "Gap"), draws$gap[s, ], 0.3, exists),
      below(paste0(side, "Xi"), draws$xi[s, ], 0.1, exists), below(paste0(side, "Beta"), draws$beta[s, ], 0.6, exists))
  }
  studies <- lapply(seq_along(r), function(i) list(
    events = r[i], total = n[i], dose = dose[i], tailProbability = average(draws$upper[i, ] + draws$lower[i, ]), shrunken = average(plogis(draws$theta[i, ]))))
  shares <- c(below("mu", draws$b[1, ]), below("tau2", draws$tau2[1, ]), of_tail("upper", 1), of_tail("lower", 2), if (!is.null(dose)) below("dose", draws$b[2, ]))
  list(name = name, studies = studies, shares = shares)
}

catheters <- counts("catheter-infections")
write_values("jags-xt-free", "rjags", list(
  posterior("catheters", catheters$r, catheters$n),
  posterior("one far", c(12, 20, 9, 15, 31, 60), c(250, 380, 200, 330, 570, 220)),
  posterior("all or nearly all", c(40, 25, 118, 60, 31), c(40, 25, 120, 60, 35)),
  posterior("dose", c(3, 8, 9, 41, 17, 30, 38, 0), c(120, 150, 110, 130, 100, 140, 120, 15), c(1, 2, 3, 3, 5, 6, 8, 4))
))
