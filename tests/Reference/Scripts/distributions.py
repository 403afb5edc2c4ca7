"""The GPD, Clopper-Pearson limits, and t and chi-squared quantiles, by mpmath. Each input is a double, taken exactly."""
from itertools import product
from typing import Callable, Iterator

import mpmath as mp

from common import Case, write_values

SHAPES = [0.0, *(sign * size for size in (1e-300, 1e-17, 1e-12, 1e-8, 1e-5, 1e-3, 0.14, 0.5, 0.9) for sign in (1, -1)), 2.0]


def pareto_densities() -> Iterator[Case]:
    for xi, beta in product(SHAPES, (0.0096, 1.0)):
        near_end = [-beta / xi * (1 - gap) for gap in (0.4, 1e-4, 1e-9, 1e-14)] if xi <= -1e-3 else [700 * beta]
        for y in (1e-18, 0.03 * beta, 1.1 * beta, *near_end):
            base = 1 + mp.mpf(xi) * y / beta
            log_survival = -mp.mpf(y) / beta if xi == 0 else -mp.log(base) / xi
            yield dict(xi=xi, beta=beta, excess=y, logDensity=log_survival - mp.log(base * beta), logSurvival=log_survival, cdf=1 - mp.exp(log_survival))


def pareto_quantiles() -> Iterator[Case]:
    for xi, p in product(SHAPES, (1e-17, 1e-6, 0.5, 0.99, 1 - 1e-15)):
        left = 1 - mp.mpf(p)
        yield dict(xi=xi, beta=0.05, probability=p, quantile=0.05 * (-mp.log(left) if xi == 0 else (left ** -xi - 1) / xi))


def root(increasing: Callable[[mp.mpf], mp.mpf], low: mp.mpf, high: mp.mpf) -> mp.mpf:
    low, high = mp.mpf(low), mp.mpf(high)
    assert increasing(low) < 0 < increasing(high)
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if increasing(middle) < 0 else (low, middle)
    return low


def beta_quantile_logit(a: int, b: int, p: mp.mpf) -> mp.mpf:
    """Newton's method on the log of the integrated density of the logit, which is concave. mpmath's betainc does not converge at 10^12."""
    log_beta, spread = mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b), mp.sqrt(mp.mpf(1) / a + mp.mpf(1) / b)

    def density(x: mp.mpf) -> mp.mpf:
        return mp.exp(a * x - (a + b) * mp.log1p(mp.exp(x)) - log_beta)

    x = mp.log(mp.mpf(a) / b) - 2 * spread
    mass = mp.quad(density, [x - spread * k for k in (96, 48, 24, 12, 6, 3, 1, 0)], method="gauss-legendre")
    while abs(step := mp.log(p / mass) * mass / density(x)) > 1e-18:
        mass += mp.quad(density, [x, x + step], method="gauss-legendre")
        x += step
    return x


def clopper_pearson() -> Iterator[Case]:
    studies = [(0, 1), (1, 1), (1, 2), (0, 105), (3, 117), (19, 103), (50, 50), (758, 5852), (9999, 10**5), (10001, 10**5), (10001, 20002), (1, 10**6),
               (31250000, 10**9), *((r, 10**12) for r in (0, 1, 7, 9000, 10002, 10**8, 5 * 10**11, 10**12 - 3, 10**12))]
    for (r, n), level in product(studies, (0.5, 0.95, 0.99999)):
        alpha = (1 - mp.mpf(level)) / 2
        yield dict(events=r, total=n, level=level,
                   lower=0 if r == 0 else 1 / (1 + mp.exp(-beta_quantile_logit(r, n - r + 1, alpha))),
                   upper=1 if r == n else 1 / (1 + mp.exp(beta_quantile_logit(n - r, r + 1, alpha))))


def sampling_quantiles() -> Iterator[Case]:
    for freedom, level in product((1, 2, 3, 9, 32, 99, 1000, 99999), (0.01, 0.5, 0.95, 0.99999)):
        half, alpha = mp.mpf(freedom) / 2, (1 - mp.mpf(level)) / 2

        def t_within(log_t: mp.mpf) -> mp.mpf:
            return mp.betainc(0.5, half, 0, 1 / (1 + freedom * mp.exp(-2 * log_t)), regularized=True)

        def chi_squared(p: mp.mpf) -> mp.mpf:
            def below(log_x: mp.mpf) -> mp.mpf:
                x = mp.exp(log_x) / 2
                return mp.exp(half * mp.log(x) - x - mp.loggamma(half + 1)) * mp.hyp1f1(1, half + 1, x, maxterms=10**6)
            return mp.exp(root(lambda log_x: below(log_x) - p, -40, mp.log(freedom + 8 * mp.sqrt(freedom) + 30)))

        t = mp.exp(root(lambda log_t: t_within(log_t) - level, -10, 13 if freedom < 9 else 2.5))
        yield dict(freedom=freedom, level=level, t=t, chiSquaredLower=chi_squared(alpha), chiSquaredUpper=chi_squared(1 - alpha))


if __name__ == "__main__":
    # Enough digits for the textbook formulas to survive a shape of 1e-300.
    mp.mp.dps = 400
    write_values("mpmath-pareto-densities", mp, pareto_densities())
    write_values("mpmath-pareto-quantiles", mp, pareto_quantiles())
    mp.mp.dps = 40
    write_values("mpmath-clopper-pearson", mp, clopper_pearson())
    mp.mp.dps = 25
    write_values("mpmath-sampling", mp, sampling_quantiles())
