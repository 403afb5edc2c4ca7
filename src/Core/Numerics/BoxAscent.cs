using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>A log-likelihood of a few variables, with its derivatives.</summary>
internal interface ISurface
{
    /// <summary>
    /// The value and gradient at a point and, where <paramref name="curvature"/> is not empty, a positive definite
    /// guess at minus the Hessian.
    /// </summary>
    double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature);
}

/// <summary>
/// A climb to a local maximum within a box, by projected BFGS with Powell's damping. Variables with equal bounds stay
/// fixed. Math.NET's <c>BfgsBMinimizer</c> can stop wrongly or throw beside the tail's support, and cannot be resumed.
/// </summary>
internal sealed class BoxAscent
{
    // Both are far more than a climb has needed, and only end one that cannot settle.
    private const int MaxSteps = 300, MaxAttempts = 20;

    // Heights that differ by less than the first are within the quadrature's noise. A climb that expects more than the
    // second and gains nothing has been misled, and one that ends expecting more than the third has failed.
    private const double Noise = 1e-9, Misled = 1e-6, Unfinished = 1e-4;

    // A step must gain this share of what its slope promises, and one that does not is cut to between these shares of
    // itself (Nocedal and Wright, sections 3.1 and 3.5).
    private const double Sufficient = 1e-4, ShortestCut = 0.1, LongestCut = 0.5;

    // An update leaves at least this share of the curvature along its step (Nocedal and Wright, procedure 18.2).
    private const double Damping = 0.2;

    private readonly ISurface surface;
    private readonly double[] low, high, x, gradient, curvature, step;
    private double reach = 1;
    private int steps;
    private bool fresh = true;

    public BoxAscent(ISurface surface, double[] start, double[] low, double[] high)
    {
        var n = start.Length;
        (this.surface, this.low, this.high, x) = (surface, low, high, start);
        (gradient, curvature, step) = (new double[n], new double[n * n], new double[n]);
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
    public bool Converged => Expected < Unfinished;

    /// <summary>Looks at the surface again where the climb stands, after the surface has changed.</summary>
    public void Refresh()
    {
        Value = surface.At(x, gradient, default);
        Plan();
    }

    /// <summary>
    /// Takes one step up; false where less than the tolerance is left to gain, or no step gains. The surface was then
    /// last evaluated at <see cref="Point"/>.
    /// </summary>
    public bool Step(double tolerance)
    {
        if (!(Expected >= tolerance) || steps++ >= MaxSteps)
        {
            return false;
        }

        if (TryLine())
        {
            return true;
        }

        // Unless little was expected anyway, the learned curvature may be at fault, so try once more without it.
        var retry = !fresh && Expected > Misled;
        Value = surface.At(x, gradient, retry ? curvature : default);
        fresh = true;
        Plan();
        return retry;
    }

    /// <summary>Moves along the planned step, or a part of it, if that gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLine()
    {
        Span<double> trial = stackalloc double[x.Length], trialGradient = stackalloc double[x.Length];
        var longest = 0.0;
        foreach (var move in step)
        {
            longest = Math.Max(longest, Math.Abs(move));
        }

        var length = Math.Min(1, reach / longest);
        for (var attempt = 0; attempt < MaxAttempts && (attempt == 0 || length * Expected > Noise); attempt++)
        {
            for (var i = 0; i < x.Length; i++)
            {
                trial[i] = Moved(i, length);
            }

            var value = surface.At(trial, trialGradient, default);
            var slope = Rise(gradient, trial);

            // Within the noise heights say nothing, but a slope that has all but vanished still marks the top.
            var isNoise = slope < Noise && value > Value - Noise;
            var levelsOff = isNoise && Math.Abs(Rise(trialGradient, trial)) < Damping * slope;
            if (value > Value + (Sufficient * slope) || levelsOff)
            {
                Update(trial, trialGradient);
                trial.CopyTo(x);
                trialGradient.CopyTo(gradient);
                (Value, fresh) = (value, false);
                reach = Math.Max(1, 2 * length * longest);
                Plan();
                return true;
            }

            var vertex = slope / (2 * (Value + slope - value));
            length *= vertex > ShortestCut ? Math.Min(vertex, LongestCut) : ShortestCut;
        }

        return false;
    }

    /// <summary>A variable after a part of the planned step. A whole step to a bound lands exactly on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Moved(int i, double length)
    {
        var bound = step[i] > 0 ? high[i] : low[i];
        return length == 1 && step[i] == bound - x[i] ? bound : Math.Clamp(x[i] + (length * step[i]), low[i], high[i]);
    }

    /// <summary>What a gradient promises for the move to a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rise(ReadOnlySpan<double> slopes, ReadOnlySpan<double> to)
    {
        var rise = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            rise += slopes[i] * (to[i] - x[i]);
        }

        return rise;
    }

    /// <summary>The maximum of the quadratic model within the box, by an active-set method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Plan()
    {
        Span<int> free = stackalloc int[x.Length];
        Span<double> moves = stackalloc double[x.Length], matrix = stackalloc double[curvature.Length];
        var count = 0;
        for (var i = 0; i < x.Length; i++)
        {
            step[i] = 0;
            var isHeld = (x[i] <= low[i] && gradient[i] <= 0) || (x[i] >= high[i] && gradient[i] >= 0);
            free[count] = i;
            count += isHeld ? 0 : 1;
        }

        for (Expected = 0; count > 0; count--)
        {
            var move = moves[..count];
            var gain = Newton(free[..count], move, matrix);
            var (share, blocker) = Blocker(free[..count], move);
            Expected += gain * share * (1 - (share / 2));
            for (var k = 0; k < count; k++)
            {
                var i = free[k];
                step[i] = k == blocker ? (move[k] > 0 ? high[i] : low[i]) - x[i] : step[i] + (share * move[k]);
            }

            if (blocker < 0)
            {
                return;
            }

            free[(blocker + 1)..count].CopyTo(free[blocker..]);
        }
    }

    /// <summary>Writes the free variables' best move after the step so far, and returns twice its gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Newton(ReadOnlySpan<int> free, Span<double> move, Span<double> matrix)
    {
        for (var k = 0; k < free.Length; k++)
        {
            var row = curvature.AsSpan(free[k] * x.Length, x.Length);
            var slope = gradient[free[k]];
            for (var j = 0; j < row.Length; j++)
            {
                slope -= row[j] * step[j];
            }

            move[k] = slope;
            for (var j = 0; j <= k; j++)
            {
                matrix[(k * free.Length) + j] = row[free[j]];
            }
        }

        Cholesky.Factor(matrix, free.Length);
        var gain = Cholesky.SolveLower(matrix, move);
        Cholesky.SolveUpper(matrix, move);
        return gain;
    }

    /// <summary>The share of a move that stays in the box, and which free variable then meets a bound, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Share, int Blocker) Blocker(ReadOnlySpan<int> free, ReadOnlySpan<double> move)
    {
        var (share, blocker) = (1.0, -1);
        for (var k = 0; k < free.Length; k++)
        {
            var i = free[k];
            var room = (move[k] > 0 ? high[i] : low[i]) - x[i] - step[i];
            if (move[k] != 0 && room / move[k] < share)
            {
                (share, blocker) = (Math.Max(room / move[k], 0), k);
            }
        }

        return (share, blocker);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(ReadOnlySpan<double> to, ReadOnlySpan<double> nextGradient)
    {
        var n = x.Length;
        Span<double> predicted = stackalloc double[n], seen = stackalloc double[n];
        for (var i = 0; i < n; i++)
        {
            predicted[i] = Rise(curvature.AsSpan(i * n, n), to);
            seen[i] = gradient[i] - nextGradient[i];
        }

        var (predictedBend, seenBend) = (Rise(predicted, to), Rise(seen, to));
        if (!(predictedBend > 0))
        {
            return;
        }

        // Damping keeps the matrix positive definite where the surface is not concave.
        var isConcave = seenBend >= Damping * predictedBend;
        var trust = isConcave ? 1 : (1 - Damping) * predictedBend / (predictedBend - seenBend);
        seenBend = (trust * seenBend) + ((1 - trust) * predictedBend);
        for (var i = 0; i < n; i++)
        {
            seen[i] = (trust * seen[i]) + ((1 - trust) * predicted[i]);
        }

        for (var i = 0; i < n; i++)
        {
            var (added, removed) = (seen[i] / seenBend, predicted[i] / predictedBend);
            for (var j = 0; j < n; j++)
            {
                curvature[(i * n) + j] += (added * seen[j]) - (removed * predicted[j]);
            }
        }
    }
}
