using GpuBalancer.Kernels;

namespace GpuBalancer.Model;

/// <summary>
/// A product's times in the integer unit of the kernels. A move is a distance over a speed, so the unit divides by the speed too: three
/// moves of 80 / 120 then add up to exactly 2. What is still not whole, such as a square root, is rounded up for the kernels, so that a
/// station which fits there truly fits. Verdicts and proofs use <see cref="Unrounded"/> times.
/// </summary>
internal sealed class ScaledTimes
{
    private const int MostDecimals = 7;

    /// <summary>The scaled cycle time stays within 31 bits. A short one gets further decimals, until it has the least units.</summary>
    private const double LeastUnits = 1e7, MostUnits = 2e9;

    /// <summary>A scaled time this close to a whole number differs from it only by floating-point error.</summary>
    private const double WholeTolerance = 1e-5;

    /// <summary>Unrounded times are multiples of this, so that their sums are exact in any order.</summary>
    private const double Resolution = 1.0 / (1 << 20);

    /// <summary>It covers that resolution over a long station, and is below the sixth decimal of any time.</summary>
    private const double FitTolerance = 128 * Resolution;

    private readonly double cycleTime;
    private readonly double[] times;
    private readonly Changeovers changeovers;

    /// <summary>It takes a look at every pair of parts, and only proofs ask for it.</summary>
    private readonly Lazy<int> slack;

    public ScaledTimes(double cycleTime, double[] times, Changeovers changeovers)
    {
        (this.cycleTime, this.times, this.changeovers) = (cycleTime, times, changeovers);
        double withSpeed = FactorWith(changeovers.SpeedDivisor);
        Factor = withSpeed <= MostUnits / cycleTime && times.Append(cycleTime).All(time => IsWhole(time * withSpeed))
            ? withSpeed
            : FactorWith(1);
        UnroundedCycleTime = Unrounded(cycleTime);
        slack = new Lazy<int>(() => AllTimes.All(IsWhole) ? 0 : 3 * times.Length + 1);
    }

    /// <summary>The scaled value of one unit of time.</summary>
    public double Factor { get; }

    public double UnroundedCycleTime { get; }

    public int CycleTime => (int)UnroundedCycleTime;

    /// <summary>A station that truly fits has a rounded load of at most the cycle time plus this.</summary>
    public int Slack => slack.Value;

    /// <summary>How far a solution's squared idle time from rounded times can be from the true one, in the file's unit.</summary>
    public double SquaresError
    {
        get
        {
            // The square of a multiple of this loses nothing to the divisor.
            const int lossless = 1000;
            double division = AllTimes.All(time => time % lossless == 0) ? 0 : times.Length * ProductTables.SquareDivisor;
            double rounding = Slack == 0 ? 0 : 2 * UnroundedCycleTime * (Slack + times.Length);
            return (division + rounding) / (Factor * Factor);
        }
    }

    /// <summary>Unrounded, without those that never fit a station.</summary>
    private IEnumerable<double> AllTimes =>
        times.SelectMany((_, part) => times.Select((_, next) => changeovers.Between(part, next)))
            .Concat([.. times, cycleTime, changeovers.Turn(0, 1), changeovers.Turn(0, 2)]).Select(Unrounded).Where(Fits);

    public double Unrounded(double time)
    {
        double scaled = time * Factor;
        return IsWhole(scaled) ? Math.Round(scaled) : Math.Round(scaled / Resolution) * Resolution;
    }

    /// <summary>The one rule by which a station's unrounded load is judged.</summary>
    public bool Fits(double load) => load <= UnroundedCycleTime + FitTolerance;

    /// <summary>A time that fits a station alone still does. One that never fits is cut off just above any cycle time.</summary>
    public int RoundedUp(double time)
    {
        double scaled = Unrounded(time);
        return (int)Math.Min(Math.Ceiling(scaled), Fits(scaled) ? CycleTime : int.MaxValue);
    }

    /// <summary>In the file's unit, without the digits that are only floating-point error.</summary>
    public double SquaresToUnits(double squares) =>
        Math.Round(squares / (Factor * Factor), cycleTime switch { >= 1 => 9, >= 0.1 => 11, >= 0.01 => 13, _ => 15 });

    private static bool IsWhole(double scaled) => Math.Abs(scaled - Math.Round(scaled)) <= WholeTolerance;

    private double FactorWith(double divisor)
    {
        double factor = divisor;
        for (int decimals = 0; decimals < MostDecimals && 10 * factor * cycleTime <= MostUnits; decimals++)
            factor *= 10;
        while (factor * cycleTime < LeastUnits)
            factor *= 10;
        return factor;
    }
}
