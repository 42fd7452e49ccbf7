using System.Globalization;
using System.Text;

namespace GpuBalancer.Formats;

/// <summary>The files that a result can be saved as, by extension.</summary>
internal static class ResultFormats
{
    public static Action<Result, Stream> WriterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => ResultJson.Write,
        ".CSV" => (result, stream) => WriteLines(result.Knee.Stations[0].Workers.Count > 0 ? TimetableLines(result) : CsvLines(result), stream),
        ".FRONT" => (result, stream) => WriteLines(result.Solutions.Select(solution => Point(solution.Objectives)), stream),
        _ => throw new InputException($"{path}: the extension does not name an output format. Use .json, .csv or .front."),
    };

    /// <summary>Always with a decimal point, and never with an exponent.</summary>
    public static string Number(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);

    public static string Point(IEnumerable<double> objectives, char separator = ' ') => string.Join(separator, objectives.Select(Number));

    /// <summary>One row for each task of each line. An empty station has a row without a task, because it is paid for.</summary>
    private static IEnumerable<string> CsvLines(Result result)
    {
        yield return $"solution,{string.Join(',', result.Instance.Objectives)},station,robot,worker,load,task,mode,time,setup";
        foreach ((int line, Solution solution) in result.Solutions.Index())
        {
            foreach ((int index, Station station) in solution.Stations.Index())
            {
                string worker = station.Worker switch { true => "yes", false => "no", null => "" };
                string start = $"{line + 1},{Point(solution.Objectives, ',')},{index + 1},{station.Robot},{worker},{Number(station.Load)}";
                if (station.Tasks.Count == 0)
                    yield return $"{start},,,,";
                foreach (AssignedTask task in station.Tasks)
                    yield return $"{start},{task.Task},{task.Mode},{Number(task.Time)},{Number(task.Setup)}";
            }
        }
    }

    /// <summary>Where several work side by side: one row for each task and model.</summary>
    private static IEnumerable<string> TimetableLines(Result result) =>
        (from line in result.Solutions.Index()
         from station in line.Item.Stations.Index()
         from place in station.Item.Workers
         from task in place.Tasks
         from model in task.Starts.Index()
         select $"{line.Index + 1},{Point(line.Item.Objectives, ',')},{station.Index + 1},{place.Worker},{task.Task},{model.Index + 1},{Number(model.Item)},{Number(task.Finishes[model.Index])}")
        .Prepend($"solution,{string.Join(',', result.Instance.Objectives)},station,worker,task,model,start,finish");

    private static void WriteLines(IEnumerable<string> lines, Stream stream)
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
            writer.WriteLine(line);
    }
}
