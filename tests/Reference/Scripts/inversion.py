"""Bootstrap test inversion by brute force: the p-value at values about each limit, every maximum taken over a grid, with no use of a pivot."""
from typing import Callable

import numpy as np
import scipy
from scipy import optimize

import models
from common import Case, counts, write_values
from models import Array, maximise

REPLICATES = 20_000
PValue = Callable[[float, int], float]


def share_as_large(ratios: Array) -> float:
    """The first ratio is the observed one."""
    return np.mean(ratios >= ratios[0])


def bulk_test(name: str, target: str) -> PValue:
    theta, variance = models.logits(*counts(name))
    f, taus = models.rem(*counts(name)), np.r_[0, np.geomspace(0.02, 8, 150)]

    def deviance(data: Array, tau: Array, mu: float | None = None) -> Array:
        w = 1 / (variance[:, None] + tau**2)
        mean = data @ w / w.sum(axis=0) if mu is None else mu
        return (data**2 @ w - 2 * mean * (data @ w) + mean**2 * w.sum(axis=0) - np.log(w).sum(axis=0)).min(axis=1)

    def p_value(v: float, replicates: int) -> float:
        mu, tau = (v, maximise(lambda t: f(v, t), taus[::10])[1]) if target == "mu" else (np.average(theta, weights=1 / (variance + v)), np.sqrt(v))
        data = np.vstack([theta, mu + np.sqrt(variance + tau**2) * np.random.default_rng(1).standard_normal((replicates, len(theta)))])
        return share_as_large((deviance(data, taus, v) if target == "mu" else deviance(data, np.array([tau]))) - deviance(data, taus))
    return p_value


def tail_test(name: str, u: float, probability: float) -> PValue:
    y, shapes = models.split(name, u, "upper")[2], np.linspace(-0.5, 2, 50)

    def height(data: Array, xi: Array | float, beta: Array | float) -> Array:
        with np.errstate(invalid="ignore", divide="ignore"):
            return np.nan_to_num(-len(y) * np.log(beta) - (1 + 1 / xi) * np.log1p(xi * data / beta).sum(axis=0), nan=-np.inf)

    def free(data: Array) -> Array:
        # Given the ratio xi/beta, the best xi is the mean of ln(1 + ratio·y), moved to within its bounds.
        def at(ratio: Array) -> Array:
            xi = np.log1p(ratio * data).mean(axis=0).clip(-0.5, 2)
            return height(data, xi, xi / ratio)
        return np.max([at(np.expm1(s) / data.max(axis=0)) for s in np.linspace(-4, 12, 100)], axis=0)

    def p_value(v: float, replicates: int) -> float:
        xi = maximise(lambda shape: models.pareto(y, shape, (v - u) / models.unit_quantile(shape, probability)), models.SHAPES)[1]
        uniform = np.random.default_rng(1).random((len(y), replicates))
        data = np.c_[y, (v - u) * models.unit_quantile(xi, uniform) / models.unit_quantile(xi, probability)]
        held = np.max([height(data, shape, (v - u) / models.unit_quantile(shape, probability)) for shape in shapes], axis=0)
        return share_as_large(np.maximum(free(data), held) - held)
    return p_value


def case(name: str, target: str, side: str, inside: float, outside: float, u: float | None = None, probability: float | None = None) -> Case:
    """A short run finds where the p-value is 0.1 and 0.02, between a value that is accepted and one that is not. A long run tabulates that range."""
    p_value = bulk_test(name, target) if u is None else tail_test(name, u, probability)
    values = np.linspace(*sorted(optimize.bisect(lambda v: p_value(v, 1000) - p, inside, outside, rtol=1e-3) for p in (0.1, 0.02)), 6)
    return dict(table=name, model="rem" if u is None else "xt-rem", threshold=u, target=target, probability=probability, side=side,
                replicates=REPLICATES, values=list(values), pValues=[p_value(v, REPLICATES) for v in values])


if __name__ == "__main__":
    write_values("scipy-inversion", scipy, [
        case("catheter-infections", "tau2", "lower", 0.5, 0.01), case("catheter-infections", "tau2", "upper", 0.6, 5),
        case("homogeneous", "tau2", "upper", 1e-3, 1), case("cures", "tau2", "lower", 1, 0.05), case("cures", "tau2", "upper", 1.3, 12),
        case("cures", "mu", "lower", 2.5, 0.5), case("cures", "mu", "upper", 2.6, 5),
        case("catheter-infections", "tailQuantile", "lower", 0.18, 0.095, 0.09, 0.9),
        case("infarction-deaths", "tailQuantile", "lower", 0.33, 0.22, 0.2, 0.9), case("infarction-deaths", "tailQuantile", "upper", 0.34, 1.5, 0.2, 0.9),
        case("heavy", "tailQuantile", "upper", 0.14, 0.5, 0.09, 0.5)])
