using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace GpuBalancer.Experiments.Statistics;

/// <summary>Each observation's level of one factor, counted from 0.</summary>
internal sealed record Factor(string Name, int[] Levels);

/// <summary>A main effect or an interaction of two factors.</summary>
internal sealed record Effect(string Name, int Freedom, double Squares, Outcome Test);

/// <summary>Analysis of variance with type II sums of squares, which stay right when runs are missing.</summary>
internal sealed class Anova
{
    private readonly double[] values;

    /// <param name="response">One value for each observation.</param>
    /// <param name="terms">Each is one factor, or two for their interaction.</param>
    public Anova(double[] response, IReadOnlyList<Factor[]> terms)
    {
        double mean = response.Average();
        values = Array.ConvertAll(response, value => value - mean);

        // Less than this is rounding, and must not be divided by.
        double noise = 1e-20 * values.Sum(value => value * value) + 1e-28 * response.Sum(value => value * value);
        (Residuals, int rank) = Fit(terms);
        (ResidualFreedom, ResidualSquares) = (values.Length - rank, Clean(Squares(Residuals)));
        Effects = [.. terms.Select(term =>
        {
            List<Factor[]> others = [.. terms.Where(other => !term.All(other.Contains))];
            ((double[] without, int less), (double[] with, int more)) = (Fit(others), Fit([.. others, term]));
            double squares = Clean(without.Zip(with, (first, second) => (first - second) * (first - second)).Sum());
            return new Effect(string.Join(" x ", term.Select(factor => factor.Name)), more - less, squares, Test(squares, more - less));
        })];

        double Clean(double squares) => squares > noise ? squares : 0;
    }

    public List<Effect> Effects { get; }

    public double[] Residuals { get; }

    public int ResidualFreedom { get; }

    public double ResidualSquares { get; }

    /// <summary>Null where nothing is left to estimate it from.</summary>
    public double? ErrorVariance => ResidualFreedom > 0 && ResidualSquares > 0 ? ResidualSquares / ResidualFreedom : null;

    private static double Squares(double[] residuals) => residuals.Sum(value => value * value);

    private Outcome Test(double squares, int freedom)
    {
        if (freedom == 0)
            return Outcome.Untestable("cannot be told from the other effects");
        if (ErrorVariance is not double variance)
            return Outcome.Untestable(ResidualFreedom == 0 ? "no repeated runs to compare with" : "repeated runs do not vary");
        double ratio = squares / freedom / variance;
        return new Outcome(ratio,
            SpecialFunctions.BetaRegularized(ResidualFreedom / 2.0, freedom / 2.0, ResidualFreedom / (ResidualFreedom + freedom * ratio)));
    }

    /// <summary>
    /// Least squares on one column for each cell of each term. The columns are dependent, so the normal equations are solved by
    /// eigenvalues.
    /// </summary>
    private (double[] Residuals, int Rank) Fit(IReadOnlyList<Factor[]> terms)
    {
        Dictionary<(int Term, int First, int Second), int> columns = [];
        int[][] rows =
            [.. values.Select((_, row) => terms.Select((term, index) => Column((index, term[0].Levels[row], term[^1].Levels[row])))
                .Append(Column((-1, 0, 0))).ToArray())];
        Matrix<double> normal = Matrix<double>.Build.Dense(columns.Count, columns.Count);
        Vector<double> sums = Vector<double>.Build.Dense(columns.Count);
        foreach ((int[] row, double value) in rows.Zip(values))
        {
            foreach (int column in row)
            {
                sums[column] += value;
                foreach (int other in row)
                    normal[column, other]++;
            }
        }

        Evd<double> eigen = normal.Evd(Symmetricity.Symmetric);
        double least = 1e-11 * values.Length * rows[0].Length;
        Vector<double> inverse = eigen.D.Diagonal().Map(value => value > least ? 1 / value : 0);
        Vector<double> effects = eigen.EigenVectors * inverse.PointwiseMultiply(eigen.EigenVectors.TransposeThisAndMultiply(sums));
        return ([.. rows.Zip(values, (row, value) => value - row.Sum(column => effects[column]))], inverse.Count(value => value > 0));

        int Column((int, int, int) cell) => columns.TryAdd(cell, columns.Count) ? columns.Count - 1 : columns[cell];
    }
}
