using System.Text.Json;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>A task table in JSON that has a list for each column.</summary>
internal static class JsonColumns
{
    /// <summary>Lists of one length, of which one has the names and another the times; or none.</summary>
    public static List<JsonProperty> Among(string file, List<JsonProperty> properties)
    {
        List<JsonProperty> lists = properties.FindAll(entry => entry.Value.ValueKind == JsonValueKind.Array
            && entry.Value.EnumerateArray().All(item => item.ValueKind != JsonValueKind.Object));
        if (lists.FindAll(entry => Heading.ReadLoosely(entry.Name).Role == Role.Time) is not [JsonProperty times, ..])
            return [];
        int count = times.Value.GetArrayLength();

        // A list of pairs may happen to be as long as the list of tasks.
        lists.RemoveAll(entry => LinkWords.Announces(entry.Name)
            && (LinkWords.IsPrecedence(entry.Name) || !Heading.ReadLoosely(entry.Name).IsLink));
        if (!lists.Exists(entry => Heading.ReadLoosely(entry.Name).IsName))
        {
            return properties.Exists(entry => Heading.ReadLoosely(entry.Name).IsName) ? [] : throw new InputException(
                $"{file}: key {Texts.Quote(times.Name)} lists times, and nothing names their tasks. Add a list \"task\".");
        }

        return lists.FindAll(entry => entry.Value.GetArrayLength() != count && Heading.ReadLoosely(entry.Name) != default) is [var odd, ..]
            ? throw new InputException($"{file}: the lists {Texts.Quote(times.Name)} and {Texts.Quote(odd.Name)} differ in length. "
                + "Give each an item for every task.")
            : lists.FindAll(entry => entry.Value.GetArrayLength() == count);
    }

    public static Sheet Table(string file, List<JsonProperty> columns)
    {
        List<Cell[]> cells = columns.ConvertAll(column => column.Value.EnumerateArray().Select(JsonSheets.CellOf).ToArray());
        IEnumerable<SheetRow> rows = Enumerable.Range(0, cells[0].Length)
            .Select(item => new SheetRow(item + 2, [.. cells.Select(column => column[item])]) { Path = $"item {item + 1}" });
        SheetRow header = new(1, [.. columns.Select(column => new Cell(column.Name))]);
        return new Sheet(file, "", [header, .. rows.Where(row => row.Filled > 0)]) { Form = SheetForm.JsonItems };
    }
}
