using System.Text;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>The files that a result can be saved as, by extension.</summary>
internal static class ResultFormats
{
    public static Action<Result, Stream> WriterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => ResultJson.Write,
        ".CSV" => WriteCsv,
        ".XLSX" => (result, stream) => XlsxWriter.Write(stream, new PlanTables(result).Sheets(), path),
        ".FRONT" => (result, stream) => OutputFile.WriteLines(result.Solutions.Select(solution => Point(solution.Objectives)), stream),
        _ => throw new InputException($"{path}: the extension does not name an output format. Use .json, .csv, .xlsx or .front."),
    };

    public static string Point(IEnumerable<double> objectives, char separator = ' ') =>
        string.Join(separator, objectives.Select(Texts.Number));

    private static void WriteCsv(Result result, Stream stream)
    {
        // Excel needs the mark to read other letters. Scripts trip over it, so it is left out where it changes nothing.
        if (!result.Instance.Graph.Names.All(name => Ascii.IsValid(name)))
            stream.Write(Encoding.UTF8.Preamble);
        OutputFile.WriteLines(result.Instance.Has(Features.SideBySide) ? TimetableLines(result) : CsvLines(result), stream);
    }

    /// <summary>One row for each task of each solution. An empty station has a row without a task, because it is paid for.</summary>
    private static IEnumerable<string> CsvLines(Result result)
    {
        yield return $"solution,{string.Join(',', result.Instance.Objectives)},station,robot,worker,load,task,mode,direction,time,setup";
        foreach ((int number, Solution solution) in result.Solutions.Index())
        {
            foreach ((int index, Station station) in solution.ReadStations().Index())
            {
                string worker = station.Worker switch { true => "yes", false => "no", null => "" };
                string start =
                    $"{number + 1},{Point(solution.Objectives, ',')},{index + 1},{station.Robot},{worker},{Texts.Number(station.Load)}";
                if (station.Tasks.Count == 0)
                    yield return $"{start},,,,,";
                foreach (AssignedTask task in station.Tasks)
                {
                    yield return $"{start},{Csv.Cell(task.Task)},{task.Mode},{task.Direction},"
                        + $"{Texts.Number(task.Time)},{Texts.Number(task.Setup)}";
                }
            }
        }
    }

    /// <summary>Where several work side by side: one row for each task and model, and one for a side without tasks.</summary>
    private static IEnumerable<string> TimetableLines(Result result)
    {
        yield return $"solution,{string.Join(',', result.Instance.Objectives)},station,side,robot,worker,task,model,start,finish";
        foreach ((int number, Solution solution) in result.Solutions.Index())
        {
            foreach (Workplace place in Workplace.Of(solution.ReadStations()))
            {
                string start =
                    $"{number + 1},{Point(solution.Objectives, ',')},{place.Station},{place.SideName},{place.Robot},{place.Worker}";
                if (place.Tasks.Count == 0)
                    yield return $"{start},,,,";
                foreach (AssignedTask task in place.Tasks)
                {
                    for (int model = 0; model < task.Starts.Count; model++)
                    {
                        yield return $"{start},{Csv.Cell(task.Task)},{model + 1},"
                            + $"{Texts.Number(task.Starts[model])},{Texts.Number(task.Finishes[model])}";
                    }
                }
            }
        }
    }
}
