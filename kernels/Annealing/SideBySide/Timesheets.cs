using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>The two stations that a move touches, which may be one, and where their timesheets are as they would then be.</summary>
internal struct Revision
{
    public int Here, There, HereSheet, ThereSheet;

    public readonly int Count => Here == There ? 1 : 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Station(int which) => which == 0 ? Here : There;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Sheet(int which) => which == 0 ? HereSheet : ThereSheet;
}

/// <summary>Says what one station adds to the sums that are kept over a line.</summary>
internal interface IStationSums<TSums> where TSums : struct
{
    /// <summary>Adds a timesheet, or with a sign of -1 takes it away.</summary>
    void Add<TMemory>(TMemory memory, in Timesheets sheets, int sheet, int sign, ref TSums own) where TMemory : struct, IKernelMemory;
}

/// <summary>
/// What the objectives depend on, for stations at which several work side by side. A station's timesheet has a record for each workplace.
/// The solution has one for each station, and each lane two of its own to try a move on.
/// </summary>
internal readonly struct Timesheets(int start, int mostStations, int workplaces, int models)
{
    /// <summary>A record: the robot or worker, its tasks, their energy, and then for each model its finish and its busy time.</summary>
    public const int Kind = 0, Tasks = 1, Effort = 2, Finish = 3, Busy = 4;

    public readonly int Workplaces = workplaces, Models = models, RecordLength = 3 + 2 * models, Length = workplaces * (3 + 2 * models);
    private readonly int start = start, lanes = start + mostStations * workplaces * (3 + 2 * models);

    public int End => OfLane(Team.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int station) => start + station * Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Record(int sheet, int workplace) => sheet + workplace * RecordLength;

    /// <summary>Lanes lie an odd number of words apart, so that they use different banks of shared memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfLane(int lane) => lanes + lane * (2 * Length + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(in Revision revision, int station) =>
        station == revision.Here ? revision.HereSheet : station == revision.There ? revision.ThereSheet : Of(station);

    /// <summary>A revision that changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Revision Unchanged(int here, int there) => new() { Here = here, There = there, HereSheet = Of(here), ThereSheet = Of(there) };

    /// <summary>Copies two stations' timesheets to a lane's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Revision Revise<TMemory>(TMemory memory, int lane, int here, int there) where TMemory : struct, IKernelMemory
    {
        int sheet = OfLane(lane);
        for (int word = memory.Lane; word < Length; word += TMemory.Lanes)
        {
            memory[sheet + word] = memory[Of(here) + word];
            memory[sheet + Length + word] = memory[Of(there) + word];
        }

        return new Revision { Here = here, There = there, HereSheet = sheet, ThereSheet = here == there ? sheet : sheet + Length };
    }

    /// <summary>The solution's sums with a revision: its timesheets come in, and those that they replace go out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSums SumsWith<TMemory, TStations, TSums>(TMemory memory, TStations stations, in Revision revision, TSums sums)
        where TMemory : struct, IKernelMemory where TStations : struct, IStationSums<TSums> where TSums : struct
    {
        for (int turn = 0; turn < 2 * revision.Count; turn++)
        {
            int sheet = (turn & 1) == 0 ? revision.Sheet(turn >> 1) : Of(revision.Station(turn >> 1));
            stations.Add(memory, this, sheet, 1 - 2 * (turn & 1), ref sums);
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest<TMemory>(TMemory memory, int sheet, int model) where TMemory : struct, IKernelMemory
    {
        int latest = 0;
        for (int record = sheet; record < sheet + Length; record += RecordLength)
            latest = Branchless.Max(latest, memory[record + Finish + 2 * model]);
        return latest;
    }
}
