namespace GpuBalancer.Lines;

/// <summary>The figures by which engineers judge a balance.</summary>
internal sealed class LineFigures
{
    public LineFigures(Instance instance, IReadOnlyList<Station> stations) : this((double?)instance.Given.CycleTime, stations)
    {
    }

    public LineFigures(double? givenCycleTime, IReadOnlyList<Station> stations)
    {
        Posts = [.. Post.Of(stations)];
        Post slowest = Posts.MaxBy(post => post.Load)!;
        (CycleTime, Bottleneck) = (givenCycleTime ?? slowest.Load, slowest.Station);
        Efficiency = CycleTime > 0 ? Math.Round(Posts.Sum(post => post.Work) / (Posts.Count * CycleTime), 6) : 1;
        Smoothness = Math.Round(Math.Sqrt(Posts.Sum(post => Math.Pow(slowest.Load - post.Load, 2))), 6);
        IdleTime = Math.Round(Posts.Sum(post => CycleTime - post.Load), 6);
    }

    public List<Post> Posts { get; }

    /// <summary>The given one, or else the largest load.</summary>
    public double CycleTime { get; }

    /// <summary>The first station with the largest load.</summary>
    public int Bottleneck { get; }

    /// <summary>The share of all posts' cycles that is spent on tasks.</summary>
    public double Efficiency { get; }

    /// <summary>The root of the summed squares of each load's distance from the largest.</summary>
    public double Smoothness { get; }

    public double IdleTime { get; }
}
