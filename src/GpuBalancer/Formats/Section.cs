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
    public int[][] Table(string key, int keys, int width, Scale scale, string what, string? why = null) => Keyed(key, keys, row =>
    {
        int[] values = new int[width];
        return (row.ReadKeyed(key, keys, values, scale, what, why), values);
    });

    /// <summary>One row of numbers that are not negative, unscaled.</summary>
    public double[] Numbers(int count, string shape) => Single().Numbers(count, shape, isSigned: false);

    /// <summary>A square matrix of numbers that are not negative, unscaled.</summary>
    public double[][] Matrix(int size, string key) => Rows.Count == size && size > 0
        ? [.. Rows.Select(row => row.Numbers(size, $"one for each {key}", isSigned: false))]
        : throw Error($"has {Rows.Count} rows, but needs {Math.Max(size, 1)}: one for each {key}.");

    /// <summary>As <see cref="Table"/>, for unscaled numbers of either sign.</summary>
    public double[][] SignedTable(string key, int keys, int width, string shape) =>
        Keyed(key, keys, row => (row.Index(row.Words(width + 1, shape)[0], key, keys), row.Numbers(width + 1, shape, isSigned: true)[1..]));

    /// <summary>One row for each task or robot, in any order, read by the caller.</summary>
    public TValue[][] Keyed<TValue>(string key, int keys, Func<Row, (int Index, TValue[] Values)> read)
    {
        TValue[]?[] table = new TValue[keys][];
        foreach (Row row in Rows)
        {
            (int index, TValue[] values) = read(row);
            table[index] = table[index] is null ? values : throw row.SecondRow($"{key} {index + 1}");
        }

        int missing = Array.IndexOf(table, null);
        return missing < 0 ? (TValue[][])table! : throw Error($"has no row for {key} {missing + 1}. Give one for each, from 1 to {keys}.");
    }

    private Row Single() => Rows.Count switch
    {
        0 => throw Error("has no value. Write it on the next line."),
        1 => Rows[0],
        _ => throw Rows[1].Error($"<{tag}> takes one value, and this is a second. "
            + "Add the tag that it belongs under; or, if the two are alternatives, give each a file of its own."),
    };
}
