using System.Globalization;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>A setting that is one row of numbers under its tag, and one row of the table "Line".</summary>
internal sealed record SettingForm(
    string Tag, Field Field, Func<LineSettings, IReadOnlyList<decimal>?> Get,
        Func<LineSettings, decimal[], LineSettings> Set, int? Count = 1)
{
    public void Apply(InstanceBuilder builder, decimal[] values, Origin origin)
    {
        if (values.Length != (Count ?? values.Length))
            throw origin.Error($"the {Field.Noun} has {Texts.Count(values.Length, "value")}, but needs {Count}. Correct the row.");
        builder.Settings = Field.FaultOf(values[0]) is string fault ? throw origin.Error(fault) : Set(builder.Settings, values);
        builder.Source.Origins.Insert(0, origin with { Label = $"<{Tag}>" });
    }
}

/// <summary>Numbers that each task, robot type or worker has: a row under a tag, and columns of its table.</summary>
internal sealed record NumbersForm<T>(
    string Tag, Field Field, Func<T, IReadOnlyList<decimal>> Get, Func<T, decimal[], T> Set, params string[] Headers);

/// <summary>A list that each task has: rows under a tag, and a column of the task table.</summary>
internal sealed record ListForm<T>(
    string Tag, Field Field, string Header, Role Role,
    Func<LineTask, IReadOnlyList<T>> Get, Func<LineTask, IReadOnlyList<T>, LineTask> Set);

/// <summary>How the model's fields stand in tagged files and in tables. The readers and writers of both go through these lists.</summary>
internal static class Forms
{
    /// <summary>Exactly this, in a cobot's column, means impossible. Larger numbers are real times.</summary>
    public const int Impossible = 10000;

    public static readonly SettingForm[] Settings =
    [
        new(Tags.StationCount, Field.Stations, line => One(line.Stations), (line, row) => line with { Stations = (int)row[0] }),
        new("mated-station number", Field.MatedStations, line => One(line.Stations), (line, row) => line with { Stations = (int)row[0] }),
        new(Tags.CycleTime, Field.CycleTime, line => One(line.CycleTime), (line, row) => line with { CycleTime = row[0] }),
        new("max cycle time", Field.MaxCycleTime, line => One(line.MaxCycleTime), (line, row) => line with { MaxCycleTime = row[0] }),
        new("worker cost", Field.WorkerCost, line => One(line.WorkerCost), (line, row) => line with { WorkerCost = row[0] }),
        new("budget", Field.Budget, line => One(line.Budget), (line, row) => line with { Budget = row[0] }),
        new("max robots", Field.MaxRobots, line => One(line.MaxRobots), (line, row) => line with { MaxRobots = (int)row[0] }),
        new("max workers", Field.MaxWorkers, line => One(line.MaxWorkers), (line, row) => line with { MaxWorkers = (int)row[0] }),
        new("max workers per station", Field.MaxCrew, line => One(line.MaxWorkersPerStation),
            (line, row) => line with { MaxWorkersPerStation = (int)row[0] }),
        new("station cost", Field.StationCost, line => One(line.StationCost), (line, row) => line with { StationCost = row[0] }),
        new("model demand shares", Field.Shares, line => line.DemandShares, (line, row) => line with { DemandShares = row }, Count: null),
        new("direction change times", Field.TurnTimes, line => line.TurnTimes is var (quarter, half) ? [quarter, half] : null,
            (line, row) => line with { TurnTimes = (row[0], row[1]) }, Count: 2),
        new("moving speed", Field.Speed, line => One(line.Speed), (line, row) => line with { Speed = row[0] }),
    ];

    /// <summary>A type without a limit is written with one that no line reaches.</summary>
    public static readonly NumbersForm<RobotType>[] Robots =
    [
        new("cost of the robots", Field.RobotCost, robot => One(robot.Cost) ?? [], (robot, row) => robot with { Cost = row[0] }, "cost"),
        new("limit of the robots", Field.RobotLimit, robot => [robot.Limit ?? PrecedenceGraph.MaxTasks],
            (robot, row) => robot with { Limit = (int)row[0] }, "limit"),
        new("power of the robots", Field.Power, robot => robot.Power is var (operating, standby) ? [operating, standby] : [],
            (robot, row) => robot with { Power = (row[0], row[1]) }, "operating power", "standby power"),
    ];

    public static readonly NumbersForm<Worker> Workers = new(
        "workers", Field.Worker, worker => [worker.TimeFactor, worker.EnergyFactor, worker.Cost],
        (_, row) => new Worker { TimeFactor = row[0], EnergyFactor = row[1], Cost = row[2] }, "time factor", "energy factor", "cost");

    /// <summary>Those without headers have a number for each of the task's times.</summary>
    public static readonly (Role Role, NumbersForm<LineTask> Form)[] TaskNumbers =
    [
        (Role.Time, new(Tags.TaskTimes, Field.Time, TimesOf, (task, row) => task with { Times = row })),
        (Role.Setup, new("task setup times", Field.TaskSetup, task => task.SetupTimes, (task, row) => task with { SetupTimes = row })),
        (Role.Energy, new("task energy", Field.Energy, task => task.Energies, (task, row) => task with { Energies = row })),
        (Role.Demand,
            new("task demand", Field.Demand, task => One(task.Demand) ?? [], (task, row) => task with { Demand = row[0] }, "demand")),
        (Role.Tool, new("task tools", Field.Tool, task => One(task.Tool) ?? [], (task, row) => task with { Tool = (int)row[0] }, "tool")),
        (Role.Position, new("task positions", Field.Position, task => task.Position is var (x, y, z) ? [x, y, z] : [],
            (task, row) => task with { Position = (row[0], row[1], row[2]) }, "x", "y", "z")),
    ];

    /// <summary>In a tagged file each pair has a row.</summary>
    public static readonly ListForm<string>[] Zoning =
    [
        new("positive zoning", Field.SameStation, "same station as", Role.Together, task => task.SameStationAs,
            (task, others) => task with { SameStationAs = others }),
        new("negative zoning", Field.NotWith, "not with", Role.Apart, task => task.NotWith,
            (task, others) => task with { NotWith = others }),
    ];

    /// <summary>In a tagged file each task has a row.</summary>
    public static readonly ListForm<int>[] StationLists =
    [
        new("fixed stations", Field.FixedStation, "fixed stations", Role.FixedStations, task => task.FixedStations,
            (task, stations) => task with { FixedStations = stations }),
        new("excluded stations", Field.ExcludedStation, "excluded stations", Role.ExcludedStations, task => task.ExcludedStations,
            (task, stations) => task with { ExcludedStations = stations }),
    ];

    public static IEnumerable<Role> RestrictionRoles => Zoning.Select(form => form.Role).Concat(StationLists.Select(form => form.Role));

    /// <summary>
    /// The settings that a line has, each with its numbers. A station count has one tag on a two-sided line and one on others.
    /// </summary>
    public static IEnumerable<(SettingForm Form, IReadOnlyList<decimal> Values)> SettingsOf(Instance line) =>
        from form in Settings
        let values = form.Get(line.Settings)
        where values is not null && line.Type.Supports(form.Field.Feature)
        select (form, values);

    /// <summary>The numbers that a line's robot types have, each with a row for every type.</summary>
    public static IEnumerable<(NumbersForm<RobotType> Form, decimal[][] Rows)> RobotsOf(Instance line) =>
        Robots.Where(form => line.Has(form.Field.Feature) && line.Robots.Any(robot => form.Get(robot).Count > 0))
            .Select(form => (form, Rows(form, line.Robots)));

    public static IEnumerable<(Role Role, NumbersForm<LineTask> Form, decimal[][] Rows)> TaskNumbersOf(Instance line) =>
        TaskNumbers.Where(numbers => line.Tasks.Any(task => numbers.Form.Get(task).Count > 0))
            .Select(numbers => (numbers.Role, numbers.Form, Rows(numbers.Form, line.Tasks)));

    public static IEnumerable<(int Robot, int From, IEnumerable<decimal> Times)> SetupRows(Instance line) =>
        (line.Setups ?? []).SelectMany((matrix, robot) => matrix.Chunk(line.TaskCount)
            .Select((row, from) => (robot, from, row.Select(time => time / (decimal)line.LoadScale.Factor))));

    /// <summary>A cast would keep only 15 of a distance's digits.</summary>
    public static IEnumerable<IEnumerable<decimal>> DistanceRows(Instance line) => (line.Product?.Changeovers.Distances ?? []).Select(row =>
        row.Select(value => decimal.Parse(value.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture)));

    /// <summary>Gives each task, robot type or worker its numbers.</summary>
    public static void Apply<T>(this NumbersForm<T> form, InstanceBuilder builder, IList<T> owners, (decimal[] Values, Row Place)[] rows)
    {
        for (int index = 0; index < rows.Length; index++)
        {
            (decimal[] values, Row place) = rows[index];
            owners[index] = form.Field.FaultOf(values[0]) is string fault ? throw place.Error(fault) : form.Set(owners[index], values);
            builder.Source.Origins.Add(place.Gives(form.Field, index));
        }
    }

    /// <summary>On a cobot line a file's times are the worker's, then each cobot's alone, and then each one's with the worker.</summary>
    public static LineTask WithCobotTimes(LineTask task, int cobots)
    {
        (decimal?[] alone, decimal?[] together) = (new decimal?[cobots], new decimal?[cobots]);
        for (int cobot = 0; cobot < cobots; cobot++)
            (alone[cobot], together[cobot]) = (Possible(task.Times[1 + cobot]), Possible(task.Times[1 + cobots + cobot]));
        return task with { Times = [task.Times[0]], CobotTimes = alone, TogetherTimes = together };

        static decimal? Possible(decimal time) => time == Impossible ? null : time;
    }

    public static IReadOnlyList<decimal> TimesOf(LineTask task) =>
        [.. task.Times, .. task.CobotTimes.Concat(task.TogetherTimes).Select(time => time ?? Impossible)];

    /// <summary>Where a program gave none, such as a task without setups, they are 0.</summary>
    private static decimal[][] Rows<T>(NumbersForm<T> form, IReadOnlyList<T> owners)
    {
        decimal[][] rows = [.. owners.Select(owner => form.Get(owner).ToArray())];
        int width = rows.Max(row => row.Length);
        return Array.ConvertAll(rows, row => row.Length > 0 ? row : new decimal[width]);
    }

    private static decimal[]? One(decimal? value) => value is decimal given ? [given] : null;
}
