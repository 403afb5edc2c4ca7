"""Cross-validation of glmm, and the posterior of a slope in rem and glmm, by sums over fine rectangular grids."""
import json

import numpy as np
import scipy
from scipy import ndimage, special, stats

from common import VALUES, Case, counts, write_values
from models import Array

LOGITS = np.arange(-24, 18, 0.01)
TAUS = (np.arange(300) + 0.5) * 0.02


def smoothed(values: Array, centres: Array, taus: Array = TAUS) -> Array:
    """The means of functions of the logit under normal populations, by tau, function and centre."""
    places = np.searchsorted(LOGITS, centres - 0.005)
    return np.array([ndimage.gaussian_filter1d(values, 100 * tau, mode="nearest", truncate=8)[:, places] for tau in taus])


def held_out(name: str, centres: Array) -> Case:
    r, n = counts(name)
    p = special.expit(LOGITS)
    chance = smoothed(stats.binom.pmf(r[:, None], n[:, None], p), centres)
    below = smoothed(stats.binom.cdf(r[:, None] - 1, n[:, None], p), centres)
    terms = np.log(chance.clip(1e-300))
    whole = terms.sum(axis=1) + stats.norm.logpdf(centres, 0, 10) + stats.norm.logpdf(TAUS)[:, None]
    others = [whole - terms[:, i] for i in range(len(r))]
    return dict(table=name,
                logScores=[special.logsumexp(whole) - special.logsumexp(rest) for rest in others],
                below=[(special.softmax(rest) * below[:, i]).sum() for i, rest in enumerate(others)])


def slope(model: str) -> Case:
    """The priors are N(0, 10) at the mean year, and N(0, 2.5) for each standard deviation of the year."""
    rows = json.loads((VALUES / "regression-table.json").read_text())["cases"]
    r, n, year = (np.array([row[key] for row in rows], float) for key in ("events", "total", "year"))
    mus, slopes = np.arange(-4, -0.5, 0.02), np.arange(-0.14, 0.08, 0.001)
    centres = np.arange(-8, 3, 0.01)
    if model == "glmm":
        terms = np.log(smoothed(stats.binom.pmf(r[:, None], n[:, None], special.expit(LOGITS)), centres, TAUS[:120]).clip(1e-300))
    else:
        a, b = r + 0.5 * (r == 0), n - r + 0.5 * (r == 0)
        terms = stats.norm.logpdf(np.log(a / b)[:, None], centres, np.sqrt(TAUS[:, None, None] ** 2 + (1 / a + 1 / b)[:, None]))
    at = mus[:, None, None] + slopes[:, None] * (year - year.mean())
    density = np.array([sum(np.interp(at[..., i], centres, row[i]) for i in range(len(r))) for row in terms[:120]])
    density += stats.norm.logpdf(TAUS[:120])[:, None, None] + stats.norm.logpdf(mus, 0, 10)[:, None]
    weights = special.softmax(density + stats.norm.logpdf(slopes, 0, 2.5 / year.std(ddof=1)))

    def quantiles(nodes: Array, axes: tuple[int, int]) -> Array:
        return np.interp([0.025, 0.5, 0.975], np.cumsum(weights.sum(axis=axes)), nodes + (nodes[1] - nodes[0]) / 2)

    return dict(model=model, mu=list(quantiles(mus, (0, 2))), slope=list(quantiles(slopes, (0, 1))), tau2=list(quantiles(TAUS[:120], (1, 2)) ** 2))


if __name__ == "__main__":
    write_values("scipy-held-out", scipy, [held_out("one-far", np.arange(-7, 1, 0.02)), held_out("rare", np.arange(-16, 0, 0.05))])
    write_values("scipy-slopes", scipy, [slope("rem"), slope("glmm")])
