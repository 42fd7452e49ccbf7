using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>A tag and the rows under it.</summary>
internal sealed class Section(string tag, Row header)
{
    public string Tag => tag;

    public List<Row> Rows { get; } = [];

    public InputException Error(string message) => header.Error($"<{tag}> {message}");

    public Origin Gives(Field field) => header.Gives(field) with { Label = $"<{tag}>" };

    public int Integer(int least, int most) => Single().Integer(Word(), tag, least, most);

    public string Word() => Single().Words(1, $"the {tag}")[0];

    public Row Single() => Rows.Count switch
    {
        0 => throw Error("has no value. Write it on the next line."),
        1 => Rows[0],
        _ => throw Rows[1].Error($"<{tag}> takes one value, and this is a second. "
            + "Add the tag that it belongs under; or, if the two are alternatives, give each a file of its own."),
    };

    /// <summary>One row for each task, robot or worker, which starts with its number. They may come in any order.</summary>
    public Row[] Keyed(string key, int keys)
    {
        var rows = new Row[keys];
        foreach (Row row in Rows)
        {
            int index = row.Key(key, keys);
            rows[index] = rows[index] is null ? row : throw row.SecondRow($"{key} {index + 1}");
        }

        int missing = Array.IndexOf(rows, null);
        return missing < 0 ? rows : throw Error($"has no row for {key} {missing + 1}. Give one for each, from 1 to {keys}.");
    }

    /// <summary>As <see cref="Keyed"/>, with the numbers that follow.</summary>
    public (decimal[] Values, Row Place)[] Table(string key, int keys, int width, string what, string? why = null)
    {
        (Row[] rows, string values) = (Keyed(key, keys), $"{Texts.Count(width, what)}{(why is null ? "" : $", {why}")}");
        var table = new (decimal[], Row)[keys];
        for (int index = 0; index < keys; index++)
            table[index] = (Values(rows[index], rows[index].Words(1 + width, $"{key} {index + 1} and {values}"), what), rows[index]);
        return table;
    }

    /// <summary>The numbers of a row, after its key.</summary>
    private decimal[] Values(Row row, List<string> words, string what)
    {
        decimal[] values = new decimal[words.Count - 1];
        for (int index = 0; index < values.Length; index++)
            values[index] = tag == Tags.TaskTimes ? row.Time(words[1 + index]) : row.Number(words[1 + index], what);
        return values;
    }
}
