"""The beta-binomial and Student-t models of examples/own-models.cs: fits by SciPy, and single studies by mpmath."""
from itertools import product
from typing import Callable, Iterator

import mpmath as mp
import numpy as np
import scipy
from scipy import optimize, special, stats

from common import Case, counts, write_values
from models import Array, maximise

LogLikelihood = Callable[[float, float], float]
TABLES = ["catheter-infections", "infarction-deaths", "homogeneous", "pair", "peak-at-zero", "peak-inside", "rare",
          "cures", "registries"]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(10)
STEPS = np.sinh(np.linspace(-9, 9, 25))
DROP = stats.chi2.ppf(0.95, 1) / 2


def beta_binomial(r: Array, n: Array) -> LogLikelihood:
    """In mpmath's digits, as the gamma functions cancel where rho is small or a study is huge."""
    def study(events: float, total: float, a: mp.mpf, b: mp.mpf) -> mp.mpf:
        g = mp.loggamma
        return (g(total + 1) - g(events + 1) - g(total - events + 1)
                + g(a + events) - g(a) + g(b + total - events) - g(b) - g(a + b + total) + g(a + b))

    def f(mean: float, rho: float) -> float:
        if rho == 0:
            return stats.binom.logpmf(r, n, mean).sum()
        if rho > 1e-4 and n.max() < 1e5:
            return stats.betabinom.logpmf(r, n, mean * (1 / rho - 1), (1 - mean) * (1 / rho - 1)).sum()
        size = 1 / mp.mpf(rho) - 1
        return float(sum(study(x, m, mean * size, (1 - mean) * size) for x, m in zip(r, n)))
    return f


def student(r: Array, n: Array) -> LogLikelihood:
    """Gauss-Legendre panels that widen from the peak of each study's binomial, and from that of the density."""
    around = special.logit((r + 0.5) / (n + 1))[:, None] + np.sqrt(1 / (r + 0.5) + 1 / (n - r + 0.5))[:, None] * STEPS
    seen = np.clip(r / n, 1e-300, 1 - 1e-16)
    peak = np.log(stats.binom.pmf(r, n, seen))  # logpmf loses digits to its gamma functions where n is huge
    peak, events, others, seen = (x[:, None, None] for x in (peak, r, n - r, seen))

    def f(mu: float, tau: float) -> float:
        if tau == 0:
            return stats.binom.logpmf(r, n, special.expit(mu)).sum()
        cuts = np.sort(np.hstack([around, np.tile(mu + tau * STEPS, (len(r), 1))]), axis=1)
        half = np.diff(cuts)[:, :, None] / 2
        x = cuts[:, :-1, None] + half * (1 + NODES)
        logs = (peak + events * (special.log_expit(x) - np.log(seen))
                + others * (special.log_expit(-x) - np.log1p(-seen)) + stats.t.logpdf(x, 4, mu, tau))
        return special.logsumexp(logs, b=half * WEIGHTS, axis=(1, 2)).sum()
    return f


def fit(f: LogLikelihood, names: tuple[str, str], centres: Array, spreads: Array) -> Case:
    """The maximum, and the outermost values whose profile is within the cut-off."""
    curves = (lambda centre: maximise(lambda spread: f(centre, spread), spreads)[0],
              lambda spread: maximise(lambda centre: f(centre, spread), centres)[0])
    top, spread = maximise(curves[1], spreads)
    centre = maximise(lambda x: f(x, spread), centres)[1]
    rows = []
    for name, curve, value, grid in zip(names, curves, (centre, spread), (centres, spreads)):
        grid = np.unique(np.r_[grid, value])
        inside = np.flatnonzero([curve(x) >= top - DROP for x in grid])
        lower, upper = (0 if grid[i] == 0 and step < 0 and i == 0
                        else optimize.brentq(lambda x: curve(x) - top + DROP, grid[i], grid[i + step], xtol=1e-10)
                        for i, step in ((inside[0], -1), (inside[-1], 1)))
        rows.append(dict(name=name, value=value, lower=lower, upper=upper))
    return dict(logLikelihood=top, rows=rows)


def fits() -> Iterator[Case]:
    for table in TABLES:
        r, n = counts(table)
        pooled = special.logit(r.sum() / n.sum())
        centres = pooled + np.array([-9, -1, 0, 1, 9])
        rhos, taus = np.r_[0, np.geomspace(1e-5, 0.9, 8)], np.r_[0, np.geomspace(0.01, 20, 9)]
        yield dict(table=table, model="beta-binomial",
                   **fit(beta_binomial(r, n), ("mean", "rho"), special.expit(centres), rhos))
        yield dict(table=table, model="student-t", **fit(student(r, n), ("mu", "tau"), centres, taus))


def one_study(r: int, n: int, mu: float, tau: float) -> mp.mpf:
    choose = mp.loggamma(n + 1) - mp.loggamma(r + 1) - mp.loggamma(n - r + 1)

    def integrand(x: mp.mpf) -> mp.mpf:
        density = mp.mpf(3) / 8 / tau * (1 + ((x - mu) / tau) ** 2 / 4) ** -2.5
        return mp.exp(choose - r * mp.log1p(mp.exp(-x)) - (n - r) * mp.log1p(mp.exp(x))) * density

    centre, width = np.log((r + 0.5) / (n - r + 0.5)), np.sqrt(1 / (r + 0.5) + 1 / (n - r + 0.5))
    cuts = [-mp.inf, *np.unique(np.r_[centre + width * STEPS, mu + tau * STEPS, mu + tau * np.geomspace(1e4, 1e8, 9),
                                      mu - tau * np.geomspace(1e4, 1e8, 9)]), mp.inf]
    size = max(integrand(mp.mpf(x)) for x in cuts[1:-1])
    return mp.log(size * mp.quad(lambda x: integrand(x) / size, cuts, method="gauss-legendre", maxdegree=4))


def studies() -> Iterator[Case]:
    pairs = [(0, 1), (0, 500), (7, 120), (80, 80), (0, 10**7), (1, 10**9), (31250, 10**6), (9 * 10**11, 10**12)]
    for (r, n), (mu, tau) in product(pairs, [(-3.4, 0.5), (-3.4, 1e-6), (2, 0.01), (-20, 30)]):
        yield dict(events=r, total=n, mu=mu, tau=tau, logLikelihood=one_study(r, n, mu, tau))


if __name__ == "__main__":
    mp.mp.dps = 30
    write_values("mpmath-student", mp, studies())
    write_values("scipy-own-models", scipy, fits())
