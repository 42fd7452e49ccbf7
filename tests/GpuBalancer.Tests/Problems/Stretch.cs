namespace GpuBalancer.Tests.Problems;

/// <summary>Some stations in a row, with all that the objectives and the limits of the whole line ask of them.</summary>
/// <param name="Stations">As a plan lists them.</param>
/// <param name="Finishes">The latest of any station: by model where several work side by side, and otherwise the one load.</param>
/// <param name="Used">How many of each robot type, or of each worker who is listed.</param>
internal sealed record Stretch(Station[] Stations, double[] Finishes, int[] Used)
{
    public int Copies { get; init; }

    public int Sides { get; init; }

    /// <summary>The workers of a cobot line.</summary>
    public int Staff { get; init; }

    public decimal Cost { get; init; }

    /// <summary>Over all models, and beyond standby.</summary>
    public decimal TaskEnergy { get; init; }

    public decimal StandbyPower { get; init; }

    public double Peak => Finishes.Max();

    public static Stretch Nothing(Instance line) =>
        new([], new double[line.Settings.Models ?? 1], new int[Math.Max(1, line.Robots.Count + line.Workers.Count)]);

    public Stretch Then(Stretch next) =>
        new([.. Stations, .. next.Stations], [.. Finishes.Zip(next.Finishes, Math.Max)], [.. Used.Zip(next.Used, (one, two) => one + two)])
        {
            Copies = Copies + next.Copies,
            Sides = Sides + next.Sides,
            Staff = Staff + next.Staff,
            Cost = Cost + next.Cost,
            TaskEnergy = TaskEnergy + next.TaskEnergy,
            StandbyPower = StandbyPower + next.StandbyPower,
        };

    /// <summary>A comparison with a limit that is not given is false.</summary>
    public bool KeepsLimits(Instance line)
    {
        LineSettings given = line.Settings;
        bool isOver = Copies > given.Stations || Peak > (double?)(given.CycleTime ?? given.MaxCycleTime)
            || Staff > given.MaxWorkers || Used.Sum() > given.MaxRobots || Cost - Staff * (given.WorkerCost ?? 0) > given.Budget;
        for (int kind = 0; kind < Used.Length; kind++)
            isOver |= Used[kind] > (line.Workers.Count > 0 ? 1 : line.Robots.ElementAtOrDefault(kind)?.Limit);
        return !isOver;
    }

    public double Value(string objective, Instance line)
    {
        double cycles = (double?)line.Settings.CycleTime * Finishes.Length ?? Finishes.Sum();
        double value = objective switch
        {
            "stations" => Copies,
            "sides" => Sides,
            "cycle_time" => Finishes.Sum(),
            "cost" => (double)Cost,
            "energy" when line.Problem == "multi-manned" => (double)TaskEnergy / Finishes.Length,
            "energy" => (double)TaskEnergy + (double)StandbyPower * cycles,
            _ => throw new NotSupportedException($"The enumeration does not know the objective {objective}."),
        };
        return Math.Round(value, 9);
    }

    /// <summary>Joins others with the same tasks, unless one of them is as good in every respect.</summary>
    public void AddTo(List<Stretch> others, Instance line)
    {
        if (others.Exists(other => other.IsAsGoodAs(this, line)))
            return;
        others.RemoveAll(other => IsAsGoodAs(other, line));
        others.Add(this);
    }

    private bool IsAsGoodAs(Stretch other, Instance line)
    {
        bool isAsGood = (line.Settings.Stations is null ? Copies <= other.Copies : Copies == other.Copies)
            && Sides <= other.Sides && Staff <= other.Staff && Cost <= other.Cost
            && TaskEnergy <= other.TaskEnergy && StandbyPower <= other.StandbyPower;
        for (int model = 0; isAsGood && model < Finishes.Length; model++)
            isAsGood = Finishes[model] <= other.Finishes[model];
        for (int kind = 0; isAsGood && kind < Used.Length; kind++)
            isAsGood = Used[kind] <= other.Used[kind];
        return isAsGood;
    }
}
