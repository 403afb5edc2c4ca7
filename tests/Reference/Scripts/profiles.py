"""Estimates and profile limits of every target, and what the count models say of each study, by SciPy."""
from itertools import product
from typing import Callable, Iterator

import numpy as np
import scipy
from scipy import optimize, special, stats

import models
from common import Case, counts, write_values
from models import SHAPES, Array, maximise

MUS, TAUS = np.linspace(-14, 8, 8), np.r_[0, np.geomspace(0.02, 6, 12)]
Curve = Callable[[float], float]


def limits(curve: Curve, top: tuple[float, float], grid: Array, level: float) -> list[float]:
    """The outermost values within the cut-off. An end of the grid stands for a bound."""
    floor, grid = top[0] - stats.chi2.ppf(level, 1) / 2, np.unique(np.r_[grid, top[1]])
    inside = np.flatnonzero([curve(x) >= floor for x in grid])
    return [grid[i] if not 0 <= i + step < len(grid) else optimize.brentq(lambda x: curve(x) - floor, grid[i], grid[i + step], xtol=1e-9)
            for i, step in ((inside[0], -1), (inside[-1], 1))]


def row(target: str, value: float, ends: list[float], report: Curve, bounds: tuple[float, ...] = (), probability: float | None = None) -> Case:
    lower, upper = sorted(float(report(end)) for end in ends)
    status = ["at-bound" if any(abs(end - bound) < 1e-12 for bound in bounds) else "found" for end in (lower, upper)]
    return dict(target=target, probability=probability, value=report(value), lower=lower, upper=upper, lowerStatus=status[0], upperStatus=status[1])


def interval(target: str, curve: Curve, grid: Array, level: float, report: Curve, bounds: tuple[float, ...] = (), probability: float | None = None) -> Case:
    top = maximise(curve, grid)
    ends = limits(curve, top, grid, level)
    result = row(target, top[1], ends, report, bounds, probability)
    assert all(end not in (grid[0], grid[-1]) or any(abs(report(end) - bound) < 1e-12 for bound in bounds) for end in ends), f"The grid is too short: {result}"
    return result


def bulk_rows(f: models.BulkLikelihood, sign: int, level: float, quantiles: tuple[float, ...]) -> Iterator[Case]:
    def held(z: float) -> Curve:
        return lambda v: maximise(lambda tau: f(v - z * tau, tau), TAUS)[0]

    # Huge studies make a mode at tau = 0 too narrow for a plain grid, so the grid follows the best mu at each tau.
    ridge = np.array([maximise(lambda mu: f(mu, tau), MUS)[1] for tau in TAUS])

    def grid(z: float) -> Array:
        return np.unique(np.r_[ridge + z * TAUS, ridge[-1] + np.array([-9, -3, 20])])

    yield interval("mu", held(0), grid(0), level, lambda v: sign * v)
    yield interval("tau2", lambda tau: maximise(lambda mu: f(mu, tau), np.r_[-14, np.median(ridge) + np.array([-1, 0, 1]), 8])[0], TAUS, level, np.square, (0,))
    for p in quantiles:
        yield interval("overallQuantile", held(stats.norm.ppf(p)), grid(stats.norm.ppf(p)), level, lambda v: special.expit(sign * v), (), p)


def tail_rows(y: Array, count: int, u: float, sign: int, level: float) -> Iterator[Case]:
    m, scales = len(y), np.log(y.mean()) + np.linspace(-9, 6, 31)
    excesses = np.log(y.mean()) + np.r_[-32, -20, np.linspace(-9, 17, 14)]

    def held(excess: float, p: float) -> float:
        return maximise(lambda xi: models.pareto(y, xi, excess / models.unit_quantile(xi, p)), SHAPES)[0]

    def overall(log_excess: float, p: float) -> float:
        # The share is (1 - P)·e^h, so that the quantile is the tail's at 1 - e^-h. As the excess goes to 0, so does h.
        def at(log_h: float) -> float:
            share = (1 - p) * np.exp(np.exp(log_h))
            return held(np.exp(log_excess), -np.expm1(-np.exp(log_h))) + m * np.log(share) + (count - m) * np.log1p(-share)
        most = np.log(-np.log(1 - p)) - 1e-6
        return maximise(at, np.linspace(min(log_excess - scales[-1], -4), most, 12))[0]

    def proportion(log_excess: float) -> float:
        return u if log_excess == excesses[0] else np.clip(u + sign * np.exp(log_excess), 0, 1)

    yield interval("xi", lambda xi: maximise(lambda s: models.pareto(y, xi, np.exp(s)), scales)[0], SHAPES, level, float, (-0.5, 2))
    yield interval("beta", lambda s: maximise(lambda xi: models.pareto(y, xi, np.exp(s)), SHAPES)[0], scales, level, np.exp)
    for p in (0.5, 0.9, 0.99):
        yield interval("tailQuantile", lambda v: held(np.exp(v), p), excesses, level, proportion, (0, 1), p)
    for p in (0.9, 0.99):
        if p > 1 - m / count:
            yield interval("overallQuantile", lambda v: overall(v, p), excesses, level, proportion, (0, 1, u), p)


def two_part_case(name: str, model: str, tail: str = "upper", u: float | None = None, level: float = 0.95) -> Case:
    sign = 1 if tail == "upper" else -1
    if u is None:
        rows = [*bulk_rows((models.rem if model == "rem" else models.glmm)(*models.oriented(name, tail)), sign, level, (0.9, 0.99))]
    else:
        r, n, y = models.split(name, u, tail)
        rows = [*bulk_rows(models.rem(r, n), sign, level, ()), *tail_rows(y, len(r) + len(y), u, sign, level)]
    return dict(table=name, model=model, tail=tail, threshold=u, level=level, estimates=rows)


def climb(mixture: models.Mixture, starts: list[Array], held: Callable[[Array], float] | None = None) -> tuple[float, Array]:
    constraints = [dict(type="eq", fun=held)] if held else []
    results = [optimize.minimize(lambda x: -mixture.log_likelihood(x), start, method="SLSQP", bounds=mixture.bounds, constraints=constraints,
                                 options=dict(ftol=1e-11, maxiter=60)) for start in starts]
    return max(((-result.fun, result.x) for result in results if held is None or abs(held(result.x)) < 1e-8), key=lambda found: found[0])


def mixture_starts(mixture: models.Mixture) -> list[Array]:
    mu = np.median(models.logits(mixture.r, mixture.n)[0])
    return [np.array([mu, tau, pi, xi, np.log(beta)]) for (tau, pi), (xi, beta) in product(((0.3, 0.25), (1, 0.05)), ((-0.4, 0.15), (1, 0.02)))]


def mixture_case(name: str, u: float) -> Case:
    mixture = models.Mixture(*counts(name), u)
    starts = mixture_starts(mixture)
    height, best = climb(mixture, starts)
    highest = maximise(lambda xi: mixture.tail_quantile(np.array([0, 0, 0, xi, 0]), 0.9), SHAPES)[0]

    def target(label: str, of: Callable[[Array], float], grid: list[float], report: Curve, bounds: tuple[float, ...] = (), p: float | None = None) -> Case:
        ends = limits(lambda v: climb(mixture, [best, *starts[1:3]], lambda x: of(x) - v)[0], (height, of(best)), np.array(grid), 0.95)
        return row(label, of(best), ends, report, bounds, p)

    return dict(table=name, model="xt-glmm", tail="upper", threshold=u, level=0.95, estimates=[
        target("mu", lambda x: x[0], [-4.5, -3, -2], float),
        target("tau2", lambda x: x[1], [0, 1, 2.5], np.square, (0,)),
        target("tailWeight", lambda x: x[2], [0, 0.05, 0.5], float, (0, 0.5)),
        target("xi", lambda x: x[3], [-0.5, 2], float, (-0.5, 2)),
        target("beta", lambda x: x[4], [mixture.bounds[4][0], -4, 0], np.exp, (u / 100, 1)),
        target("tailQuantile", lambda x: mixture.tail_quantile(x, 0.9), [0.1, 0.15, 0.6, highest], float, (highest,), 0.9)])


def studies_case(name: str, model: str, tail: str = "upper", u: float | None = None) -> Case:
    """The maximum, and there each study's chance of being in the tail and the mean of its true proportion."""
    mixture = models.Mixture(*models.oriented(name, tail), 0.5 if u is None else u if tail == "upper" else 1 - u)
    height, best = climb(mixture, mixture_starts(mixture), (lambda x: x[2]) if u is None else None)
    proportions, joint = mixture.parts(best)
    given = joint / joint.sum(axis=1, keepdims=True)
    return dict(table=name, model=model, tail=tail, threshold=u, logLikelihood=height,
                shrunken=list(given @ (proportions if tail == "upper" else 1 - proportions)),
                tailProbabilities=None if u is None else list(given[:, -len(mixture.nodes):].sum(axis=1)))


if __name__ == "__main__":
    write_values("scipy-studies", scipy, [
        studies_case("catheter-infections", "glmm"), studies_case("rare", "glmm"), studies_case("cures", "glmm", "lower"),
        studies_case("mixture", "xt-glmm", u=0.09), studies_case("catheter-infections", "xt-glmm", u=0.09), studies_case("heavy", "xt-glmm", u=0.09),
        studies_case("cures", "xt-glmm", "lower", 0.85)])
    write_values("scipy-profiles", scipy, [
        *(two_part_case(name, "rem") for name in ("catheter-infections", "infarction-deaths", "homogeneous", "pair", "peak-at-zero", "peak-inside", "registries")),
        two_part_case("cures", "rem", "lower", level=0.99),
        *(two_part_case(name, "glmm") for name in ("catheter-infections", "infarction-deaths", "homogeneous", "rare")),
        two_part_case("cures", "glmm", "lower", level=0.8),
        two_part_case("catheter-infections", "xt-rem", u=0.09), two_part_case("catheter-infections", "xt-rem", u=0.15),
        two_part_case("infarction-deaths", "xt-rem", u=0.2), two_part_case("heavy", "xt-rem", u=0.09), two_part_case("heavy", "xt-rem", u=0.04, level=0.8),
        two_part_case("cures", "xt-rem", "lower", 0.85),
        mixture_case("mixture", 0.09)])
