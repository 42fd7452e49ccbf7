using System.Globalization;
using GpuBalancer.Formats.Tables;
using GpuBalancer.Problems;

namespace GpuBalancer.Formats;

/// <summary>An instance in any of its forms.</summary>
internal static class InstanceFile
{
    public static TaggedFile Sections(string name, ArraySegment<byte> content, InstanceOptions options)
    {
        if (TableFile.Recognises(name, content))
            return TableFile.Read(name, content, options);
        return (options.Columns ?? options.Sheet ?? options.DecimalMark) is null
            ? Sections(name, TextFile.Decode(name, content, options.Encoding).Text)
            : throw new InputException($"{name}: this is not a table. Remove --columns, --sheet and --decimal.");
    }

    public static TaggedFile Sections(string name, string text) =>
        In2File.Recognises(text) ? In2File.Parse(name, text) : TaggedFile.Parse(name, text);

    /// <summary>
    /// Writes the instance in the form that the target's extension names, with the station count or cycle time of the options.
    /// </summary>
    public static Instance Convert(string source, string target, InstanceOptions options)
    {
        TaggedFile file = Sections(source, TextFile.Bytes(source), options);
        Instance instance = ProblemCatalog.Read(file, options);
        if (options.Stations is not null || options.CycleTime is not null || options.Demand is not null)
        {
            file.Replace(Tags.StationCount, instance.Problem == "two-sided"
                ? null
                : instance.Given.Stations?.ToString(CultureInfo.InvariantCulture));
            file.Replace(Tags.MatedStations, instance.Problem == "two-sided" ? $"{instance.Given.Stations}" : null);
            file.Replace(Tags.CycleTime, instance.Given.CycleTime?.ToString(CultureInfo.InvariantCulture));
        }

        file.Replace(Tags.Problem, instance.Problem);
        byte[] content = Written(file, instance, target, deniesTotals: false);
        if (FaultOnReading(content, instance, target) is not null)
        {
            content = Written(file, instance, target, deniesTotals: true);
            if (FaultOnReading(content, instance, target) is string fault)
                throw new InputException($"{target}: this form cannot hold the instance. Write an .alb file instead. Read back, {fault}");
        }

        OutputFile.Write(target, stream => stream.Write(content));
        return instance;
    }

    /// <summary>The cycle time that meets a demand, rounded down to hundredths or to as many decimals as a load can have.</summary>
    public static InstanceOptions WithTakt(TaggedFile file, InstanceOptions options)
    {
        if (options.Demand is null && options.AvailableTime is null)
            return options;
        if (options is not { Demand: > 0 and < 1e15m and decimal demand, AvailableTime: string text, CycleTime: null })
        {
            throw new InputException("a takt needs a positive demand and the time available for it, and no cycle time. Give, say, "
                + "--demand 480 --available-time 8h.");
        }

        string? unit = file.Peek(Tags.TimeUnit)?.Word();
        bool hasUnit = text is [.., char last] && char.IsLetter(last);
        decimal available = (decimal)(Durations.Seconds(text) ?? throw new InputException(
            $"the available time is '{text}'. Give one such as 7.5h or 450min, or a number in the unit of the tasks' times."));
        decimal secondsPerUnit = hasUnit ? TimeUnits.Seconds(TimeUnits.Of(unit ?? "s") ?? "s") : 1;
        int decimals = Math.Max(2, LoadDecimals(file));
        decimal takt = decimal.Round(available / secondsPerUnit / Math.Max(demand, 1e-9m), decimals, MidpointRounding.ToZero);
        string measure = unit is not null ? $" {unit}" : hasUnit ? ", taking the tasks' times for seconds" : "";
        file.Reading.Add($"takt: {text} for {Cell.Of(demand).Text} units is a cycle time of {Cell.Of(takt).Text}{measure}");
        return options with { CycleTime = takt };
    }

    /// <summary>A takt with fewer would refuse a station that fits. A move takes a distance over a speed, which need not end.</summary>
    private static int LoadDecimals(TaggedFile file)
    {
        const int endless = 13;
        int factors = file.Peek(Tags.Workers)?.Rows.Select(row => row.Words() is [_, string factor, ..] ? row.Decimals(factor) : 0)
            .DefaultIfEmpty().Max() ?? 0;
        return Tags.Disassembly.Any(file.Has) ? endless : file.ScaleOf(Tags.TaskTimes, Tags.Setups).Decimals + factors;
    }

    private static byte[] Written(TaggedFile file, Instance instance, string target, bool deniesTotals)
    {
        using MemoryStream bytes = new();
        string extension = Path.GetExtension(target).ToUpperInvariant();
        if (extension == ".XLSX")
            XlsxWriter.Write(bytes, new InstanceTables(file, instance, deniesTotals).Sheets(), target);
        else if (extension is ".CSV" or ".TSV")
            CsvSheets.Write(bytes, new InstanceTables(file, instance, deniesTotals).Sheets(), extension == ".CSV" ? ',' : '\t');
        else if (extension is ".ALB" or ".TXT")
            OutputFile.WriteLines(file.Lines(), bytes);
        else
            throw new InputException($"{target}: the extension does not name a form of instance. Use .alb, .txt, .csv, .tsv or .xlsx.");
        return bytes.ToArray();
    }

    /// <summary>Odd names could make a list ambiguous, or a task look like a total, and that must not be found out only later.</summary>
    private static string? FaultOnReading(byte[] content, Instance instance, string target)
    {
        try
        {
            Instance copy = Instance.Read(content, new InstanceOptions(), target);
            return copy.TaskCount == instance.TaskCount && copy.Graph.Arcs.Count() == instance.Graph.Arcs.Count()
                ? null
                : "it would have other tasks or links, because a name looks like 'none' or like a list.";
        }
        catch (InputException error)
        {
            return $"it gives: {error.Message}";
        }
    }
}
