"""One study's integrals A (over the bulk) and B (over the tail), by mpmath. B is taken over the excess itself, not the cumulative hazard."""
from itertools import product
from typing import Callable, Iterator

import mpmath as mp

from common import Case, write_values

DIGITS = 32
STUDIES = [(0, 1), (1, 1), (0, 12), (3, 12), (0, 300), (27, 300), (60, 300), (300, 300), (1, 10**4), (9100, 10**5), (999_999, 10**6),
           (0, 10**9), (2, 10**9), (90_000_000, 10**9), (91_500_000, 10**9), (4 * 10**8, 10**9), (10**9, 10**9)]
LogFunction = Callable[[mp.mpf], mp.mpf]


def peak(f: LogFunction, low: mp.mpf, high: mp.mpf) -> mp.mpf:
    """Golden-section search."""
    ratio = (mp.sqrt(5) - 1) / 2
    inner = low + ratio * (high - low)
    height = f(inner)
    for _ in range(60):
        other = low + high - inner
        other_height = f(other)
        if other_height > height:
            inner, other, height = other, inner, other_height
        low, high = (low, other) if other > inner else (other, high)
    return inner


def log_integral(f: LogFunction, low: mp.mpf, high: mp.mpf, anchors: list[mp.mpf]) -> mp.mpf:
    """ln of the integral of exp(f), on panels that shrink geometrically toward each anchor until f is flat there."""
    heights = {x: f(x) for x in (low, high, *anchors)}
    for anchor, end in product(anchors, (low, high)):
        for k in range(1, 26):
            x = anchor + (end - anchor) / 4**k
            heights[x] = f(x)
            if abs(heights[x] - heights[anchor]) < 0.5 or x == anchor:
                break
    edges, top = sorted(heights), max(heights.values())
    panels = [(a, b, (b - a) * mp.exp(max(heights[a], heights[b]) - top)) for a, b in zip(edges, edges[1:])]
    largest = max(bound for _, _, bound in panels)
    total = error = mp.mpf(0)
    for a, b, bound in panels:
        if bound > 1e-14 * largest:
            def scaled(s: mp.mpf) -> mp.mpf:
                with mp.workdps(DIGITS):
                    return mp.exp(f(a + s * (b - a)) - top) * (b - a) / largest
            with mp.workdps(12):
                part, part_error = mp.quad(scaled, [0, 1], method="gauss-legendre", error=True)
            total, error = total + part, error + part_error
    assert error < 1e-9 * total
    return top + mp.log(total * largest)


def log_binomial(r: int, n: int) -> Callable[[mp.mpf, mp.mpf], mp.mpf]:
    coefficient = mp.loggamma(n + 1) - mp.loggamma(r + 1) - mp.loggamma(n - r + 1)
    return lambda p, q: coefficient + (r * mp.log(p) if r else 0) + ((n - r) * mp.log(q) if n > r else 0)


def log_bulk(r: int, n: int, mu: float, tau2: float) -> mp.mpf:
    binomial, constant = log_binomial(r, n), mp.log(2 * mp.pi * tau2) / 2

    def counts(theta: mp.mpf) -> mp.mpf:
        odds = mp.exp(theta)
        return binomial(odds / (1 + odds), 1 / (1 + odds))

    def f(theta: mp.mpf) -> mp.mpf:
        return counts(theta) - (theta - mu) ** 2 / (2 * mp.mpf(tau2)) - constant

    low, high = mp.mpf(-80), mp.mpf(80)
    return counts(mp.mpf(mu)) if tau2 == 0 else log_integral(f, low, high, [peak(f, low, high)])


def log_tail(r: int, n: int, u: float, tail: str, xi: float, beta: float) -> mp.mpf:
    r, start = (r, mp.mpf(u)) if tail == "upper" else (n - r, 1 - mp.mpf(u))
    room, binomial, xi, beta = 1 - start, log_binomial(r, n), mp.mpf(xi), mp.mpf(beta)
    end = min(room, -beta / xi) if xi < 0 else room

    def log_power(y: mp.mpf, extra: int) -> mp.mpf:
        return -y / beta if xi == 0 else -(1 / xi + extra) * mp.log(max(1 + xi * y / beta, 0))

    constant = mp.log(beta * (1 - mp.exp(log_power(room, 0))))

    def f(y: mp.mpf) -> mp.mpf:
        return binomial(start + y, max(room - y, 0)) + log_power(y, 1) - constant

    # With a heavy tail the integrand can have a spike at 0 as well as a mode near the observed excess.
    observed = min(max(mp.mpf(r) / n - start, 0), end)
    return log_integral(f, mp.mpf(0), end, [mp.mpf(0), end, observed, peak(f, observed / 8, end)])


def bulk_cases() -> Iterator[Case]:
    for (r, n), mu, tau in product(STUDIES, (-9.0, -3.3, 2.0), (0.0, 1e-4, 0.05, 0.6, 2.0, 5.0)):
        yield dict(events=r, total=n, mu=mu, tau2=tau * tau, logLikelihood=log_bulk(r, n, mu, tau * tau))


def mixture_case(r: int, n: int, u: float, tail: str, xi: float, beta: float, mu: float, tau2: float, weight: float) -> Case:
    mixed = (1 - mp.mpf(weight)) * mp.exp(log_bulk(r, n, mu, tau2)) + weight * mp.exp(log_tail(r, n, u, tail, xi, beta))
    return dict(events=r, total=n, threshold=u, tail=tail, xi=xi, beta=beta, mu=mu, tau2=tau2, tailWeight=weight, logLikelihood=mp.log(mixed))


def mixture_cases() -> Iterator[Case]:
    for (r, n), (u, tail) in product(STUDIES, ((0.09, "upper"), (0.4, "lower"))):
        least = min(u, 1 - u) / 100
        # The bulk is put where it explains nothing, so that it cannot hide an error in B.
        for xi, beta in [*product((-0.5, 0.0, 2.0), (least, 1.0)), (-0.5, 0.05), (-0.14, 0.0096), (0.6, 0.05)]:
            yield mixture_case(r, n, u, tail, xi, beta, 450.0 if 2 * r < n else -450.0, 0.0, 0.5)
    for r, n in STUDIES:
        yield mixture_case(r, n, 0.09, "upper", 0.6, 0.05, -3.3, 0.16, 0.15)
        yield mixture_case(n - r, n, 0.91, "lower", -0.5, 0.02, 3.3, 25.0, 0.001)
        yield mixture_case(r, n, 0.001, "upper", 2.0, 1e-5, -9.0, 0.0025, 0.3)
        yield mixture_case(r, n, 0.95, "upper", 1e-9, 0.0005, 2.0, 0.36, 0.3)


if __name__ == "__main__":
    mp.mp.dps = DIGITS
    write_values("mpmath-glmm", mp, bulk_cases())
    write_values("mpmath-xt-glmm", mp, mixture_cases())
