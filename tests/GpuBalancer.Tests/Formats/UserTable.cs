using System.Globalization;
using System.Text.RegularExpressions;
using GpuBalancer.Formats;
using GpuBalancer.Papers;

namespace GpuBalancer.Tests.Formats;

/// <summary>A small table, written with bars between its rows, and read as a user would.</summary>
internal static partial class UserTable
{
    public static Instance Load(string rows, string? columns = null) => Load(rows, new InstanceOptions { Columns = columns });

    public static Instance Load(string rows, InstanceOptions options) =>
        InstanceFile.Read("line.csv", System.Text.Encoding.UTF8.GetBytes(rows.Replace('|', '\n')), options);

    public static string Refusal(string rows, InstanceOptions options) => Assert.Throws<InputException>(() => Load(rows, options)).Message;

    public static string Refusal(string rows, string? columns = null) => Assert.Throws<InputException>(() => Load(rows, columns)).Message;

    public static string Tasks(Instance instance) => string.Join(' ', instance.Graph.Names);

    public static string Arcs(Instance instance) => string.Join(' ', instance.Graph.Arcs
        .Select(arc => $"{instance.Graph.Names[arc.Before]}>{instance.Graph.Names[arc.After]}").Order(StringComparer.Ordinal));

    /// <summary>Sheets are written like tables, with bars between their rows.</summary>
    public static string Workbook(TemporaryFolder folder, params (string Name, string Rows)[] sheets)
    {
        using FileStream stream = File.Create(folder["line.xlsx"]);
        XlsxWriter.Write(stream,
            sheets.Select(sheet => (sheet.Name, sheet.Rows.Split('|').Select(row => Array.ConvertAll(row.Split(','), Cell.Of)))));
        return folder["line.xlsx"];
    }

    public static string Times(Instance instance) =>
        string.Join(' ', TaskGraph.Of(instance).Times.Select(time => Convert.ToString(time, CultureInfo.InvariantCulture)));

    /// <summary>Every time of each task, with a dash for what cannot be done.</summary>
    public static string AllTimes(Instance instance) => string.Join('|', instance.Tasks.Select(task => string.Join(' ',
        task.Times.Select(time => time == LineTask.Impossible ? "-" : time.ToString("0.######", CultureInfo.InvariantCulture)))));

    /// <summary>The values of --columns that a message offers, in its order.</summary>
    public static string[] Remedies(string message) =>
        [.. Option().Matches(message).Select(match => match.Groups[1].Value.Trim('"').TrimEnd('.', ';'))];

    [GeneratedRegex("--columns (\"[^\"]*\"|\\S+)")]
    private static partial Regex Option();
}
