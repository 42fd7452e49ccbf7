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
    public static PlanFile Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(
                TextFile.Read(path), new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            Node root = new(path, "", document.RootElement);
            if (root["format"]?.Integer() > ResultJson.Format)
                throw new InputException($"{path}: the file has a newer format than {ResultJson.Format}. Update GpuBalancer.");
            List<Node> lines = root["stations"] is null ? root.Required("solutions").Items() : [root];
            InstanceOptions given = new()
            {
                Stations = root["instance"]?["stations"]?.Integer(),
                CycleTime = root["instance"]?["cycle_time"]?.Number(),
            };
            given = InstanceSettings.Take(root["instance"]?["settings"]?.Pairs() ?? [], given);
            return lines.Count > 0 ? new PlanFile(lines.ConvertAll(ReadPlan), given) : throw root.Required("solutions").Error("at least one line");
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}, line {error.LineNumber + 1}: this is not valid JSON, or it is cut off. Give a result file, or mend the plan.");
        }
    }

    private static Plan ReadPlan(Node line) => new(
        line.Required("stations").Items().ConvertAll(ReadStation),
        line["objectives"]?.Items().ConvertAll(value => (double)value.Number()));

    private static Station ReadStation(Node station) => new()
    {
        Robot = station["robot"]?.Integer(),
        Worker = station["worker"]?.Boolean(),
        Workers = station["workers"]?.Items().ConvertAll(ReadWorkplace) ?? [],
        Left = station["left"] is Node left ? ReadWorkplace(left) : null,
        Right = station["right"] is Node right ? ReadWorkplace(right) : null,
        Tasks = (station["workers"] ?? station["left"] ?? station["right"]) is null ? ReadTasks(station) : [],
    };

    private static Workplace ReadWorkplace(Node place) => new() { Worker = place["worker"]?.Integer(), Robot = place["robot"]?.Integer(), Tasks = ReadTasks(place) };

    private static List<AssignedTask> ReadTasks(Node holder) => holder.Required("tasks").Items().ConvertAll(task => task.Value.ValueKind == JsonValueKind.Object
        ? new AssignedTask(task.Required("task").Text()) { Mode = task["mode"]?.Text(), Direction = task["direction"]?.Text() }
        : new AssignedTask(task.Text()));

    /// <summary>A JSON value that knows its place, for messages.</summary>
    private sealed record Node(string File, string Place, JsonElement Value)
    {
        public Node? this[string name] =>
            Value.ValueKind != JsonValueKind.Object ? throw Error("an object")
            : Value.TryGetProperty(name, out JsonElement child) && child.ValueKind != JsonValueKind.Null ? new Node(File, $"{Place}.{name}", child)
            : null;

        public Node Required(string name) => this[name] ?? throw Error($"an object with \"{name}\"");

        public List<Node> Items() => Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select((item, index) => new Node(File, $"{Place}[{index}]", item))]
            : throw Error("a list");

        public Dictionary<string, string> Pairs() => Value.ValueKind == JsonValueKind.Object
            ? Value.EnumerateObject().DistinctBy(pair => pair.Name).ToDictionary(pair => pair.Name, pair => Required(pair.Name).Text())
            : throw Error("an object");

        public int Integer() => Value.ValueKind == JsonValueKind.Number && Value.TryGetInt32(out int value) ? value : throw Error("a whole number");

        public decimal Number() => Value.ValueKind == JsonValueKind.Number && Value.TryGetDecimal(out decimal value) ? value : throw Error("a number");

        public bool Boolean() => Value.ValueKind is JsonValueKind.True or JsonValueKind.False ? Value.GetBoolean() : throw Error("true or false");

        public string Text()
        {
            try
            {
                return Value.ValueKind == JsonValueKind.Number ? Value.GetRawText() : Value.GetString() ?? throw Error("a text or a number");
            }
            catch (InvalidOperationException)
            {
                throw Error("a text or a number");
            }
        }

        public InputException Error(string expected) =>
            new($"{File}, at {(Place.Length == 0 ? "the top" : Place.TrimStart('.'))}: found {Row.Quote(Value.GetRawText())}. Give {expected}.");
    }
}
