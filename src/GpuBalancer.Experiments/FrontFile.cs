using System.Globalization;
using System.IO.Compression;
using GpuBalancer.Formats;
using GpuBalancer.Model;
using SharpCompress.Compressors.Xz;

namespace GpuBalancer.Experiments;

/// <summary>
/// Reads the fronts of one or more runs: from a result of ours, a CSV file, or the field's plain format, which may be packed.
/// </summary>
internal static class FrontFile
{
    public static List<double[][]> Read(string path)
    {
        string extension = Path.GetExtension(path).ToUpperInvariant();
        List<double[][]> runs = extension == ".JSON"
            ? [JsonPlace.Read(path, ResultJson.Format, ReadResult)]
            : ReadLines(path, Text(path, extension), extension == ".CSV");
        return runs is [[{ Length: > 0 }, ..], ..]
            ? runs
            : throw new InputException($"{path}: the file has no points. Give one point a line.");
    }

    private static double[][] ReadResult(JsonPlace root) =>
        [.. root.Required("solutions").Items()
            .Select(solution => solution.Required("objectives").Items().Select(value => value.Real()).ToArray())];

    private static string Text(string path, string extension)
    {
        try
        {
            return TextFile.Decode(
                path, extension == ".GZ" ? Gunzip(path) : TextFile.Bytes(path, file => extension == ".XZ" ? new XZStream(file) : file));
        }
        catch (Exception error) when (extension is ".XZ" or ".GZ" && error is not InputException)
        {
            throw new InputException($"{path}: the file cannot be unpacked. Get a whole copy, or unpack it first.");
        }
    }

    /// <summary>GZipStream takes a file that is cut off for a whole one. A member of our own after it comes out only if it is.</summary>
    private static ArraySegment<byte> Gunzip(string path)
    {
        ReadOnlySpan<byte> mark = "\0end of file\0"u8;
        using MemoryStream packed = new();
        packed.Write(TextFile.Bytes(path));
        using (GZipStream member = new(packed, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(mark);
        packed.Position = 0;
        ArraySegment<byte> text = TextFile.Bytes(path, _ => new GZipStream(packed, CompressionMode.Decompress));
        return text.AsSpan().EndsWith(mark) ? text[..^mark.Length] : throw new InvalidDataException();
    }

    private static List<double[][]> ReadLines(string path, string text, bool isCsv)
    {
        (List<List<double[]>> runs, Range columns, int width) = ([[]], .., 0);
        foreach ((int index, string line) in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line is "" or ['#', ..])
            {
                runs.Add([]);
                continue;
            }

            string[] words = isCsv
                ? line.Split(',', StringSplitOptions.TrimEntries)
                : line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (isCsv && index == 0 && !Array.Exists(words, word => Number(word) is not null))
            {
                // Our own CSV repeats a solution's objectives for each of its tasks.
                columns = words[0] == "solution" && Array.IndexOf(words, "station") is > 1 and int end ? 1..end : ..;
                continue;
            }

            double[] point = Array.ConvertAll(words.Take(columns).ToArray(), word => Number(word) ?? throw new InputException(
                $"{path}, line {index + 1}: {Texts.Quote(word)} is not a number. Write a decimal point, "
                + $"and {(isCsv ? "commas" : "blanks")} between the objectives."));
            if (width != 0 && width != point.Length)
            {
                throw new InputException($"{path}, line {index + 1}: it has {point.Length} values, and the lines before it {width}. "
                    + "Give each point the same objectives.");
            }

            width = point.Length;
            if (columns.Equals(..) || runs[^1] is not [.., double[] last] || !last.AsSpan().SequenceEqual(point))
                runs[^1].Add(point);
        }

        return [.. runs.Where(run => run.Count > 0).Select(run => run.ToArray())];
    }

    private static double? Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
}
