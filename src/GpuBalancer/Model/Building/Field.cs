using GpuBalancer.Kernels;

namespace GpuBalancer.Model;

/// <summary>One item of a line's description: what messages call it, and the feature that it stands for.</summary>
internal sealed class Field
{
    public const int MaxModels = 64, MaxCopies = 32;

    /// <summary>In the order of their declarations below.</summary>
    public static readonly List<Field> All = [];

    public static readonly Field
        Name = OfTask("name", Features.None, _ => false),
        Time = OfTask("time", Features.None, _ => false),
        Predecessor = OfTask("predecessor", Features.None, _ => false),
        CobotTime = OfTask("cobot's time", Features.Cobots, task => task.CobotTimes.Count + task.TogetherTimes.Count > 0),
        Impossible = OfTask("impossible task", Features.ImpossibleTasks, task => task.Times.Contains(LineTask.Impossible)),
        Deviation = OfTask("time deviation", Features.Deviations, task => task.Deviation is not null),
        Machine = OfTask("machine", Features.None, task => task.Machine is not null),
        Attribute = OfTask("attribute", Features.None, task => task.Attributes.Count > 0),
        Side = OfTask("side", Features.TwoSided, task => task.Side is not null),
        TaskSetup = OfTask("setup time", Features.TaskSetups, task => task.SetupTimes.Count > 0),
        Energy = OfTask("energy value", Features.TaskEnergy, task => task.Energies.Count > 0),
        Demand = OfTask("demand", Features.Disassembly, task => task.Demand is not null),
        Tool = OfTask("tool", Features.Disassembly, task => task.Tool is not null).From(1, int.MaxValue),
        Position = OfTask("position", Features.Disassembly, task => task.Position is not null),
        Blocker = OfTask("blocker", Features.Disassembly, task => task.Blockers is not null),
        SameStation = OfTask("partner", Features.Zoning, task => task.SameStationAs.Count > 0),
        NotWith = OfTask("task to avoid", Features.Zoning, task => task.NotWith.Count > 0),
        FixedStation = OfTask("station", Features.AllowedStations, task => task.FixedStations.Count > 0).From(1, PrecedenceGraph.MaxTasks),
        ExcludedStation = OfTask("excluded station", Features.AllowedStations, task => task.ExcludedStations.Count > 0)
            .From(1, PrecedenceGraph.MaxTasks),
        RobotTypes = OfLine("number of robot types", Features.Robots, line => line.Robots.Count > 0).From(1, Fleet.MaxTypes),
        RobotCost = OfRobot("cost", Features.Robots, robot => robot.Cost is not null),
        RobotLimit = OfRobot("limit", Features.RobotLimits, robot => robot.Limit is not null).From(0, int.MaxValue),
        Power = OfRobot("power", Features.RobotPower, robot => robot.Power is not null),
        Worker = new("worker", Features.MultiManned, (_, index) => $"worker {index + 1}", line => line.Workers.Count > 0 ? 0 : null),
        WorkerName = new("worker's name", Features.WorkerAssignment, (_, index) => $"worker {index + 1}",
            line => First(line.Workers, worker => worker.Name is not null)),
        Stations = OfLine("number of stations", Features.GivenStations, line => line.Settings.Stations is not null)
            .From(1, PrecedenceGraph.MaxTasks),
        MatedStations = OfLine("number of mated stations", Features.TwoSided, _ => false).From(1, 1000),
        CycleTime = OfLine("cycle time", Features.GivenCycleTime, line => line.Settings.CycleTime is not null),
        MaxCycleTime = OfLine("max cycle time", Features.MaxCycleTime, line => line.Settings.MaxCycleTime is not null),
        Setups = OfLine("setup time between tasks", Features.SequenceSetups, line => line.SetupTime is not null
            || line.SetupTable is not null),
        ForwardSetups = OfLine("forward setup time", Features.ForwardBackwardSetups,
            line => line.ForwardSetupTime is not null || line.ForwardSetupTable is not null),
        BackwardSetups = OfLine("backward setup time", Features.ForwardBackwardSetups,
            line => line.BackwardSetupTime is not null || line.BackwardSetupTable is not null),
        LineShape = OfLine("U-shape (--line-shape)", Features.UShape, line => line.Settings.LineShape == "u"),
        MaxParallel = OfLine("parallel stations (--max-parallel)", Features.ParallelStations, line => line.Settings.MaxParallel > 1)
            .From(1, MaxCopies),
        ServiceLevel = OfLine("service level", Features.ServiceLevel, line => line.Settings.ServiceLevel is not null),
        MaxMachines = OfLine("max machines per station", Features.MachineLimit, line => line.Settings.MaxMachines is not null)
            .From(0, int.MaxValue),
        AttributeBounds = OfLine("attribute bound", Features.AttributeBounds, line => line.Settings.AttributeBounds?.Count > 0),
        ModelMix = OfLine("average model mix (--model-mix)", Features.AverageMix, line => line.Settings.ModelMix == "average"),
        Models = OfLine("number of models", Features.MixedModels, line => line.Settings.Models is not null).From(1, MaxModels),
        Shares = OfLine("setting 'shares'", Features.DemandShares, line => line.Settings.DemandShares is not null),
        Balance = OfLine("setting 'balance'", Features.BalanceMeasures, line => line.Settings.Balance is not null),
        WorkerCost = OfLine("worker cost", Features.WorkerCost, line => line.Settings.WorkerCost is not null),
        Budget = OfLine("budget", Features.StaffingLimits, line => line.Settings.Budget is not null),
        MaxRobots = OfLine("max robots", Features.StaffingLimits, line => line.Settings.MaxRobots is not null).From(0, int.MaxValue),
        MaxWorkers = OfLine("max workers", Features.StaffingLimits, line => line.Settings.MaxWorkers is not null).From(0, int.MaxValue),
        MaxCrew = OfLine("max workers per station", Features.MultiManned, line => line.Settings.MaxWorkersPerStation is not null)
            .From(1, CrewTables.LargestCrew),
        StationCost = OfLine("station cost", Features.StationCost, line => line.Settings.StationCost is not null),
        Moves = OfLine("setting 'moves'", Features.Disassembly, line => line.Settings.Moves is not null),
        Speed = OfLine("moving speed", Features.Disassembly, line => line.Settings.Speed is not null),
        TurnTimes = OfLine("direction change time", Features.Disassembly, line => line.Settings.TurnTimes is not null),
        ToolChanges = OfLine("tool change time", Features.Disassembly, line => line.Settings.ToolChangeTimes is not null),
        Distances = OfLine("distance", Features.Disassembly, line => line.Distance is not null || line.DistanceTable is not null),
        Rules = OfLine("station rule", Features.OwnRules, line => line.Rules.Count > 0);

    private readonly Func<InstanceBuilder, int, string>? owner;

    private Field(string noun, Features feature, Func<InstanceBuilder, int, string>? owner, Func<InstanceBuilder, int?> firstUse)
    {
        (Noun, Feature, this.owner, FirstUse) = (noun, feature, owner, firstUse);
        All.Add(this);
    }

    public string Noun { get; }

    public Features Feature { get; }

    /// <summary>The first task, robot or worker that has it, or <see cref="Origin.Whole"/>; null if the line does not use it.</summary>
    public Func<InstanceBuilder, int?> FirstUse { get; }

    /// <summary>Null unless its values are whole numbers.</summary>
    public (int Least, int Most)? Range { get; private set; }

    /// <summary>Why a value is out of <see cref="Range"/>; or null.</summary>
    public string? FaultOf(decimal value) =>
        Range is var (least, most) && (value != decimal.Truncate(value) || value < least || value > most)
        ? $"the {Noun} is '{Texts.Number(value)}'. Give a whole number from {least} to {most}." : null;

    /// <summary>Places a message at the field's line in a file; or, where a program gave it, at its owner.</summary>
    public InputException Error(InstanceBuilder line, int index, string message) => line.Source.OriginOf(this, index)?.Error(message)
        ?? new InputException($"{line.Source.Name}{(owner is null || index < 0 ? "" : $", {owner(line, index)}")}: {message}");

    private static Field OfTask(string noun, Features feature, Func<LineTask, bool> isUsed) =>
        new(noun, feature, (line, index) => $"task {Texts.Quote(line.Tasks[index].Name)}", line => First(line.Tasks, isUsed));

    private static Field OfRobot(string noun, Features feature, Func<RobotType, bool> isUsed) =>
        new(noun, feature, (_, index) => $"robot type {index + 1}", line => First(line.Robots, isUsed));

    private static Field OfLine(string noun, Features feature, Func<InstanceBuilder, bool> isUsed) =>
        new(noun, feature, null, line => isUsed(line) ? Origin.Whole : null);

    private static int? First<T>(IList<T> items, Func<T, bool> isUsed) where T : class =>
        items.FirstOrDefault(isUsed) is T first ? items.IndexOf(first) : null;

    private Field From(int least, int most)
    {
        Range = (least, most);
        return this;
    }
}
