using System.Globalization;
using System.Text.RegularExpressions;
using GpuBalancer.Formats;
using GpuBalancer.Papers;

namespace GpuBalancer.Tests.Formats;

/// <summary>A small table, written with bars between its rows, and read as a user would.</summary>
internal static partial class UserTable
{
    public static Instance Load(string rows, string? columns = null) =>
        InstanceFile.Read("line.csv", System.Text.Encoding.UTF8.GetBytes(rows.Replace('|', '\n')),
            new InstanceOptions { Columns = columns });

    public static string Refusal(string rows, string? columns = null) => Assert.Throws<InputException>(() => Load(rows, columns)).Message;

    public static string Tasks(Instance instance) => string.Join(' ', instance.Graph.Names);

    public static string Times(Instance instance) =>
        string.Join(' ', TaskGraph.Of(instance).Times.Select(time => Convert.ToString(time, CultureInfo.InvariantCulture)));

    /// <summary>The values of --columns that a message offers, in its order.</summary>
    public static string[] Remedies(string message) =>
        [.. Option().Matches(message).Select(match => match.Groups[1].Value.Trim('"').TrimEnd('.', ';'))];

    [GeneratedRegex("--columns (\"[^\"]*\"|\\S+)")]
    private static partial Regex Option();
}
