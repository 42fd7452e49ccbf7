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
    public const string End = "end";

    /// <summary>Tags that describe a file without bearing on the problem.</summary>
    public static readonly string[] Descriptive = ["order strength"];

    /// <summary>Tags that some supported problem reads.</summary>
    public static readonly string[] Supported =
    [
        StationCount, CycleTime, MaxCycleTime, RobotTypes, RobotCosts, RobotLimits, Setups, WorkerCost, Budget, MaxRobots, MaxWorkers,
        Models, MaxCrew, StationCost, TaskEnergy, Workers,
    ];

    /// <summary>What a tag stands for if it changes the problem in a way that is not supported; otherwise null.</summary>
    public static string? Unsupported(string tag) => tag switch
    {
        "robot flexibility" => "a worker and a cobot working in parallel",
        "type of the models" or "model demand shares" => "another model of mixed products",
        "positive zoning" or "negative zoning" or "linked tasks" or "incompatible tasks" => "zoning restrictions",
        "fixed stations" or "tasks fixed to sector" or "tasks excluded from station" => "station restrictions",
        "setup times forward" or "setup times backward" or "sequence dependent time increments" => "another model of setups",
        "task attribute values" or "attribute bounds per station" => "resource restrictions",
        "mated-station number" or "task directions" or "task setup times" or "power of the robots" => "two-sided lines",
        "task demand" or "task tools" or "tool change times" or "direction change times" or "moving speed"
            or "moving distances" or "task positions" => "disassembly lines",
        _ => tag.StartsWith("interference", StringComparison.Ordinal) ? "disassembly lines" : null,
    };
}
