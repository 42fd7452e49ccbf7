using System.Text.Json;

namespace GpuBalancer.Formats;

/// <summary>A line read from a file, with the objectives that the file claims for it, if any.</summary>
internal sealed record Plan(IReadOnlyList<Station> Stations, IReadOnlyList<double>? Claimed)
{
    /// <summary>Whether the claim, if there is one, is these objectives. A claim of up to three decimals may be rounded, as papers print them.</summary>
    public bool Claims(IReadOnlyList<double> objectives) =>
        Claimed is null || (Claimed.Count == objectives.Count
            && Claimed.Zip(objectives).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-6 || Math.Round(pair.Second, 3) == pair.First));
}

/// <summary>The lines of a result file or of a hand-made plan, and the options that they were made for.</summary>
internal sealed record PlanFile(IReadOnlyList<Plan> Plans, InstanceOptions Given)
{
    public static PlanFile Read(string path) => JsonPlace.Read(path, ResultJson.Format, root =>
    {
        List<JsonPlace> lines = root["stations"] is null ? root.Required("solutions").Items() : [root];
        InstanceOptions given = new()
        {
            Stations = root["instance"]?["stations"]?.Integer(),
            CycleTime = root["instance"]?["cycle_time"]?.Number(),
        };
        given = InstanceSettings.Take(root["instance"]?["settings"]?.Pairs() ?? [], given);
        return lines.Count > 0 ? new PlanFile(lines.ConvertAll(ReadPlan), given) : throw root.Required("solutions").Error("at least one line");
    });

    private static Plan ReadPlan(JsonPlace line) => new(
        line.Required("stations").Items().ConvertAll(ReadStation),
        line["objectives"]?.Items().ConvertAll(value => value.Real()));

    private static Station ReadStation(JsonPlace station) => new()
    {
        Robot = station["robot"]?.Integer(),
        Worker = station["worker"]?.Boolean(),
        Workers = station["workers"]?.Items().ConvertAll(ReadWorkplace) ?? [],
        Left = station["left"] is JsonPlace left ? ReadWorkplace(left) : null,
        Right = station["right"] is JsonPlace right ? ReadWorkplace(right) : null,
        Tasks = (station["workers"] ?? station["left"] ?? station["right"]) is null ? ReadTasks(station) : [],
    };

    private static Workplace ReadWorkplace(JsonPlace place) => new() { Worker = place["worker"]?.Integer(), Robot = place["robot"]?.Integer(), Tasks = ReadTasks(place) };

    private static List<AssignedTask> ReadTasks(JsonPlace holder) => holder.Required("tasks").Items().ConvertAll(task => task.Value.ValueKind == JsonValueKind.Object
        ? new AssignedTask(task.Required("task").Text()) { Mode = task["mode"]?.Text(), Direction = task["direction"]?.Text() }
        : new AssignedTask(task.Text()));
}
