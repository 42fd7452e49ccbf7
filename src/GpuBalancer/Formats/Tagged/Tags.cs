using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>The tags of the field's instance format. Those of <see cref="Forms"/> stand there.</summary>
internal static class Tags
{
    public const string Problem = "problem";
    public const string TaskCount = "number of tasks";
    public const string StationCount = "number of stations";
    public const string CycleTime = "cycle time";
    public const string TaskTimes = "task times";
    public const string Precedence = "precedence relations";
    public const string RobotTypes = "type of the robots";
    public const string Setups = "setup time between tasks by robots";
    public const string Models = "number of models";
    public const string Sides = "task directions";
    public const string ToolChanges = "tool change times";
    public const string Distances = "moving distances";
    public const string Interference = "interference";
    public const string InterferenceMatrix = "interference matrix";
    public const string TaskNames = "task names";
    public const string TaskDescriptions = "task descriptions";
    public const string TimeUnit = "time unit";
    public const string OrderStrength = "order strength";
    public const string MatedStations = "mated-station number";
    public const string MaxParallel = "maximum degree of parallelism";
    public const string LineShape = "line shape";
    public const string ModelMix = "model mix";
    public const string ServiceLevel = "service level";
    public const string Deviations = "task time deviations";
    public const string MaxMachines = "max machines per station";
    public const string Machines = "task machines";
    public const string MachineNames = "machine names";
    public const string AttributeCount = "number of task attributes";
    public const string Attributes = "task attribute values";
    public const string AttributeBounds = "attribute bounds per station";
    public const string AttributeNames = "task attribute names";
    public const string ForwardSetups = "setup times forward";
    public const string BackwardSetups = "setup times backward";
    public const string WorkerNames = "worker names";
    public const string End = "end";

    /// <summary>The field's own tags for the pairs of <see cref="Forms.Zoning"/>, in that order.</summary>
    public static readonly string[] OtherZoning = ["linked tasks", "incompatible tasks"];

    /// <summary>What public files say of their making, even after their end. It bears on nothing.</summary>
    public static readonly string[] Remarks = ["optimal salbp-1 value", "rand seed"];

    /// <summary>These may be empty, or ask for no feature. So their readers, and not the tags, say what they stand for.</summary>
    public static readonly string[] MayBeIdle =
    [
        MaxParallel, LineShape, ModelMix, ServiceLevel, Deviations, MaxMachines, Machines, MachineNames, AttributeCount, Attributes,
        AttributeBounds, AttributeNames, ForwardSetups, BackwardSetups, .. OtherZoning, .. Remarks,
    ];

    /// <summary>Every tag that is read, with the field that it stands for if that may be a feature.</summary>
    public static readonly Dictionary<string, Field?> Known = new()
    {
        [Problem] = null,
        [TaskCount] = null,
        [Precedence] = null,
        [TaskNames] = null,
        [TaskDescriptions] = null,
        [TimeUnit] = null,
        [OrderStrength] = null,
        [RobotTypes] = Field.RobotTypes,
        [Setups] = Field.Setups,
        [Models] = Field.Models,
        [Sides] = Field.Side,
        [ToolChanges] = Field.ToolChanges,
        [Distances] = Field.Distances,
        [Interference] = Field.Blocker,
        [WorkerNames] = Field.WorkerName,
        [Forms.Workers.Tag] = Field.Worker,
    };

    static Tags()
    {
        Array.ForEach(Blocking.Names, direction => Known[$"{InterferenceMatrix} {direction}"] = Field.Blocker);
        Array.ForEach(Forms.Settings, form => Known[form.Tag] = form.Field);
        Array.ForEach(Forms.Robots, form => Known[form.Tag] = form.Field);
        Array.ForEach(Forms.TaskNumbers, numbers => Known[numbers.Form.Tag] = numbers.Form.Field);
        Array.ForEach(Forms.Zoning, form => Known[form.Tag] = form.Field);
        Array.ForEach(Forms.StationLists, form => Known[form.Tag] = form.Field);
        Array.ForEach(MayBeIdle, tag => Known[tag] = null);
    }

    /// <summary>What a tag that is not read stands for, if it changes the problem; otherwise null.</summary>
    public static string? Unsupported(string tag) => tag switch
    {
        "robot flexibility" => "a worker and a cobot working in parallel",
        "type of the models" => "another model of mixed products",
        "tasks fixed to sector" or "tasks excluded from station" => "another form of <fixed stations> or <excluded stations>",
        "sequence dependent time increments" or "sequence dependencies" => "another model of setups",
        _ => tag.StartsWith(Interference, StringComparison.Ordinal) ? "blocking along another direction than x+ to z-" : null,
    };
}
