using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>Decodes one individual of a robotic, cobot or simple line, and writes its objectives.</summary>
internal readonly struct FirstFitKernel(LineTables line, bool increment) : IKernel
{
    /// <summary>More than a bisection over 30 bits and its doubling can need, so only the one-by-one search takes several steps.</summary>
    private const int PassesPerStep = 64;

    public readonly FirstFit Decoder = new(line);
    private readonly int increment = increment ? 1 : 0;

    public bool Increment => increment != 0;

    public int ScratchLength => Usage + Decoder.Line.Resources;

    /// <summary>The next limit between steps; after the last step, the limit that gave the solution.</summary>
    public int SavedLimit => Decoder.ScratchLength;

    private int Usage => SavedLimit + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        bool given = Decoder.Line.Goal == Goal.Stations;
        var search = CycleSearch.Start(Decoder.Line.LeastWork, Decoder.StationCount(memory), Increment);
        if (given)
            search.Limit = Decoder.Line.MaxCycleTime;
        if (step > 0)
            search.Limit = memory[SavedLimit];
        else
            ReadyTasks.Prepare(memory, Decoder.Line.Tasks);
        for (int pass = 0; pass < PassesPerStep && search.Limit != CycleSearch.None; pass++)
        {
            // A given cycle time is tried once: as a one-by-one search with no room above it, and nothing to gain below.
            search.Low = Increment || given ? search.Limit : search.Low;
            search.Record(Decoder.Pass(memory, search.Limit, records: false), given ? 0 : Decoder.Line.Horizon, Increment || given);
        }

        bool unfinished = search.Limit != CycleSearch.None;
        memory[SavedLimit] = unfinished ? search.Limit : search.BestLimit;
        if (!unfinished)
            Score(memory, search.Best);
        return unfinished;
    }

    /// <summary>Writes the objectives. Only a line with a given cycle time needs the last pass's scratch for this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score<TMemory>(TMemory memory, int cycleTime) where TMemory : struct, IKernelMemory
    {
        LineTables line = Decoder.Line;
        int stations = Decoder.StationCount(memory), opened = 0, cost = 0, usage = Usage;
        for (int resource = 0; resource < line.Resources; resource++)
            memory[usage + resource] = 0;
        for (int station = 0; station < stations; station++)
        {
            if (IsOpen(memory, station))
            {
                int option = Decoder.Option(memory, station), end = memory.Table(line.Demands + option + 1);
                opened++;
                cost += memory.Table(line.Costs + option);
                for (int pair = memory.Table(line.Demands + option); pair < end; pair += 2)
                    memory[usage + memory.Table(pair)] += memory.Table(pair + 1);
            }
        }

        long violation = Math.Max(0, cycleTime - line.MaxCycleTime);
        if (line.Goal == Goal.Stations)
            violation = line.Tasks - memory[Decoder.StationEnds + stations - 1];
        for (int resource = 0; resource < line.Resources; resource++)
            violation += Math.Max(0, memory[usage + resource] - memory.Table(line.Capacities + resource));

        long first = line.Goal == Goal.CycleTime ? cycleTime : opened, second = line.Goal == Goal.Both ? cycleTime : cost;
        memory.OutputObjective(0, violation > 0 ? Penalty.Infeasible + violation : first);
        if (line.Objectives > 1)
            memory.OutputObjective(1, violation > 0 ? Penalty.Infeasible + violation : second);
    }

    /// <summary>With a given cycle time, a station that takes no task is not built.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen<TMemory>(TMemory memory, int station) where TMemory : struct, IKernelMemory =>
        Decoder.Line.Goal != Goal.Stations
        || memory[Decoder.StationEnds + station] > (station == 0 ? 0 : memory[Decoder.StationEnds + station - 1]);
}
