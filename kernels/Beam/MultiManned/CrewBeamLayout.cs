namespace GpuBalancer.Kernels;

/// <summary>
/// The input row and the scratch of a multi-manned beam search. Money and energy come in the unit of task prices, so a search minimises one
/// weighted sum. It hires from a shortlist, best first.
/// </summary>
internal struct CrewBeamLayout
{
    /// <summary>Input: crews tried for each partial solution.</summary>
    public const int Tries = BeamSpace.InLength;

    /// <summary>Input: the most that chance adds to a task's priority.</summary>
    public const int Noise = Tries + 1;

    /// <summary>Input: the chance, out of 256, that hiring passes over a worker.</summary>
    public const int Skip = Tries + 2;

    /// <summary>
    /// Input: the chance, out of 256, that a turn goes to a random worker; and a quarter of it, that a worker stops early.
    /// </summary>
    public const int ExplorationRate = Tries + 3;

    /// <summary>Input: the price of one unit of waiting in one model, times 65536.</summary>
    public const int IdlePrice = Tries + 4;

    public const int StationCharge = Tries + 5, Listed = Tries + 6, Shortlist = Tries + 7;

    /// <summary>A shortlist entry: the worker, the charge for hiring, and the energy factor less a usual one, out of 65536.</summary>
    public const int EntryWorker = 0, EntryCharge = 1, EntryEnergy = 2;

    /// <summary>
    /// The part of that charge that is only a rent. A good worker will be hired sooner or later, so a partial solution is no better for
    /// having done so. A complete solution gets all rents back.
    /// </summary>
    public const int EntryRent = 3, EntryLength = 4;

    /// <summary>A partial solution's score is followed by a bit for each hired entry.</summary>
    public const int SolutionScore = BeamSpace.SolutionOwn, SolutionHired = SolutionScore + 1;

    public CrewTables Line;
    public BeamSpace Space;
    public int MostListed;

    // Input words per task: its price, the price of its energy at a factor of 65536, and its priority.
    public int Prices, Energies, Priorities, InputLength;

    // Scratch of one fill: the crew's entries, when its members are free, when tasks are released, the open tasks, and the placed ones.
    public int Crew, Free, Released, Open, Taken;

    /// <summary>The fill's sums for <see cref="ILimits"/>, with which the scratch ends.</summary>
    public int Sums;

    /// <summary>The lists of arcs say when a task is ready: the line's own, or those of <see cref="ILoadRestrictions"/>.</summary>
    public static CrewBeamLayout Of(CrewTables line, int successors, int predecessors, int maxWidth)
    {
        CrewBeamLayout at = new() { Line = line, MostListed = Math.Min(Math.Min(line.Workers, line.Tasks + 16), BeamOutput.TagMask) };
        at.Prices = Shortlist + at.MostListed * EntryLength;
        at.Energies = at.Prices + line.Tasks;
        at.Priorities = at.Energies + line.Tasks;
        at.InputLength = at.Priorities + line.Tasks;

        at.Space = BeamSpace.Of(line.Tasks, successors, predecessors, maxWidth,
            solutionWords: 1 + (at.MostListed + 31) / 32, childWords: 0);
        at.Crew = at.Space.End;
        at.Free = at.Crew + line.MaxCrew;
        at.Released = at.Free + line.MaxCrew * line.Models;
        at.Open = at.Released + line.Tasks * line.Models;
        at.Taken = at.Open + line.Tasks + 1;
        at.Sums = at.Taken + line.Tasks;
        return at;
    }
}
