"""Percentile and Bayesian-bootstrap limits of xt-rem, with every refit taken over a grid. The slopes turn an error into one of probability."""
import numpy as np
import scipy

import models
from common import Case, write_values
from models import Array

REPLICATES = 20_000
PROBABILITIES = np.array([0.025, 0.975])


def bulk_fits(theta: Array, variance: Array, weights: Array) -> tuple[Array, Array]:
    """mu and tau2 for each row of logits and of weights."""
    tau2 = np.linspace(0, 1.5, 600) ** 2
    precision = 1 / (variance[:, None] + tau2)
    total, first = weights @ precision, (weights * theta) @ precision
    best = ((weights * theta**2) @ precision - first**2 / total - weights @ np.log(precision)).argmin(axis=1)
    return (first / total)[np.arange(len(best)), best], tau2[best]


def tail_fits(y: Array, weights: Array) -> tuple[Array, Array]:
    """xi and beta for each row. Given the ratio xi/beta, the best xi is the mean of ln(1 + ratio·y), moved to within its bounds."""
    best = np.full((3, len(y)), -np.inf)
    for s in np.linspace(-4.01, 8, 800):
        ratio = np.expm1(s) / y.max(axis=1)
        mean = np.average(np.log1p(ratio[:, None] * y), axis=1, weights=weights)
        xi = mean.clip(-0.5, 2)
        here = np.array([-np.log(xi / ratio) - (1 + 1 / xi) * mean, xi, xi / ratio])
        best = np.where(here[0] > best[0], here, best)
    return best[1], best[2]


def summary(target: str, values: Array, probability: float | None = None) -> Case:
    slopes = (np.quantile(values, PROBABILITIES + 0.005) - np.quantile(values, PROBABILITIES - 0.005)) / 0.01
    return dict(target=target, probability=probability, quantiles=list(np.quantile(values, PROBABILITIES)), slopes=list(slopes))


def case(name: str, u: float, method: str) -> Case:
    random = np.random.default_rng(1)
    r, n, y = models.split(name, u, "upper")
    theta, variance = models.logits(r, n)
    bulk, tail = np.ones((REPLICATES, len(r))), np.ones((REPLICATES, len(y)))
    if method == "percentile":
        (mu, tau2), (xi, beta) = bulk_fits(theta, variance, bulk[:1]), tail_fits(y[None], tail[:1])
        theta, y = random.normal(mu, np.sqrt(variance + tau2), bulk.shape), beta * models.unit_quantile(xi, random.random(tail.shape))
    else:
        bulk, tail, y = random.exponential(bulk), random.exponential(tail), y * tail
    (mu, tau2), (xi, beta) = bulk_fits(theta, variance, bulk), tail_fits(y, tail)
    return dict(table=name, threshold=u, method=method, replicates=REPLICATES, estimates=[
        summary("mu", mu), summary("tau2", tau2), summary("beta", beta), summary("tailQuantile", u + beta * models.unit_quantile(xi, 0.9), 0.9)])


if __name__ == "__main__":
    write_values("scipy-resampling", scipy, [case("heavy", 0.09, method) for method in ("percentile", "bayesian-bootstrap")])
