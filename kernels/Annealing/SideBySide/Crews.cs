using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Scalarisation;

namespace GpuBalancer.Kernels;

/// <summary>
/// The seats of multi-manned stations, each with a worker who is paid only for having a task. A station may overrun the cycle time on
/// the way, at a price. Shape is not zero if an empty station must stay, and so hires its first worker.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="start">Where its scratch begins.</param>
/// <param name="typicalTime">Of a task.</param>
/// <param name="effortShift">The tasks' energies are shifted right by this, so that their sum fits a word.</param>
internal readonly struct Crews(CrewTables line, int start, int typicalTime, int effortShift) : IWorkplaces, IStationSums<Crews.Sums>
{
    private const int Cost = 0, Effort = 2, Overrun = 4, PresentFirmness = 6;

    private readonly CrewTables line = line;
    private readonly int sums = start, effortShift = effortShift;
    private readonly long unit = OverloadUnit(typicalTime);

    public static int RefitInterval => 4;

    public bool GuessesTrades => true;

    public int Kinds => line.Workers;

    public int End => sums + 7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time<TMemory>(TMemory memory, int kind, int task, int model) where TMemory : struct, IKernelMemory =>
        memory.Table(line.Times + task * line.Models + model) * memory.Table(line.TimeFactors + kind);

    public int Setup<TMemory>(TMemory memory, int kind, int task, int model) where TMemory : struct, IKernelMemory => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EffortOf<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(line.Energies + task) >> effortShift;

    public int PlaceFor<TMemory>(TMemory memory, int task, int wanted) where TMemory : struct, IKernelMemory => wanted;

    public bool IsOverloaded<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        (memory.Long(sums + Overrun) > 0) & (Firmness(memory) == 1 << FirmShift);

    public void Adapt<TMemory>(TMemory memory, in Timesheets sheets) where TMemory : struct, IKernelMemory =>
        memory.Publish(sums + PresentFirmness, Firmness(memory));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<TMemory>(TMemory memory, in Timesheets sheets, int sheet, int sign, ref Sums own)
        where TMemory : struct, IKernelMemory
    {
        long wages = 0, effort = 0, excess = 0;
        int isManned = 0;
        for (int record = sheet; record < sheet + sheets.Length; record += sheets.RecordLength)
        {
            int works = Branchless.Less(0, memory[record + Timesheets.Tasks]), worker = memory[record + Timesheets.Kind] & works;
            for (int model = 0; model < line.Models; model++)
                excess += Excess(memory[record + Timesheets.Finish + 2 * model]);
            wages += memory.Table(line.HiringCosts + worker) & works;
            effort += (long)memory[record + Timesheets.Effort] * memory.Table(line.EnergyFactors + worker);
            isManned |= works;
        }

        int stays = ~isManned & Branchless.Less(0, memory.Word(Shape));
        wages += memory.Table(line.HiringCosts + Branchless.Min(memory[sheet + Timesheets.Kind], line.Workers - 1)) & stays;
        own.Cost += sign * (wages + (line.StationCost & (isManned | stays)));
        own.Effort += sign * effort;
        own.Overrun += sign * Overload(excess, unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum<TMemory>(TMemory memory, in Timesheets sheets) where TMemory : struct, IKernelMemory
    {
        Sums own = default;
        for (int station = memory.Lane; station < memory.Word(ChainRow.Stations); station += TMemory.Lanes)
            Add(memory, sheets, sheets.Of(station), 1, ref own);
        own.Cost = memory.LongSum(own.Cost);
        own.Effort = memory.LongSum(own.Effort);
        own.Overrun = memory.LongSum(own.Overrun);
        Publish(memory, own);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long EnergyWith<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision, ref int work)
        where TMemory : struct, IKernelMemory
    {
        Sums revised = sheets.SumsWith(memory, this, revision, Read(memory));
        work += 4 * line.MaxCrew * (2 + 2 * line.Models);
        return Weigh(memory, revised) + PriceOf(memory, revised.Overrun);
    }

    /// <summary>It takes the two overruns as their stations' only ones, and hopes that a station goes with a worker who does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EnergyAfter<TMemory>(TMemory memory, in Trade trade, ref int work) where TMemory : struct, IKernelMemory
    {
        Sums own = Read(memory);
        long before = 0, after = 0;
        for (int model = 0; model < line.Models; model++)
        {
            before += Excess(memory[trade.Source + Timesheets.Finish + 2 * model])
                + Excess(memory[trade.Target + Timesheets.Finish + 2 * model]);
            after += Excess(trade.AtSource(memory, this, model, out _)) + Excess(trade.AtTarget(memory, this, model, out _));
        }

        int leaves = ~trade.Swaps & Branchless.Less(memory[trade.Source + Timesheets.Tasks], 2);
        int joins = Branchless.Less(memory[trade.Target + Timesheets.Tasks], 1);
        own.Cost += (memory.Table(line.HiringCosts + trade.TargetKind) & joins)
            - (long)(memory.Table(line.HiringCosts + trade.SourceKind) & leaves) - (line.StationCost & leaves);
        own.Effort += (long)(EffortOf(memory, trade.Task) - (EffortOf(memory, trade.Partner) & trade.Swaps))
            * (memory.Table(line.EnergyFactors + trade.TargetKind) - memory.Table(line.EnergyFactors + trade.SourceKind));
        work += 8 + 4 * line.Models;
        return Weigh(memory, own) + PriceOf(memory, own.Overrun + Overload(after, unit) - Overload(before, unit));
    }

    /// <summary>A seat's busy time is in proportion to its worker's time factor. It hopes that all waiting goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EnergyAfterRefit<TMemory>(TMemory memory, in Timesheets sheets, in SideBySideMove move)
        where TMemory : struct, IKernelMemory
    {
        Sums own = Read(memory);
        Reseat(memory, sheets.Record(sheets.Of(move.Tasks.Here), move.From), move.Kind, ref own);
        if (!move.Replaces)
            Reseat(memory, sheets.Record(sheets.Of(move.Tasks.There), move.PartnerFrom), move.PartnerKind, ref own);
        return Weigh(memory, own) + PriceOf(memory, own.Overrun);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accept<TMemory>(TMemory memory, in Timesheets sheets, in Revision revision) where TMemory : struct, IKernelMemory =>
        Publish(memory, sheets.SumsWith(memory, this, revision, Read(memory)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsBest<TMemory>(TMemory memory, in Timesheets sheets, bool evenIfEqual) where TMemory : struct, IKernelMemory
    {
        Sums own = Read(memory);
        bool isBest = Scalarisation.IsBest(memory, own.Overrun, Weigh(memory, own), evenIfEqual);
        if (isBest)
        {
            memory.OutputLong(OutObjectives, own.Cost);
            memory.OutputLong(OutObjectives + 2, own.Effort << effortShift);
        }

        return isBest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reseat<TMemory>(TMemory memory, int record, int worker, ref Sums own) where TMemory : struct, IKernelMemory
    {
        int holder = Branchless.Min(memory[record + Timesheets.Kind], line.Workers - 1);
        int oldFactor = Math.Max(memory.Table(line.TimeFactors + holder), 1), busiest = 0;
        long before = 0;
        for (int model = 0; model < line.Models; model++)
        {
            before += Excess(memory[record + Timesheets.Finish + 2 * model]);
            busiest = Branchless.Max(busiest, memory[record + Timesheets.Busy + 2 * model]);
        }

        int works = Branchless.Less(0, memory[record + Timesheets.Tasks]);
        own.Cost += (memory.Table(line.HiringCosts + worker) - memory.Table(line.HiringCosts + holder)) & works;
        own.Effort += (long)memory[record + Timesheets.Effort]
            * (memory.Table(line.EnergyFactors + worker) - memory.Table(line.EnergyFactors + holder));
        own.Overrun += Overload(Excess(busiest / oldFactor * memory.Table(line.TimeFactors + worker)), unit) - Overload(before, unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PriceOf<TMemory>(TMemory memory, long overrun) where TMemory : struct, IKernelMemory =>
        (Price(memory, overrun) >> FirmShift) * memory[sums + PresentFirmness];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Excess(int finish) => Branchless.Max(finish - line.CycleTime, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Weigh<TMemory>(TMemory memory, in Sums own) where TMemory : struct, IKernelMemory =>
        Term(memory, 0, own.Cost) + Term(memory, 1, own.Effort << effortShift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Sums Read<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory =>
        new() { Cost = memory.Long(sums + Cost), Effort = memory.Long(sums + Effort), Overrun = memory.Long(sums + Overrun) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Publish<TMemory>(TMemory memory, in Sums own) where TMemory : struct, IKernelMemory
    {
        memory.Sync();
        memory.SetLong(sums + Cost, own.Cost);
        memory.SetLong(sums + Effort, own.Effort);
        memory.SetLong(sums + Overrun, own.Overrun);
        memory.Sync();
    }

    internal struct Sums
    {
        public long Cost, Effort, Overrun;
    }
}
