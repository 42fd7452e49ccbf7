using System.Text;

namespace GpuBalancer.Cli;

/// <summary>A writer that notes a failed write instead of throwing, so that a full disk or a closed terminal stops no work.</summary>
internal sealed class GuardedWriter(TextWriter inner) : TextWriter
{
    /// <summary>The first one.</summary>
    public Exception? Failure { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Guard(static (writer, value) => writer.Write(value), value);

    public override void Write(string? value) => Guard(static (writer, value) => writer.Write(value), value);

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Guard(static (writer, value) => writer.WriteLine(value), value);

    public override void Flush() => Guard(static (writer, _) => writer.Flush(), 0);

    private void Guard<T>(Action<TextWriter, T> write, T value)
    {
        try
        {
            write(inner, value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last two are what the framework makes of a closed descriptor, and of a file at its size limit.
            Failure ??= error;
        }
    }
}
