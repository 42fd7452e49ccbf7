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
    public const string End = "end";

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
    }

    /// <summary>What a tag that is not read stands for, if it changes the problem; otherwise null.</summary>
    public static string? Unsupported(string tag) => tag switch
    {
        "robot flexibility" => "a worker and a cobot working in parallel",
        "type of the models" => "another model of mixed products",
        "linked tasks" or "incompatible tasks" => "another form of <positive zoning> or <negative zoning>",
        "tasks fixed to sector" or "tasks excluded from station" => "another form of <fixed stations> or <excluded stations>",
        "setup times forward" or "setup times backward" or "sequence dependent time increments" or "sequence dependencies" =>
            "another model of setups",
        "task attribute values" or "attribute bounds per station" => "resource restrictions",
        "max machines per station" => "a limit on the machines of a station",
        "maximum degree of parallelism" => "parallel stations",
        "line shape" => "a line that is not straight",
        "service level" => "task times that vary",
        "model mix" => "another way to weigh the models",
        _ => tag.StartsWith(Interference, StringComparison.Ordinal) ? "blocking along another direction than x+ to z-" : null,
    };

    /// <summary>Whether an unsupported tag's one value asks for no more than the plain problem.</summary>
    public static bool ChangesNothing(string tag, string value) => (tag, value.ToUpperInvariant()) is
        ("maximum degree of parallelism", "1") or ("line shape", "STRAIGHT") or ("model mix", "EVERY");
}
