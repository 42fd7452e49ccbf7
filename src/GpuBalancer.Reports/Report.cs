using GpuBalancer.Experiments.Analysis;
using GpuBalancer.Experiments.Runs;
using GpuBalancer.Formats;

namespace GpuBalancer.Reports;

/// <summary>Writes one HTML page that works offline, whole or not at all.</summary>
public static class Report
{
    /// <summary>The page of a result: its front, and each of its solutions.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Result result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        using MemoryStream json = new();
        ResultJson.Write(result, json);
        Write(result.Instance.Name, new ArraySegment<byte>(json.GetBuffer(), 0, (int)json.Length), path);
    }

    /// <summary>The page of a saved <c>.json</c> result, or of a sweep's folder.</summary>
    /// <exception cref="InputException">The source is damaged or of a newer format, or the path cannot be written.</exception>
    public static void Write(string source, string path)
    {
        RequireWritable(path, source);
        if (Directory.Exists(source))
            PageFile.Write(path, new SweepData(new Summary(SweepFolder.Open(source))).ToPage());
        else
            Write(source, TextFile.Bytes(source), path);
    }

    internal static void RequireWritable(string path, params string[] inputs) => OutputFile.RequireWritable(
        Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM"
            ? path
            : throw new InputException($"{path}: a report is a web page. End its name with .html."), inputs);

    private static void Write(string name, ArraySegment<byte> result, string path) =>
        PageFile.Write(path, JsonPlace.Read(name, result, ResultJson.Format, root => new ResultData(root).ToPage()));
}
