using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using GpuBalancer.Formats;

namespace GpuBalancer.Benchmarks;

/// <summary>How long it takes to read the links of a large line in each shape, in a new process each, and with how much memory.</summary>
internal static class TableBenchmark
{
    private const int Tasks = 3000;
    private const string SheetPart = "xl/worksheets/sheet1.xml";

    private static readonly int[] All = [.. Enumerable.Range(1, Tasks)];

    public static void Print()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gpubalancer-tables");
        Random random = new(1);
        HashSet<(int, int)> arcs =
            [.. All.Skip(1).SelectMany(task => new[] { task - 1, random.Next(1, task) }.Select(other => (other, task)))];
        (string Name, IEnumerable<string[]> Rows)[] tables =
        [
            ("predecessors", All.Select(task => new[] { $"{task}", "7", task > 1 ? $"{task - 1}" : "" }).Prepend(["task", "time", "pred"])),
            ("pairs", Pairs(arcs)),
            ("pairs, 100,000", Pairs(All.SelectMany(task => All.Skip(task).Take(34).Select(other => (task, other))))),
            ("pairs, 490,000", Pairs(All.SelectMany(task => All.Skip(task).Take(168).Select(other => (task, other))))),
            ("pairs, all 4.5 million", Pairs(All.SelectMany(task => All.Skip(task).Select(other => (task, other))))),
            ("matrix without zeros", Matrix((row, column) => arcs.Contains((row, column)) ? "x" : "")),
            ("matrix with zeros", Matrix((row, column) => arcs.Contains((row, column)) ? "1" : "0")),
            ("matrix with all indirect links", Matrix((row, column) => row < column ? "1" : "0")),
        ];
        Console.WriteLine("| Links | File | Seconds | Peak MB | Outcome |\n|---|---|--:|--:|---|");
        foreach ((string name, IEnumerable<string[]> rows) in tables)
        {
            foreach (string extension in name.Contains("million", StringComparison.Ordinal) ? ["csv"] : new[] { "csv", "xlsx" })
            {
                string file = Path.Combine(folder.FullName, $"line.{extension}");
                Write(file, rows);
                Console.WriteLine($"| {name} | {extension} | {InNewProcess(file)} |");
            }
        }

        folder.Delete(recursive: true);
    }

    /// <summary>The child's part.</summary>
    public static void Read(string file)
    {
        long start = Stopwatch.GetTimestamp();
        string outcome;
        try
        {
            outcome = $"{Instance.Load(file).Graph.Arcs.Count()} arcs";
        }
        catch (InputException refusal)
        {
            outcome = refusal.Message[(file.Length + 2)..].Split('.')[0];
        }

        Console.Write(string.Create(CultureInfo.InvariantCulture,
            $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F2} | {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} | {outcome}"));
    }

    private static IEnumerable<string[]> Pairs(IEnumerable<(int Before, int After)> arcs) =>
        All.Select(task => new[] { $"{task}", "7" }).Prepend(["task", "time"]).Append([]).Append(["from", "to"])
            .Concat(arcs.Select(arc => new[] { $"{arc.Before}", $"{arc.After}" }));

    private static IEnumerable<string[]> Matrix(Func<int, int, string> mark) =>
        All.Select(row => (string[])[$"{row}", "7", .. All.Select(column => mark(row, column))])
            .Prepend(["task", "time", .. All.Select(task => $"{task}")]);

    private static void Write(string file, IEnumerable<string[]> rows)
    {
        if (file.EndsWith(".csv", StringComparison.Ordinal))
        {
            File.WriteAllLines(file, rows.Select(row => string.Join(',', row)));
            return;
        }

        // Our own writer stores empty cells, and spreadsheet programs leave them out.
        using (FileStream stream = File.Create(file))
            XlsxWriter.Write(stream, [("Tasks", [])]);
        using ZipArchive archive = ZipFile.Open(file, ZipArchiveMode.Update);
        archive.GetEntry(SheetPart)!.Delete();
        using StreamWriter xml = new(archive.CreateEntry(SheetPart, CompressionLevel.Fastest).Open());
        xml.Write("<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>");
        foreach ((int index, string[] row) in rows.Index())
            xml.Write($"<row r='{index + 1}'>{string.Concat(row.Select((text, column) => CellXml(text, column, index + 1)))}</row>");
        xml.Write("</sheetData></worksheet>");
    }

    private static string CellXml(string text, int column, int row) => text switch
    {
        "" => "",
        [>= '0' and <= '9', ..] => $"<c r='{Sheet.Letters(column)}{row}'><v>{text}</v></c>",
        _ => $"<c r='{Sheet.Letters(column)}{row}' t='inlineStr'><is><t>{text}</t></is></c>",
    };

    private static string InNewProcess(string file)
    {
        ProcessStartInfo start =
            new("dotnet", [typeof(TableBenchmark).Assembly.Location, "tables", file]) { RedirectStandardOutput = true };
        using Process child = Process.Start(start)!;
        return child.StandardOutput.ReadToEnd();
    }
}
