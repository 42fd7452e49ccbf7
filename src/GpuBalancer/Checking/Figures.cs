namespace GpuBalancer;

/// <summary>The figures by which engineers judge a balance.</summary>
public sealed class Figures
{
    private readonly bool hasTakt;

    internal Figures(Instance line, IReadOnlyList<Station> stations) : this((double?)line.Settings.CycleTime, stations)
    {
    }

    internal Figures(double? givenCycleTime, IReadOnlyList<Station> stations)
    {
        (Workplaces, hasTakt) = ([.. Workplace.Of(stations)], givenCycleTime is not null);

        // Each copy of a station counts.
        Workplace[] manned = [.. Workplaces.Where(IsInUse).SelectMany(place => Enumerable.Repeat(place, place.Copies))];
        double[] loads = Array.ConvertAll(manned, place => place.Load);
        double peak = loads.Max();
        (CycleTime, Bottleneck) = (givenCycleTime ?? peak, manned[Array.IndexOf(loads, peak)].Station);
        Efficiency = CycleTime > 0 ? Math.Round(Workplaces.Sum(place => place.Work) / (loads.Length * CycleTime), 6) : 1;
        Smoothness = Math.Round(Math.Sqrt(loads.Sum(load => (peak - load) * (peak - load))), 6);
        IdleTime = Math.Round(loads.Sum(load => CycleTime - load), 6);
    }

    /// <summary>The given one, or else the largest load.</summary>
    public double CycleTime { get; }

    /// <summary>The first station with the largest load, counted from 1.</summary>
    public int Bottleneck { get; }

    /// <summary>The share of all workplaces' cycles that is spent on tasks, from 0 to 1.</summary>
    public double Efficiency { get; }

    /// <summary>The smoothness index: the root of the summed squares of each load's distance from the largest.</summary>
    public double Smoothness { get; }

    /// <summary>What all workplaces together have left of their cycles.</summary>
    public double IdleTime { get; }

    internal IReadOnlyList<Workplace> Workplaces { get; }

    /// <summary>At a takt, nobody stands at a side without tasks.</summary>
    internal bool IsInUse(Workplace place) => !hasTakt || place.Side is null || place.Tasks.Count > 0;
}
