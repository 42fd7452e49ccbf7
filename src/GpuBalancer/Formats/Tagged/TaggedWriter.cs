using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>
/// Writes a line as a tagged file. Sweep folders know a generated instance by the hash of this text, so for such a line neither the order
/// of the sections nor the form of a row may ever change.
/// </summary>
internal sealed class TaggedWriter
{
    private readonly StringBuilder text = new();
    private readonly Instance line;

    private TaggedWriter(Instance line) => this.line = line;

    /// <summary><paramref name="partOrder"/> is that of the rows of blockers; by default the parts' own.</summary>
    public static string Text(Instance line, int[]? partOrder = null) => new TaggedWriter(line).Write(partOrder);

    private static string Joined(IEnumerable<decimal> values) =>
        string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    private string Write(IEnumerable<int>? partOrder)
    {
        (LineSettings settings, TimeLayout layout, PrecedenceGraph graph) = (line.Settings, TimeLayout.Of(line), line.Graph);
        Features given = Features.GivenStations | Features.GivenCycleTime | Features.TwoSided;
        Section(Tags.Problem, [line.Problem]);
        Section(Tags.TaskCount, [$"{line.TaskCount}"]);
        WriteSettings(given);
        Value(Tags.Models, settings.Models is int models ? $"{models}" : null);
        WriteSettings(~given & ~Features.Disassembly);
        Value(Tags.RobotTypes, layout.Robots > 0 ? $"{layout.Robots}" : null);
        Value(Tags.TimeUnit, settings.TimeUnit);
        Value(Tags.OrderStrength, settings.OrderStrength);
        WriteTexts(Tags.TaskNames, (task, index) => task.Alias ?? (task.Name == TaggedReader.NameOf(index) ? null : task.Name));
        WriteTexts(Tags.TaskDescriptions, (task, _) => task.Description);
        foreach ((NumbersForm<RobotType> form, decimal[][] rows) in Forms.RobotsOf(line))
            Section(form.Tag, rows.Select((row, robot) => layout.HasCobots ? Joined(row) : $"{robot + 1} {Joined(row)}"));
        Section(Tags.Sides, line.Has(Features.TwoSided) ? line.Sides.Select((side, task) => $"{task + 1} {" LRE"[side]}") : []);
        foreach ((_, NumbersForm<LineTask> form, decimal[][] rows) in Forms.TaskNumbersOf(line))
        {
            Section(form.Tag, form.Headers.Length > 0 || !layout.HasRowPerModel ? rows.Select((row, task) => $"{task + 1} {Joined(row)}")
                : rows.SelectMany((row, task) => row.Chunk(row.Length / layout.Models)
                    .Select((own, model) => $"{task + 1} {model + 1} {Joined(own)}")));
        }

        Section(Tags.Setups, Forms.SetupRows(line).Select(row => $"{row.Robot + 1} {Joined(row.Times)}"));
        Section(Forms.Workers.Tag, line.Workers.Select((worker, index) => $"{index + 1} {Joined(Forms.Workers.Get(worker))}"));
        Section(Tags.ToolChanges, settings.ToolChangeTimes?.Select(Joined) ?? []);
        WriteSettings(Features.Disassembly);
        Section(Tags.Distances, Forms.DistanceRows(line).Select(Joined));
        Section(Tags.Interference, (partOrder ?? Enumerable.Range(0, line.TaskCount)).SelectMany(part => line.Tasks[part].Blockers?.Select(
            way => string.Join(' ', way.Value.Select(Number).Prepend(way.Key).Prepend($"{part + 1}"))) ?? []));
        foreach (ListForm<string> form in Forms.Zoning)
            Section(form.Tag, line.Tasks.SelectMany((task, index) => form.Get(task).Select(other => $"{index + 1},{Number(other)}")));
        foreach (ListForm<int> form in Forms.StationLists)
        {
            Section(form.Tag, line.Tasks.Where(task => form.Get(task).Count > 0)
                .Select(task => $"{Number(task.Name)} {string.Join(' ', form.Get(task))}"));
        }

        Section(Tags.Precedence, graph.Arcs.Select(arc => $"{arc.Before + 1},{arc.After + 1}"),
            isRequired: !line.Has(Features.Disassembly));
        Section(Tags.End, [], isRequired: true);
        return text.ToString();
    }

    private string Number(string task) => TaggedReader.NameOf(line.Graph.Indices[task]);

    private void WriteSettings(Features features)
    {
        foreach ((SettingForm form, IReadOnlyList<decimal> values) in Forms.SettingsOf(line))
            Value(form.Tag, (form.Field.Feature & features) != 0 ? Joined(values) : null);
    }

    private void WriteTexts(string tag, Func<LineTask, int, string?> read) => Section(tag, line.Tasks.Select(read).Index()
        .Where(entry => entry.Item is not null)
        .Select(entry => $"{entry.Index + 1} \"{JsonEncodedText.Encode(entry.Item!, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""));

    private void Value(string tag, string? value) => Section(tag, value is null ? [] : [value]);

    /// <summary>One without rows is left out, unless it is required.</summary>
    private void Section(string tag, IEnumerable<string> rows, bool isRequired = false)
    {
        int start = text.Length, body = text.Append('<').Append(tag).Append(">\n").Length;
        foreach (string row in rows)
            text.Append(row).Append('\n');
        text.Length = text.Length == body && !isRequired ? start : text.Length;
    }
}
