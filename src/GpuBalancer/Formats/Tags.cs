namespace GpuBalancer.Formats;

/// <summary>The tags of the field's instance format.</summary>
internal static class Tags
{
    public const string Problem = "problem";
    public const string TaskCount = "number of tasks";
    public const string StationCount = "number of stations";
    public const string CycleTime = "cycle time";
    public const string MaxCycleTime = "max cycle time";
    public const string TaskTimes = "task times";
    public const string Precedence = "precedence relations";
    public const string RobotTypes = "type of the robots";
    public const string RobotCosts = "cost of the robots";
    public const string RobotLimits = "limit of the robots";
    public const string Setups = "setup time between tasks by robots";
    public const string WorkerCost = "worker cost";
    public const string Budget = "budget";
    public const string MaxRobots = "max robots";
    public const string MaxWorkers = "max workers";
    public const string Models = "number of models";
    public const string MaxCrew = "max workers per station";
    public const string StationCost = "station cost";
    public const string TaskEnergy = "task energy";
    public const string Workers = "workers";
    public const string MatedStations = "mated-station number";
    public const string Sides = "task directions";
    public const string Shares = "model demand shares";
    public const string Powers = "power of the robots";
    public const string TaskSetups = "task setup times";
    public const string Demand = "task demand";
    public const string Tools = "task tools";
    public const string ToolChanges = "tool change times";
    public const string TurnTimes = "direction change times";
    public const string Speed = "moving speed";
    public const string Distances = "moving distances";
    public const string Positions = "task positions";
    public const string Interference = "interference";
    public const string InterferenceMatrix = "interference matrix";
    public const string PositiveZoning = "positive zoning";
    public const string NegativeZoning = "negative zoning";
    public const string FixedStations = "fixed stations";
    public const string TaskNames = "task names";
    public const string TaskDescriptions = "task descriptions";
    public const string TimeUnit = "time unit";
    public const string OrderStrength = "order strength";
    public const string End = "end";

    /// <summary>Tags that describe a file without bearing on the problem.</summary>
    public static readonly string[] Descriptive = [OrderStrength, TaskNames, TaskDescriptions, TimeUnit];

    /// <summary>Tags that only a disassembly line has.</summary>
    public static readonly string[] Disassembly =
    [
        Demand, Tools, ToolChanges, TurnTimes, Speed, Distances, Positions, Interference,
        .. "xyz".SelectMany(axis => "+-".Select(sign => $"{InterferenceMatrix} {axis}{sign}")),
    ];

    /// <summary>Tags that some supported problem reads.</summary>
    public static readonly string[] Supported =
    [
        StationCount, CycleTime, MaxCycleTime, RobotTypes, RobotCosts, RobotLimits, Setups, WorkerCost, Budget, MaxRobots, MaxWorkers,
        Models, MaxCrew, StationCost, TaskEnergy, Workers, MatedStations, Sides, Shares, Powers, TaskSetups, .. Disassembly,
    ];

    /// <summary>What a tag stands for if it changes the problem in a way that is not supported; otherwise null.</summary>
    public static string? Unsupported(string tag) => tag switch
    {
        "robot flexibility" => "a worker and a cobot working in parallel",
        "type of the models" => "another model of mixed products",
        "linked tasks" or "incompatible tasks" => $"another form of <{PositiveZoning}> or <{NegativeZoning}>",
        "tasks fixed to sector" or "tasks excluded from station" => $"another form of <{FixedStations}>",
        "setup times forward" or "setup times backward" or "sequence dependent time increments" or "sequence dependencies" =>
            "another model of setups",
        "task attribute values" or "attribute bounds per station" => "resource restrictions",
        "excluded stations" => $"another form of <{FixedStations}>",
        "max machines per station" => "a limit on the machines of a station",
        "maximum degree of parallelism" => "parallel stations",
        "line shape" => "a line that is not straight",
        "service level" => "task times that vary",
        "model mix" => "another way to weigh the models",
        _ => tag.StartsWith(Interference, StringComparison.Ordinal) && !Disassembly.Contains(tag)
            ? "blocking along another direction than x+ to z-"
            : null,
    };

    /// <summary>Whether an unsupported tag's one value asks for no more than the plain problem.</summary>
    public static bool ChangesNothing(string tag, string value) =>
        (tag, value.ToUpperInvariant()) is ("maximum degree of parallelism", "1") or ("line shape", "STRAIGHT") or ("model mix", "EVERY");
}
