using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>The unit and the number format that go with each of our headers.</summary>
internal sealed class BookUnits(Instance line)
{
    private static readonly string[] Shares = ["line efficiency", "overrun chance", "utilisation"];

    /// <summary>Times that are sums or differences of the tasks' own.</summary>
    private static readonly string[] Sums =
    [
        "time", "load", "station load", "idle time", "cycle time", "time in tasks", "setup after", "setups", "setups and waiting",
    ];

    /// <summary>Times with endless decimals.</summary>
    private static readonly string[] Roots = ["smoothness", "safety margin", "vertical balance", "horizontal balance"];

    private static readonly string[] ByModel = ["time model ", "load model ", "start model ", "finish model "];

    private readonly string rounded = Decimals(Math.Clamp(
        line.Tasks.SelectMany(task => task.Times).Select(Scale.DecimalsOf).DefaultIfEmpty().Max(), 2, Scale.MaxDecimals));

    private readonly bool hasFractions =
        line.Has(Features.ParallelStations | Features.ServiceLevel | Features.AverageMix | Features.Disassembly);

    /// <summary>The format that shows so many.</summary>
    public static string Decimals(int count) => $"0.{new string('0', count)}";

    public string Title(string name) => line.Settings.TimeUnit is not string unit ? name
        : name == "squared idle time" ? $"{name} ({unit}²)"
        : IsSum(name) || Roots.Contains(name) || name == "deviation" ? $"{name} ({unit})"
        : name;

    public string? Format(string name) => Shares.Contains(name) ? "0.0%"
        : Roots.Contains(name) || name == "squared idle time" || (hasFractions && IsSum(name)) ? rounded
        : null;

    /// <summary>A table, header first, with the units and formats of its first columns.</summary>
    public IEnumerable<BookCell[]> Applied(IEnumerable<BookCell[]> table, int columns = int.MaxValue)
    {
        string?[]? formats = null;
        foreach (BookCell[] row in table)
        {
            bool isHeader = formats is null;
            formats ??= Array.ConvertAll(row, header => Format(header.Value.Text));
            for (int column = 0; column < Math.Min(row.Length, columns); column++)
            {
                row[column] = isHeader
                    ? BookCell.Of(Title(row[column].Value.Text)) with { Look = Look.Header }
                    : row[column] with { Format = formats[column] };
            }

            yield return row;
        }
    }

    private static bool IsSum(string name) =>
        Sums.Contains(name) || Array.Exists(ByModel, start => name.StartsWith(start, StringComparison.Ordinal));
}
