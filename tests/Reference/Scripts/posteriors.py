"""Posterior quantiles and the posterior predictive distribution of rem, glmm and xt-rem, by sums over fine rectangular grids."""
from typing import Callable

import numpy as np
import scipy
from scipy import optimize, special, stats

import models
from common import Case, write_values
from models import Array

PROBABILITIES = np.array([0.025, 0.5, 0.975])
DEFAULT: Case = dict(mu=[0, 10], tauScale=1, tailWeight=[1, 3], xi=[0, 0.5], logBeta=None)
REPLACED: Case = dict(mu=[-2, 0.4], tauScale=0.25, tailWeight=[2, 10], xi=[0.4, 0.2], logBeta=[-2, 0.5])


class Grid:
    """A posterior on equal cells: a row for each value of its first parameter, and a column for each of its second."""

    def __init__(self, rows: Array, columns: Array, log_density: Array) -> None:
        weights = np.exp(log_density - log_density.max())
        self.rows, self.columns, self.weights = rows, columns, weights / weights.sum()
        assert self.weights[:, [0, -1]].sum() < 1e-8, "The grid is too narrow."

    def first(self) -> Callable[[float], float]:
        return distribution(self.rows, self.weights.sum(axis=1))

    def second(self, shifts: Array | float = 0) -> Callable[[float], float]:
        """The distribution function of the second parameter plus a function of the first."""
        parts = [distribution(self.columns + shift, row) for shift, row in zip(shifts + 0 * self.rows, self.weights) if row.sum() > 1e-12]
        return lambda x: sum(part(x) for part in parts)

    def mean(self, of: Callable[[Array, Array], Array]) -> float:
        i, j = np.nonzero(self.weights > 1e-13)
        return self.weights[i, j] @ of(self.rows[i], self.columns[j])


def distribution(centres: Array, masses: Array) -> Callable[[float], float]:
    half = (centres[1] - centres[0]) / 2
    edges, cumulative = np.r_[centres[0] - half, centres + half], np.r_[0, np.cumsum(masses)]
    return lambda x: np.interp(x, edges, cumulative)


def midpoints(low: float, high: float, count: int) -> Array:
    return low + (np.arange(count) + 0.5) * (high - low) / count


def bulk_grid(model: str, r: Array, n: Array, sign: int, priors: Case) -> Grid:
    """Over tau and the oriented mu. A coarse pass finds how far tau reaches."""
    step, size = 0.004, 2**14
    theta = (np.arange(size) - size / 2) * step
    near = abs(theta + 2) < 18

    # For glmm, integrating over a study's logit is a convolution of its binomial likelihood with the normal density.
    spectrum, frequency = np.fft.rfft(models.binomial_at_logits(r, n, theta)), 2 * np.pi * np.fft.rfftfreq(size, step)

    def row(tau: float) -> Array:
        if model != "glmm":
            return models.rem(r, n)(theta[near, None], tau)
        return np.log(np.fft.irfft(spectrum * np.exp(-0.5 * (tau * frequency) ** 2))[:, near].clip(1e-300)).sum(axis=0)

    def over(taus: Array) -> Grid:
        prior = stats.norm.logpdf(sign * theta[near], *priors["mu"]) + stats.norm.logpdf(taus, 0, priors["tauScale"])[:, None]
        return Grid(taus, theta[near], np.array([row(tau) for tau in taus]) + prior)

    coarse = over(midpoints(0, 8, 40))
    return over(midpoints(0, coarse.rows[coarse.weights.sum(axis=1) > 1e-8].max() + 0.2, 500))


def tail_grid(y: Array, u: float, priors: Case) -> Grid:
    """Over xi and ln beta."""
    mean, deviation = priors["logBeta"] or (np.log(min(u, 1 - u) / 2), 1)
    shapes, scales = midpoints(-0.5, 2, 400), midpoints(-9, 3, 2400)
    rows = [stats.genpareto.logpdf(y[:, None], xi, scale=np.exp(scales)).sum(axis=0) for xi in shapes]
    return Grid(shapes, scales, np.array(rows) + stats.norm.logpdf(scales, mean, deviation) + stats.norm.logpdf(shapes, *priors["xi"])[:, None])


def summary(target: str, cdf: Callable[[float], float], report: Callable[[Array], Array], probability: float | None = None) -> Case:
    """Three quantiles, and the slope of the quantile function at each, which turns an error into one of probability."""
    def quantiles(shift: float) -> Array:
        return np.sort(report(np.array([optimize.brentq(lambda x: cdf(x) - p - shift, -25, 25, xtol=1e-10) for p in PROBABILITIES])))

    return dict(target=target, probability=probability, quantiles=list(quantiles(0)), slopes=list(abs(quantiles(0.002) - quantiles(-0.002)) / 0.004))


def case(name: str, model: str, exceeds: float, priors: Case = DEFAULT, u: float | None = None, tail: str = "upper") -> Case:
    sign = 1 if tail == "upper" else -1
    r, n, y = (*models.oriented(name, tail), np.array([])) if u is None else models.split(name, u, tail)
    bulk = bulk_grid(model, r, n, sign, priors)
    rows = [summary("mu", bulk.second(), lambda v: sign * v), summary("tau2", bulk.first(), np.square)]
    if u is None:
        rows += [summary("overallQuantile", bulk.second(stats.norm.ppf(p) * bulk.rows), lambda v: special.expit(sign * v), p) for p in (0.9, 0.99)]
    else:
        excess = tail_grid(y, u, priors)
        rows += [summary("xi", excess.first(), lambda v: v), summary("beta", excess.second(), np.exp)]
        rows += [summary("tailQuantile", excess.second(np.log(models.unit_quantile(excess.rows, p))), lambda v: np.clip(u + sign * np.exp(v), 0, 1), p) for p in (0.9, 0.99)]

    def passing(p: float) -> float:
        # In xt-rem only tail studies pass u, as in its quantile among all studies. Their share has the beta prior of the tail's weight.
        share = 0 if u is None else (priors["tailWeight"][0] + len(y)) / (sum(priors["tailWeight"]) + len(y) + len(r))
        if u is not None and sign * (p - u) >= 0:
            return share * excess.mean(lambda xi, scale: np.clip(1 + xi * sign * (p - u) / np.exp(scale), 0, None) ** (-1 / xi))
        return share + (1 - share) * bulk.mean(lambda tau, mu: special.ndtr((mu - sign * special.logit(p)) / tau))

    def below(p: float) -> float:
        return 1 - passing(p) if tail == "upper" else passing(p)

    predictive = [optimize.brentq(lambda p: below(p) - probability, 1e-9, 1 - 1e-9, xtol=1e-8) for probability in PROBABILITIES]
    return dict(table=name, model=model, tail=tail, threshold=u, priors=None if priors is DEFAULT else priors, estimates=rows,
                exceeds=exceeds, chance=passing(exceeds),
                predictive=dict(quantiles=predictive, slopes=[2e-6 / (below(p + 1e-6) - below(p - 1e-6)) for p in predictive]))


if __name__ == "__main__":
    write_values("scipy-posteriors", scipy, [
        case("catheter-infections", "rem", 0.15), case("catheter-infections", "rem", 0.15, REPLACED), case("infarction-deaths", "rem", 0.25),
        case("pair", "rem", 0.3), case("cures", "rem", 0.8, REPLACED | dict(mu=[2, 0.5]), tail="lower"),
        case("catheter-infections", "glmm", 0.15), case("rare", "glmm", 0.05, REPLACED), case("cures", "glmm", 0.8, tail="lower"),
        case("catheter-infections", "xt-rem", 0.15, u=0.09), case("catheter-infections", "xt-rem", 0.05, REPLACED, u=0.09),
        case("heavy", "xt-rem", 0.3, u=0.09), case("cures", "xt-rem", 0.7, u=0.85, tail="lower")])
