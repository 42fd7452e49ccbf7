namespace GpuBalancer.Model;

/// <summary>Where a file gives a field.</summary>
/// <param name="Field">The field.</param>
/// <param name="Index">Its task, robot or worker; <see cref="Whole"/> for a setting, or for the heading of them all.</param>
/// <param name="File">For a message.</param>
/// <param name="Line">Likewise.</param>
internal sealed record Origin(Field Field, int Index, string File, int Line)
{
    public const int Whole = -1;

    /// <summary>Where the place is no line, such as a column, <see cref="File"/> names it.</summary>
    public const int NoLine = 0;

    /// <summary>What the file calls the field.</summary>
    public string? Label { get; init; }

    public InputException Error(string message) => Error(File, Line, message);

    public static InputException Error(string file, int line, string message) =>
        new(line == NoLine ? $"{file}: {message}" : $"{file}, line {line}: {message}");
}

/// <summary>Where a description came from, and what its reader had to say.</summary>
internal sealed class Source(string name)
{
    public string Name => name;

    public List<string> Warnings { get; } = [];

    /// <summary>The warning, if any, that changes what the answer means. The terminal repeats it below every result.</summary>
    public string? Caution { get; set; }

    /// <summary>How it was read, where that was not plain.</summary>
    public List<string> Reading { get; } = [];

    /// <summary>They let the builder, which does the checking, point into the file. An arc's index is its place among the arcs.</summary>
    public List<Origin> Origins { get; } = [];

    public List<OwnColumn> OwnColumns { get; } = [];

    public InstanceOptions Options { get; set; } = new();

    public Origin? OriginOf(Field field, int index) => Origins.Find(origin => origin.Field == field && origin.Index == index)
        ?? Origins.Find(origin => origin.Field == field && origin.Index == Origin.Whole);
}
