using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Where an annealing chain keeps a solution whose stations have several workplaces.</summary>
/// <remarks>
/// As 16-bit values, the input has that of an <see cref="Kernels.Assignment"/>, each task's workplace, who stands at each workplace, and
/// how many of each kind are left. The output has the first three, as words.
/// </remarks>
internal readonly struct SideBySideLayout
{
    public readonly Assignment Assignment;
    public readonly Timesheets Sheets;

    /// <summary>[task]: the start of its list of predecessors in the tables.</summary>
    public readonly int Predecessors;

    /// <summary>As 16-bit values: each task's workplace, and how many are left of each robot type or worker.</summary>
    public readonly int Places, Spare;

    /// <summary>The entries of the two stations that are being timed: see <see cref="SideBySideTiming"/>.</summary>
    public readonly int Lists;

    public readonly int End, OutputWords;

    private readonly int finishes;

    public SideBySideLayout(int tasks, int mostStations, int workplaces, int models, int kinds, int predecessors)
    {
        (Assignment, Predecessors) = (new Assignment(tasks, mostStations, ownWords: 0), predecessors);
        Sheets = new Timesheets(Assignment.End, mostStations, workplaces, models);
        (Places, Spare, finishes) = (2 * Sheets.End, 2 * Sheets.End + tasks, Sheets.End + (tasks + kinds + 2) / 2);
        Lists = FinishesOf(models);
        (End, OutputWords) = (Lists + SideBySideTiming.EntryLength * tasks, 2 * tasks + mostStations * workplaces);
    }

    /// <summary>A word that is always 0, and then each task's finish while its station is timed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FinishesOf(int model) => finishes + model * (Assignment.Tasks + 1);
}
