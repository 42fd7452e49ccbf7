using GpuBalancer.Formats;

namespace GpuBalancer;

// The members of the result that lead to the formats.
public sealed partial class Result
{
    /// <summary>Reads a <c>.json</c> result of this instance again. The plain evaluator recomputes each of its solutions.</summary>
    /// <exception cref="InputException">The file is no result, or one of another instance.</exception>
    public static Result Load(string path, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return ResultReader.Read(path, instance);
    }

    /// <summary>Writes a <c>.json</c>, <c>.csv</c>, <c>.xlsx</c> or <c>.front</c> file, whole or not at all.</summary>
    /// <exception cref="InputException">The extension is unknown, or the path cannot be written.</exception>
    public void Save(string path)
    {
        Action<Result, Stream> write = ResultFormats.WriterFor(path);
        OutputFile.Write(path, stream => write(this, stream));
    }
}
