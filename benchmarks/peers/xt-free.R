# Samples xt-free's posterior in JAGS on one thread, and prints "JAGS<TAB>seconds for one effective draw": the lesser
# of mu's and tau2's, with the warm-up not timed. Usage: Rscript xt-free.R TABLE [ITERATIONS]
suppressMessages(library(rjags))
args <- commandArgs(trailingOnly = TRUE)
folder <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
studies <- read.csv(args[1])
iterations <- if (length(args) > 1) as.integer(args[2]) else 20000

data <- list(r = studies$events, n = studies$total, x = matrix(1, nrow(studies)), priorSd = 10)
logits <- qlogis((data$r + 0.5) / (data$n + 1))
start <- list(b = mean(logits), tau = 0.5, xi = c(0.1, 0.1), bulk = logits,
              .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1)
model <- jags.model(file.path(folder, "xt-free.jags"), data, start, n.adapt = 1000, quiet = TRUE)
time <- system.time(draws <- coda.samples(model, c("b", "tau2"), iterations, progress.bar = "none"))

# Effective sizes are of normal scores, as XtRem's are.
scores <- apply(draws[[1]], 2, function(values) qnorm((rank(values) - 0.375) / (iterations + 0.25)))
cat("JAGS\t", time[["elapsed"]] / min(effectiveSize(scores)), "\n", sep = "")
