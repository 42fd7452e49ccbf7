using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Each model's three latest stations. A move touches at most two, so the cycle time after it needs no search along the line.
/// </summary>
internal readonly struct CycleTimes(int start)
{
    // Per model: three finishes, falling, and the stations of the first two.
    private const int Stations = 3, Length = 5;

    private readonly int start = start;

    public int EndFor(int models) => start + models * Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int With<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision, int model) where TMemory : struct, IKernelMemory
    {
        int at = start + model * Length, first = memory[at + Stations], second = memory[at + Stations + 1];
        int isFirstOut = Branchless.Less(first ^ revision.Here, 1) | Branchless.Less(first ^ revision.There, 1);
        int isSecondOut = Branchless.Less(second ^ revision.Here, 1) | Branchless.Less(second ^ revision.There, 1);
        int own = Branchless.Max(sheets.Latest(memory, revision.HereSheet, model), sheets.Latest(memory, revision.ThereSheet, model));
        return Branchless.Max(own, memory[at - isFirstOut - (isFirstOut & isSecondOut)]);
    }

    /// <summary>No more than the latest finish among the other workplaces, if this is the later of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Besides<TMemory>(TMemory memory, int model, int finish) where TMemory : struct, IKernelMemory =>
        memory[start + model * Length + 1 + Branchless.Less(finish, memory[start + model * Length])];

    /// <summary>Ranks the stations again for each model whose top three a revision may change. For a team.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renew<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision, bool isNew) where TMemory : struct, IKernelMemory
    {
        for (int model = memory.Lane; model < sheets.Models; model += TMemory.Lanes)
        {
            int at = start + model * Length;
            int involved = Branchless.Max(
                Branchless.Max(sheets.Latest(memory, revision.HereSheet, model), sheets.Latest(memory, revision.ThereSheet, model)),
                Branchless.Max(
                    sheets.Latest(memory, sheets.Of(revision.Here), model), sheets.Latest(memory, sheets.Of(revision.There), model)));
            if (isNew || involved >= memory[at + 2])
                Rank(memory, sheets, revision, model);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rank<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision, int model) where TMemory : struct, IKernelMemory
    {
        int first = 0, second = 0, third = 0, leader = 0, follower = 0, stations = memory.Word(ChainRow.Stations);
        for (int station = 0; station < stations; station++)
        {
            int finish = sheets.Latest(memory, sheets.Of(revision, station), model);
            int leads = ~Branchless.Less(finish, first), follows = ~Branchless.Less(finish, second);
            third = Branchless.Max(third, Branchless.Min(second, finish));
            second = Branchless.Max(second, Branchless.Min(first, finish));
            first = Branchless.Max(first, finish);
            follower = Branchless.Select(leads, leader, Branchless.Select(follows, station, follower));
            leader = Branchless.Select(leads, station, leader);
        }

        int at = start + model * Length;
        memory[at] = first;
        memory[at + 1] = second;
        memory[at + 2] = third;
        memory[at + Stations] = leader;
        memory[at + Stations + 1] = follower;
    }
}
