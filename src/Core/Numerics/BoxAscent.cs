namespace XtRem.Core;

/// <summary>A log-likelihood of a few variables, with its derivatives.</summary>
internal interface ISurface
{
    /// <summary>The value and gradient at a point and, where <paramref name="curvature"/> is not empty, a positive definite guess at minus the Hessian.</summary>
    double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature);
}

/// <summary>
/// A local maximum within a box, by projected BFGS with Powell's damping. Variables with equal bounds stay fixed.
/// Math.NET's <c>BfgsBMinimizer</c> can stop wrongly or throw beside the tail's support, and allocates at every step.
/// </summary>
internal static class BoxAscent
{
    private const int MaxIterations = 300;

    /// <summary>Climbs from <paramref name="x"/>, which ends at the maximum. It stops when the gain still expected is below the tolerance.</summary>
    public static (double Value, bool Converged) Climb(ISurface surface, Span<double> x, ReadOnlySpan<double> low, ReadOnlySpan<double> high, double tolerance)
    {
        var n = x.Length;
        Span<double> gradient = stackalloc double[n], trial = stackalloc double[n], trialGradient = stackalloc double[n];
        Span<double> step = stackalloc double[n], curvature = stackalloc double[n * n];
        var value = surface.At(x, gradient, curvature);
        var (fresh, reach) = (true, 1.0);
        for (var iteration = 0; iteration < MaxIterations && double.IsFinite(value); iteration++)
        {
            var expected = Direction(x, gradient, curvature, low, high, step);
            if (expected < tolerance)
            {
                return (value, true);
            }

            var longest = 0.0;
            foreach (var move in step)
            {
                longest = Math.Max(longest, Math.Abs(move));
            }

            var (length, accepted, trialValue) = (Math.Min(1, reach / longest), false, value);
            for (var attempt = 0; attempt < 20 && !accepted && length * expected > tolerance / 100; attempt++)
            {
                var slope = 0.0;
                for (var i = 0; i < n; i++)
                {
                    trial[i] = length == 1 && step[i] == low[i] - x[i] ? low[i] : length == 1 && step[i] == high[i] - x[i] ? high[i]
                        : Math.Clamp(x[i] + (length * step[i]), low[i], high[i]);
                    slope += gradient[i] * (trial[i] - x[i]);
                }

                trialValue = surface.At(trial, trialGradient, default);
                accepted = trialValue > value + (1e-4 * slope);
                var shrink = slope / (2 * (value + slope - trialValue));
                length *= accepted ? 1 : shrink > 0.1 ? Math.Min(shrink, 0.5) : 0.1;
            }

            if (accepted)
            {
                reach = Math.Max(1, 2 * length * longest);
                Update(curvature, x, trial, gradient, trialGradient);
                trial.CopyTo(x);
                trialGradient.CopyTo(gradient);
                (value, fresh) = (trialValue, false);
            }
            else if (fresh || expected < 1e-6)
            {
                // No step gains: what remains is the quadrature's noise, unless much was still expected.
                return (value, expected < 1e-4);
            }
            else
            {
                (value, fresh) = (surface.At(x, gradient, curvature), true);
            }
        }

        return (value, false);
    }

    /// <summary>The maximum of the quadratic model within the box, by an active-set method. Returns the gain that the model expects.</summary>
    private static double Direction(ReadOnlySpan<double> x, ReadOnlySpan<double> gradient, ReadOnlySpan<double> curvature, ReadOnlySpan<double> low, ReadOnlySpan<double> high, Span<double> step)
    {
        var n = x.Length;
        Span<bool> held = stackalloc bool[n];
        Span<double> move = stackalloc double[n], matrix = stackalloc double[n * n];
        for (var i = 0; i < n; i++)
        {
            (held[i], step[i]) = ((x[i] <= low[i] && gradient[i] <= 0) || (x[i] >= high[i] && gradient[i] >= 0), 0);
        }

        var gain = 0.0;
        for (var pass = 0; pass <= n; pass++)
        {
            for (var i = 0; i < n; i++)
            {
                move[i] = held[i] ? 0 : gradient[i];
                for (var j = 0; j < n; j++)
                {
                    move[i] -= held[i] ? 0 : curvature[(i * n) + j] * step[j];
                    matrix[(i * n) + j] = held[i] || held[j] ? (i == j ? 1 : 0) : curvature[(i * n) + j];
                }
            }

            Cholesky.Factor(matrix, n);
            var full = Cholesky.SolveLower(matrix, move);
            Cholesky.SolveUpper(matrix, move);
            var (share, blocker) = (1.0, -1);
            for (var i = 0; i < n; i++)
            {
                var room = (move[i] > 0 ? high[i] : low[i]) - x[i] - step[i];
                (share, blocker) = move[i] != 0 && room / move[i] < share ? (Math.Max(room / move[i], 0), i) : (share, blocker);
            }

            gain += full * share * (1 - (share / 2));
            for (var i = 0; i < n; i++)
            {
                step[i] = i == blocker ? (move[i] > 0 ? high[i] : low[i]) - x[i] : step[i] + (share * move[i]);
            }

            if (blocker < 0)
            {
                break;
            }

            held[blocker] = true;
        }

        return gain;
    }

    private static void Update(Span<double> curvature, ReadOnlySpan<double> from, ReadOnlySpan<double> to, ReadOnlySpan<double> gradient, ReadOnlySpan<double> nextGradient)
    {
        var n = from.Length;
        Span<double> predicted = stackalloc double[n], seen = stackalloc double[n];
        double predictedBend = 0, seenBend = 0;
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                predicted[i] += curvature[(i * n) + j] * (to[j] - from[j]);
            }

            seen[i] = gradient[i] - nextGradient[i];
            predictedBend += predicted[i] * (to[i] - from[i]);
            seenBend += seen[i] * (to[i] - from[i]);
        }

        // Damping keeps the matrix positive definite where the surface is not concave (Nocedal and Wright, procedure 18.2).
        var trust = seenBend >= 0.2 * predictedBend ? 1 : 0.8 * predictedBend / (predictedBend - seenBend);
        seenBend = (trust * seenBend) + ((1 - trust) * predictedBend);
        for (var i = 0; i < n; i++)
        {
            seen[i] = (trust * seen[i]) + ((1 - trust) * predicted[i]);
        }

        for (var i = 0; i < n * n && predictedBend > 0; i++)
        {
            curvature[i] += (seen[i / n] * seen[i % n] / seenBend) - (predicted[i / n] * predicted[i % n] / predictedBend);
        }
    }
}
