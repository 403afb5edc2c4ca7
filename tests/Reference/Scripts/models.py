"""The four log-likelihoods and a plain search for their maxima, in SciPy, written to be plainly right and not to be fast."""
from typing import Callable

import numpy as np
from scipy import optimize, special

from common import counts

Array = np.ndarray
BulkLikelihood = Callable[[float, float], float]
SHAPES = np.linspace(-0.5, 2, 11)
IMPOSSIBLE = -1e9


def oriented(name: str, tail: str) -> tuple[Array, Array]:
    """The counts, with events and non-events swapped for a lower tail."""
    r, n = counts(name)
    return (r if tail == "upper" else n - r), n


def split(name: str, u: float, tail: str) -> tuple[Array, Array, Array]:
    """The bulk's oriented counts, and the excesses."""
    r, n = counts(name)
    y = r / n - u if tail == "upper" else u - r / n
    return oriented(name, tail)[0][y <= 0], n[y <= 0], y[y > 0]


def logits(r: Array, n: Array) -> tuple[Array, Array]:
    half = 0.5 * ((r == 0) | (r == n))
    return np.log((r + half) / (n - r + half)), 1 / (r + half) + 1 / (n - r + half)


def rem(r: Array, n: Array) -> BulkLikelihood:
    theta, variance = logits(r, n)
    return lambda mu, tau: -0.5 * np.sum(np.log(2 * np.pi * (variance + tau**2)) + (theta - mu) ** 2 / (variance + tau**2), axis=-1)


def binomial_at_logits(r: Array, n: Array, theta: Array) -> Array:
    """A row for each study and a column for each logit."""
    coefficient = special.gammaln(n + 1) - special.gammaln(r + 1) - special.gammaln(n - r + 1)
    return np.exp(coefficient[:, None] + np.outer(r, theta) - np.outer(n, np.logaddexp(0, theta)))


def bulk_nodes(mu: float, tau: float, n: Array) -> tuple[Array, Array]:
    """The trapezoid rule over the logit, with steps finer than both the normal and the narrowest binomial."""
    z = np.linspace(-8, 8, 33 + int(12 * abs(tau) * np.sqrt(n.max())))
    weights = np.exp(-z * z / 2)
    return mu + tau * z, weights / weights.sum()


def glmm(r: Array, n: Array) -> BulkLikelihood:
    def log_likelihood(mu: float, tau: float) -> float:
        theta, weights = bulk_nodes(mu, tau, n)
        return np.log(binomial_at_logits(r, n, theta) @ weights + 1e-300).sum()
    return log_likelihood


def pareto(y: Array, xi: float, beta: float) -> float:
    if xi * y.max() / beta <= -1:
        return IMPOSSIBLE
    return -len(y) * np.log(beta) - (y.sum() / beta if xi == 0 else (1 + 1 / xi) * np.log1p(xi * y / beta).sum())


def unit_quantile(xi: Array | float, probability: Array | float) -> Array:
    """The GPD's quantile at a scale of 1."""
    return -special.boxcox1p(-probability, -xi)


class Mixture:
    """xt-glmm with an upper tail, at points (mu, tau, pi, xi, ln beta)."""

    def __init__(self, r: Array, n: Array, u: float) -> None:
        self.r, self.n, self.u = r, n, u
        self.bounds = [(-8, 2), (0, 4), (0, 0.5), (-0.5, 2), (np.log(min(u, 1 - u) / 100), 0)]
        edges = np.unique(np.r_[np.geomspace(1e-4, 0.05, 8), np.linspace(0, 1, 16), 1 - np.geomspace(1e-3, 0.03, 3)])
        x, w = np.polynomial.legendre.leggauss(8)
        self.nodes, self.weights = (edges[:-1, None] + np.outer(np.diff(edges), (x + 1) / 2)).ravel(), np.outer(np.diff(edges), w / 2).ravel()

    def parts(self, point: Array) -> tuple[Array, Array]:
        """The true proportions at the nodes of the bulk and of the tail, each with its joint probability with each study's count."""
        mu, tau, pi, xi, beta = *point[:4], np.exp(point[4])
        theta, bulk = bulk_nodes(mu, tau, self.n)
        y = self.nodes * (min(1 - self.u, -beta / xi) if xi < 0 else 1 - self.u)
        tail = self.weights * np.exp(-y / beta if xi == 0 else -(1 + 1 / xi) * np.log1p(xi * y / beta))
        theta = np.r_[theta, special.logit(self.u + y)]
        return special.expit(theta), binomial_at_logits(self.r, self.n, theta) * np.r_[(1 - pi) * bulk, pi * tail / tail.sum()]

    def log_likelihood(self, point: Array) -> float:
        return np.log(self.parts(point)[1].sum(axis=1) + 1e-300).sum()

    def tail_quantile(self, point: Array, probability: float) -> float:
        xi, beta = point[3], np.exp(point[4])
        inside = 1 if xi * (1 - self.u) / beta <= -1 else -special.inv_boxcox1p(-(1 - self.u) / beta, -xi)
        return self.u + beta * unit_quantile(xi, probability * inside)


def maximise(f: Callable[[float], float], grid: Array) -> tuple[float, float]:
    """The height and place of the maximum over a grid's range: Brent's method about each peak of the grid."""
    heights = np.array([f(x) for x in grid])
    padded = np.r_[-np.inf, heights, -np.inf]
    found = [(heights.max(), grid[heights.argmax()])]
    for i in np.flatnonzero((heights > padded[:-2]) & (heights >= padded[2:]) & (heights > IMPOSSIBLE)):
        result = optimize.minimize_scalar(
            lambda x: -f(x), bounds=(grid[max(i - 1, 0)], grid[min(i + 1, len(grid) - 1)]), method="bounded", options=dict(xatol=1e-9))
        found.append((-result.fun, result.x))
    return max(found)
