namespace GpuBalancer;

/// <summary>Values that override what an instance file says.</summary>
public sealed record InstanceOptions
{
    /// <summary>The problem, where it should not be inferred: see <see cref="Instance.Problem"/>.</summary>
    public string? Problem { get; init; }

    /// <summary>Minimise the cycle time on this many stations (type II).</summary>
    public int? Stations { get; init; }

    /// <summary>Minimise the number of stations at this cycle time (type I).</summary>
    public decimal? CycleTime { get; init; }

    /// <summary>With <see cref="AvailableTime"/>, gives the cycle time as a takt: this many units are needed in that time.</summary>
    public decimal? Demand { get; init; }

    /// <summary>Such as "7.5h" or "450min"; a bare number is in the unit of the tasks' times.</summary>
    public string? AvailableTime { get; init; }

    /// <summary>Tables: what columns hold, by header, letter or number, such as "task=A,time=C,predecessors=D+E".</summary>
    public string? Columns { get; init; }

    /// <summary>Tables: a second file with the links, as pairs or as a matrix. It is also looked for beside the table.</summary>
    public string? Precedence { get; init; }

    /// <summary>Tables: each task follows the one in the row above.</summary>
    public bool InOrder { get; init; }

    /// <summary>Workbooks: the name or number of the sheet that holds the tasks.</summary>
    public string? Sheet { get; init; }

    /// <summary>The code page of a text file that is not Unicode, such as "windows-1250". By default "windows-1252".</summary>
    public string? Encoding { get; init; }

    /// <summary>Tables: "comma" or "point", where the numbers do not show it.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>Disassembly: "none", "straight" or "given" moves between parts. By default the most detailed that the file has.</summary>
    public string? Moves { get; init; }

    /// <summary>Each model's share of demand, for the average mix and the balance measures. They are divided by their sum.</summary>
    public IReadOnlyList<decimal>? DemandShares { get; init; }

    /// <summary>Single-manned: a station's load is that of the heaviest model, "every" (the default), or the mean, "average".</summary>
    public string? ModelMix { get; init; }

    /// <summary>Single-manned: "straight" (the default) or "u".</summary>
    public string? LineShape { get; init; }

    /// <summary>Single-manned: the most copies of a station, which share its load.</summary>
    public int? MaxParallel { get; init; }

    /// <summary>Single-manned: the least chance, such as 0.95, that a station with variable times keeps the cycle time.</summary>
    public decimal? ServiceLevel { get; init; }

    /// <summary>The most types of machine at one station.</summary>
    public int? MaxMachines { get; init; }

    /// <summary>By the name of an attribute, the most that the tasks of a station may add up to. In a table it names a column.</summary>
    public IReadOnlyDictionary<string, decimal>? AttributeBounds { get; init; }

    /// <summary>
    /// Two-sided: the balance measures that are objectives too: "none" (the default), "vertical", "horizontal" or "both".
    /// </summary>
    public string? Balance { get; init; }

    /// <summary>Whether <see cref="Precedence"/> comes from a result, and so starts at the table's folder.</summary>
    internal bool IsPrecedenceRecorded { get; init; }

    /// <summary>In place of <see cref="CycleTime"/>, one that was given with a unit.</summary>
    internal decimal? CycleSeconds { get; init; }
}
