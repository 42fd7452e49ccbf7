using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>A tag and the rows under it.</summary>
internal sealed class Section(string tag, Row header)
{
    public string Tag => tag;

    public List<Row> Rows { get; } = [];

    public InputException Error(string message) => header.Error($"<{tag}> {message}");

    public int Integer(int least, int most) => Single().Integer(Word(), tag, least, most);

    public int Amount(Scale scale) => Single().Amount(Word(), scale, tag);

    public string Word() => Single().Words(1, $"the {tag}")[0];

    /// <summary>One row of <paramref name="width"/> amounts for each task or robot, in any order.</summary>
    public int[][] Table(string key, int keys, int width, Scale scale, string what, string? why = null)
    {
        int[]?[] table = new int[keys][];
        foreach (Row row in Rows)
        {
            int[] values = new int[width];
            int index = row.ReadKeyed(key, keys, values, scale, what, why);
            table[index] = table[index] is null ? values : throw row.Error($"{key} {index + 1} has a second row. Remove one.");
        }

        int missing = Array.IndexOf(table, null);
        return missing < 0 ? (int[][])table! : throw Error($"has no row for {key} {missing + 1}. Give one for each of the {keys}.");
    }

    private Row Single() => Rows.Count switch
    {
        0 => throw Error("has no value. Write it on the next line."),
        1 => Rows[0],
        _ => throw Rows[1].Error($"<{tag}> takes one value, and this is a second. Remove it, or add the tag that it belongs under."),
    };
}
