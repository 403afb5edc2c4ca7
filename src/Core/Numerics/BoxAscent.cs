namespace XtRem.Core;

/// <summary>A log-likelihood of a few variables, with its derivatives.</summary>
internal interface ISurface
{
    /// <summary>The value and gradient at a point and, where <paramref name="curvature"/> is not empty, a positive definite guess at minus the Hessian.</summary>
    double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature);
}

/// <summary>
/// A climb to a local maximum within a box, by projected BFGS with Powell's damping. Variables with equal bounds stay fixed.
/// Math.NET's <c>BfgsBMinimizer</c> can stop wrongly or throw beside the tail's support, and cannot be resumed.
/// </summary>
internal sealed class BoxAscent
{
    private const int MaxSteps = 300;

    private readonly ISurface surface;
    private readonly double[] low, high, x, gradient, curvature, step;
    private double reach = 1;
    private int steps;
    private bool fresh = true;

    public BoxAscent(ISurface surface, double[] start, double[] low, double[] high)
    {
        var n = start.Length;
        (this.surface, this.low, this.high, x, gradient, curvature, step) = (surface, low, high, start, new double[n], new double[n * n], new double[n]);
        for (var i = 0; i < n; i++)
        {
            x[i] = Math.Clamp(x[i], low[i], high[i]);
        }

        Value = surface.At(x, gradient, curvature);
        Plan();
    }

    public ReadOnlySpan<double> Point => x;

    public double Value { get; private set; }

    /// <summary>The gain that the quadratic model still expects.</summary>
    public double Expected { get; private set; }

    /// <summary>Whether the climb has ended, with no more to gain than the quadrature's noise.</summary>
    public bool Converged => Expected < 1e-4;

    /// <summary>Looks at the surface again where the climb stands, after the surface has changed.</summary>
    public void Refresh()
    {
        Value = surface.At(x, gradient, default);
        Plan();
    }

    /// <summary>Takes one step up; false where less than the tolerance is left to gain, or no step gains. The surface was then last evaluated at <see cref="Point"/>.</summary>
    public bool Step(double tolerance)
    {
        if (!(Expected >= tolerance) || steps++ >= MaxSteps)
        {
            return false;
        }

        Span<double> trial = stackalloc double[x.Length], trialGradient = stackalloc double[x.Length];
        var longest = 0.0;
        foreach (var move in step)
        {
            longest = Math.Max(longest, Math.Abs(move));
        }

        var length = Math.Min(1, reach / longest);
        for (var attempt = 0; attempt < 20 && (attempt == 0 || length * Expected > 1e-9); attempt++)
        {
            var slope = 0.0;
            for (var i = 0; i < x.Length; i++)
            {
                trial[i] = length == 1 && step[i] == low[i] - x[i] ? low[i] : length == 1 && step[i] == high[i] - x[i] ? high[i]
                    : Math.Clamp(x[i] + (length * step[i]), low[i], high[i]);
                slope += gradient[i] * (trial[i] - x[i]);
            }

            var value = surface.At(trial, trialGradient, default);
            if (value > Value + (1e-4 * slope))
            {
                Update(trial, trialGradient);
                trial.CopyTo(x);
                trialGradient.CopyTo(gradient);
                (Value, fresh, reach) = (value, false, Math.Max(1, 2 * length * longest));
                Plan();
                return true;
            }

            var shrink = slope / (2 * (Value + slope - value));
            length *= shrink > 0.1 ? Math.Min(shrink, 0.5) : 0.1;
        }

        // No step gains. Unless little was expected anyway, the learned curvature may be at fault, so try once more without it.
        var retry = !fresh && Expected > 1e-6;
        (Value, fresh) = (surface.At(x, gradient, retry ? curvature : default), true);
        Plan();
        return retry;
    }

    /// <summary>The maximum of the quadratic model within the box, by an active-set method.</summary>
    private void Plan()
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

        Expected = gain;
    }

    private void Update(ReadOnlySpan<double> to, ReadOnlySpan<double> nextGradient)
    {
        var n = x.Length;
        Span<double> predicted = stackalloc double[n], seen = stackalloc double[n];
        double predictedBend = 0, seenBend = 0;
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                predicted[i] += curvature[(i * n) + j] * (to[j] - x[j]);
            }

            seen[i] = gradient[i] - nextGradient[i];
            predictedBend += predicted[i] * (to[i] - x[i]);
            seenBend += seen[i] * (to[i] - x[i]);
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
