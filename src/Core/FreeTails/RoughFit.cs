namespace XtRem.Core;

/// <summary>
/// A normal regression on the empirical logits, which starts <c>xt-free</c>'s chain and shapes its steps.
/// </summary>
/// <param name="Coefficients">μ, then the slopes.</param>
/// <param name="Tau">The spread of the logits about the regression, sampling error included.</param>
/// <param name="Variance">The harmonic mean of the logits' variances.</param>
/// <param name="Count">The number of studies.</param>
/// <param name="Directions">Steps in the coefficients that are about independent, and one standard error long.</param>
internal sealed record RoughFit(double[] Coefficients, double Tau, double Variance, int Count, double[][] Directions)
{
    // A chain narrows a wide bulk quickly, but with a narrow one it may settle on a few studies.
    private const double LeastTau = 0.3;

    /// <summary>About the standard error of μ, at some τ.</summary>
    public double StandardErrorAt(double tau) => Math.Sqrt((Variance + (tau * tau)) / Count);

    public static RoughFit Of(FreeTailProblem problem)
    {
        var studies = Array.ConvertAll(problem.Studies, study => CountedStudy.Of(study.Events, study.Total));
        var mean = studies.Average(study => study.Logit);
        var spread = Math.Sqrt(studies.Average(study => Elementary.Square(study.Logit - mean)));
        var tau = Math.Min(Math.Max(spread, LeastTau), 2 * problem.TauScale);
        var size = problem.Slopes.Length + 1;
        var (information, coefficients) = (new double[size * size], new double[size]);
        for (var j = 0; j < size; j++)
        {
            var priorSd = j == 0 ? problem.Mu.StandardDeviation : problem.Slopes[j - 1].PriorSd;
            information[(j * size) + j] = 1 / (priorSd * priorSd);
        }

        coefficients[0] = problem.Mu.Mean * information[0];
        for (var i = 0; i < studies.Length; i++)
        {
            var weight = 1 / (studies[i].Variance + (tau * tau));
            double Entry(int j) => j == 0 ? 1 : problem.Slopes[j - 1].Column[i];
            for (var j = 0; j < size; j++)
            {
                coefficients[j] += weight * Entry(j) * studies[i].Logit;
                for (var k = 0; k <= j; k++)
                {
                    information[(j * size) + k] += weight * Entry(j) * Entry(k);
                }
            }
        }

        Cholesky.Factor(information, size);
        Cholesky.SolveLower(information, coefficients);
        Cholesky.SolveUpper(information, coefficients);
        var directions = new double[size][];
        for (var j = 0; j < size; j++)
        {
            directions[j] = new double[size];
            directions[j][j] = 1;
            Cholesky.SolveUpper(information, directions[j]);
        }

        return new(coefficients, tau, 1 / studies.Average(study => 1 / study.Variance), studies.Length, directions);
    }
}
