"""One study's likelihood in xt-free, and the population's quantiles, by mpmath from the model's definition."""
from typing import Callable, Iterator

import mpmath as mp
import numpy as np

from common import Case, write_values

mp.mp.dps = 30
EDGE = mp.mpf("1.2816")
Tail = tuple[float, float, float, float]  # weight, gap, xi, beta
Function = Callable[[mp.mpf], mp.mpf]


def expit(x: mp.mpf) -> mp.mpf:
    return 1 / (1 + mp.exp(-x))


def log_binomial(events: int, total: int) -> Function:
    ways = mp.loggamma(total + 1) - mp.loggamma(events + 1) - mp.loggamma(total - events + 1)
    return lambda x: ways - events * mp.log1p(mp.exp(-x)) - (total - events) * mp.log1p(mp.exp(x))


def integrals(log_f: Function, proportion: Function, marks: list[mp.mpf], low: mp.mpf, high: mp.mpf) -> list[mp.mpf]:
    """The integrals of f and of f times the proportion, in pieces that shrink geometrically toward each mark."""
    offsets = [sign * mp.mpf(3) ** k for k in range(-30, 16) for sign in (-1, 1)] + [0]
    cuts = sorted({low, high} | {mark + offset for mark in marks for offset in offsets if low < mark + offset < high})
    heights = [log_f(cut) for cut in cuts]
    top = max(heights)
    totals = [mp.mpf(0), mp.mpf(0)]
    nodes, weights = np.polynomial.legendre.leggauss(20)
    for a, b, at_a, at_b in zip(cuts, cuts[1:], heights, heights[1:]):
        if max(at_a, at_b) > top - 60:
            for node, weight in zip(nodes, weights):
                x = (a + b) / 2 + (b - a) / 2 * node
                term = mp.exp(log_f(x)) * weight * (b - a) / 2
                totals = [totals[0] + term, totals[1] + term * proportion(x)]
    return totals


def peak(log_f: Function, low: mp.mpf, high: mp.mpf) -> mp.mpf:
    for _ in range(110):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (left, high) if log_f(left) < log_f(right) else (low, right)
    return low


def in_bulk(events: int, total: int, mu: float, tau: float) -> list[mp.mpf]:
    binomial = log_binomial(events, total)

    def log_f(x: mp.mpf) -> mp.mpf:
        return binomial(x) - ((x - mu) / tau) ** 2 / 2 - mp.log(tau * mp.sqrt(2 * mp.pi))

    return integrals(log_f, expit, [peak(log_f, mp.mpf(-60), mp.mpf(60))], mp.mpf(-99), mp.mpf(99))


def in_tail(events: int, total: int, mu: float, tau: float, tail: Tail, sign: int) -> list[mp.mpf]:
    _, gap, xi, beta = map(mp.mpf, tail)
    binomial, start = log_binomial(events, total), mu + sign * (EDGE * tau + gap)
    end = -beta / xi * (1 - mp.mpf(10) ** -25) if xi < 0 else mp.mpf(10) ** 7

    def log_f(y: mp.mpf) -> mp.mpf:
        density = -y / beta if xi == 0 else -(1 / xi + 1) * mp.log1p(xi * y / beta)
        return binomial(start + sign * y) + density - mp.log(beta)

    observed = sign * (mp.log((events + mp.mpf(0.5)) / (total - events + mp.mpf(0.5))) - start)
    marks = [mp.mpf(0), observed, peak(log_f, mp.mpf(0), min(end, 80))] + ([end] if xi < 0 else [])
    return integrals(log_f, lambda y: expit(start + sign * y), marks, mp.mpf(0), end)


def study(events: int, total: int, mu: float, tau: float, upper: Tail, lower: Tail) -> Case:
    parts = [in_bulk(events, total, mu, tau), in_tail(events, total, mu, tau, upper, 1), in_tail(events, total, mu, tau, lower, -1)]
    weights = [1 - upper[0] - lower[0], upper[0], lower[0]]
    masses = [weight * part[0] for weight, part in zip(weights, parts)]
    return dict(
        events=events, total=total, mu=mu, tau=tau, upper=upper, lower=lower, logLikelihood=mp.log(sum(masses)),
        upperShare=masses[1] / sum(masses), lowerShare=masses[2] / sum(masses),
        shrunken=sum(weight * part[1] for weight, part in zip(weights, parts)) / sum(masses))


def quantile(probability: float, mu: float, tau: float, upper: Tail, lower: Tail) -> Case:
    def beyond(distance: mp.mpf, tail: Tail) -> mp.mpf:
        y, xi, beta = max(distance - EDGE * tau - tail[1], 0), mp.mpf(tail[2]), tail[3]
        return tail[0] * (mp.exp(-y / beta) if xi == 0 else max(1 + xi * y / beta, mp.mpf(0)) ** (-1 / xi))

    low, high = mp.mpf(-1e6), mp.mpf(1e6)
    for _ in range(80):
        x = (low + high) / 2
        bulk = (1 - mp.mpf(upper[0]) - lower[0]) * mp.ncdf(max(min((x - mu) / tau, 40), -40))
        below = bulk + beyond(mu - x, lower) + upper[0] - beyond(x - mu, upper)
        low, high = (x, high) if below < probability else (low, x)
    return dict(probability=probability, mu=mu, tau=tau, upper=upper, lower=lower, logit=low)


def populations(count: int, random: np.random.Generator) -> Iterator[tuple[float, float, Tail, Tail]]:
    def tail() -> Tail:
        weight = 0.0 if random.random() < 0.15 else round(random.uniform(0.001, 0.4), 3)
        xi = random.choice([-0.5, -0.3, -0.05, -1e-7, 0, 0.02, 0.25, 0.5])
        return weight, round(abs(random.normal(0, 0.5)), 3), xi, float(f"{0.5 * np.exp(random.normal(0, 1.3)):.3g}")

    for _ in range(count):
        yield round(random.uniform(-9, 3), 2), random.choice([1e-6, 0.003, 0.1, 0.4, 1, 3]), tail(), tail()


def studies(random: np.random.Generator) -> Iterator[Case]:
    """Counts at either end, in the bulk, at a tail's start, and far out."""
    for mu, tau, upper, lower in populations(240, random):
        total = int(random.choice([1, 3, 20, 150, 2000, 10**6, 10**9, 10**12]))
        distance = random.choice([0, 1.2816 * tau + upper[1], -1.2816 * tau - lower[1], 1, -1, 2.5, -2.5, 7])
        near = round(total / (1 + np.exp(-mu - distance)))
        yield study(int(random.choice([near, 0, total], p=[0.76, 0.12, 0.12])), total, mu, tau, upper, lower)


generator = np.random.default_rng(1)
write_values("mpmath-xt-free", mp, studies(generator))
write_values("mpmath-xt-free-quantiles", mp, (
    quantile(generator.choice([1e-6, 0.0105, 0.1005, 0.3505, 0.5, 0.7005, 0.9005, 0.9905, 0.999999]), *population)
    for population in populations(80, generator)))
