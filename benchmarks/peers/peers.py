"""Times the paper's method, one L-BFGS-B search over all four parameters. Usage: python3 peers.py TABLE THRESHOLD"""
import statistics
import sys
import timeit

import numpy as np
from scipy.optimize import minimize

events, total = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=(1, 2), unpack=True)
threshold = float(sys.argv[2])
in_tail = events / total > threshold
excess = events[in_tail] / total[in_tail] - threshold
r, s = events[~in_tail], (total - events)[~in_tail]
logit, variance = np.log(r / s), 1 / r + 1 / s


def loss(point):
    mu, tau2, xi, beta = point
    inside = 1 + xi * excess / beta
    if inside.min() <= 0:
        return 1e10
    bulk = np.log(2 * np.pi * (tau2 + variance)) + (logit - mu) ** 2 / (tau2 + variance)
    return bulk.sum() / 2 + excess.size * np.log(beta) + (1 + 1 / xi) * np.log(inside).sum()


def fit():
    bounds = [(None, None), (0, None), (-0.5, 2), (1e-6, None)]
    return minimize(loss, [logit.mean(), 0.1, 0.1, excess.mean()], method="L-BFGS-B", bounds=bounds)


print(f"SciPy L-BFGS-B\t{statistics.median(timeit.repeat(fit, number=40, repeat=5)) / 40}")
