using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.BeamLayout;
using static GpuBalancer.Kernels.BeamSpace;

namespace GpuBalancer.Kernels;

/// <summary>
/// A beam search that builds a solution, or a segment of one, station by station at a fixed cycle time. A partial solution's rank is the
/// price of its tasks, less a charge for each station's option, less a penalty for spending the budget unevenly. The bar is the budget.
/// </summary>
internal readonly struct BeamKernel<TRestrictions>(BeamLayout layout, TRestrictions restrictions) : IHostOnlyKernel, IBeamModel
    where TRestrictions : struct, ILoadRestrictions
{
    /// <summary>Priorities lie around this, so that they stay positive.</summary>
    private const int NeutralGain = 1 << 13;

    private readonly BeamLayout at = layout;
    private readonly TRestrictions restrictions = restrictions;

    public int Prices => at.Prices;

    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        BeamKernel<TRestrictions> model = this;
        return BeamSearch.Run(ref model, at.Space, memory, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin<TMemory>(TMemory memory, int root) where TMemory : struct, IKernelMemory
    {
        for (int task = 0; task < at.Line.Tasks; task++)
        {
            memory[root + SolutionWorkLeft] += memory.Word(at.Prices + task) < 0
                ? 0
                : memory.Word(BeamInput.Strict) * at.Line.Time(memory, 0, task);
        }

        for (int option = 0; option < at.Line.Options; option++)
            SetGains(memory, option);
        memory[Bar] = memory.Word(BeamInput.Budget);
        memory[Work] += 2 * at.Line.Tasks * at.Line.Options;
    }

    /// <summary>Offers the loads of each affordable option as children of one partial solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend<TMemory>(TMemory memory, int parent) where TMemory : struct, IKernelMemory
    {
        int level = memory[Level], solution = at.Space.SolutionAt(level, parent);
        int stations = memory.Word(BeamInput.Stations), left = stations - level - 1;
        int capacity = (int)Math.Min((long)left * memory.Word(BeamInput.CycleTime), LineTables.Impossible);
        OpenLoad open = Open(memory, at.Frames + StationFill<TRestrictions>.Task, FrameLength);
        StationFill<TRestrictions> fill = new()
        {
            Restrictions = restrictions,
            Open = open,
            DueCount = at.Space.CountDue(memory, restrictions, open, solution),
            Parent = parent,
            ReadyCount = at.Space.ListReady(memory, solution),
            LeastLoad = memory[solution + SolutionWorkLeft] - capacity,
            LongestTail = memory.Word(BeamInput.Strict) != 0 ? capacity : LineTables.Impossible,
        };
        for (int option = 0; option < at.Line.Options; option++)
        {
            int cost = memory[solution + SolutionCost] + memory.Table(at.Line.Costs + option);
            long ahead = cost - (long)memory.Word(BeamInput.Budget) * (level + 1) / Math.Max(stations, 1);
            long deviation = Math.Min(Math.Abs(ahead * memory.Word(BeamInput.Discipline) >> 8), 1 << 24);
            (fill.Option, fill.Open.Row) = (option, option * at.Line.Tasks);
            fill.BaseRank = memory[solution + SolutionScore] - memory.Word(at.Charges + option)
                - (int)Math.Min(deviation * deviation / Math.Max(left + 2, 1), 1 << 27);
            int dives = cost + left * memory.Word(BeamInput.Cheapest) <= memory[Bar] && IsAvailable(memory, solution, option)
                ? memory.Word(BeamInput.Dives)
                : 0;
            for (int dive = 0; dive < dives; dive++)
            {
                fill.Salt = (int)CounterRandom.At(memory.Word(BeamInput.Seed), memory[Work]);
                fill.Enumerate(memory, at);
            }
        }
    }

    /// <summary>After a complete solution, later ones must be cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Adopt<TMemory>(TMemory memory, int child, int solution, bool isComplete) where TMemory : struct, IKernelMemory
    {
        int option = memory[child + ChildOption], end = memory.Table(at.Line.Demands + option + 1);
        memory[solution + SolutionScore] += memory[child + ChildValue] - memory.Word(at.Charges + option);
        memory[solution + SolutionCost] += memory.Table(at.Line.Costs + option);
        memory[solution + SolutionWorkLeft] -= memory[child + ChildLoad];
        memory[solution + SolutionUsage + at.Line.Resources + option]++;
        for (int pair = memory.Table(at.Line.Demands + option); pair < end; pair += 2)
            memory[solution + SolutionUsage + memory.Table(pair)] += memory.Table(pair + 1);

        int total = memory[solution + SolutionCost]
            + (memory.Word(BeamInput.Stations) - memory[Level] - 1) * memory.Word(BeamInput.Cheapest);
        if (!isComplete || total > memory[Bar])
            return false;
        memory[Bar] = total - 1;
        return true;
    }

    /// <summary>A task gains the time that this option usually takes for its price, less the time that it does take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetGains<TMemory>(TMemory memory, int option) where TMemory : struct, IKernelMemory
    {
        long cycleTime = memory.Word(BeamInput.CycleTime);
        long yield = Math.Max(1, memory.Word(at.Yields + option)), unit = memory.Word(BeamInput.Unit);
        for (int task = 0; task < at.Line.Tasks; task++)
        {
            long usual = Math.Min(memory.Word(at.Prices + task) * cycleTime * 16 / yield, 1L << 34);
            long gain =
                (usual + (usual * memory.Word(BeamInput.SizePriority) >> 8) - 16L * at.Line.Time(memory, option, task)) * unit >> 20;
            memory[at.Gains + option * at.Line.Tasks + task] = NeutralGain + (int)Math.Max(-NeutralGain, Math.Min(gain, 2 * NeutralGain));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAvailable<TMemory>(TMemory memory, int solution, int option) where TMemory : struct, IKernelMemory
    {
        int spare = memory.Word(at.Quotas + option) - memory[solution + SolutionUsage + at.Line.Resources + option] - 1;
        int end = memory.Table(at.Line.Demands + option + 1);
        for (int pair = memory.Table(at.Line.Demands + option); pair < end; pair += 2)
        {
            int resource = memory.Table(pair);
            spare = Math.Min(spare,
                memory.Word(at.Capacities + resource) - memory[solution + SolutionUsage + resource] - memory.Table(pair + 1));
        }

        return spare >= 0;
    }
}
