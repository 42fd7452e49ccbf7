using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Equipped.Beam.BeamLayout;

namespace GpuBalancer.Kernels.Equipped.Beam;

/// <summary>
/// A beam search that builds a line, or a stretch of one, station by station at a fixed cycle time. A partial line's rank is the worth of
/// its tasks, less a charge for each station's option, less a penalty for spending the budget unevenly.
/// </summary>
internal readonly struct BeamKernel(BeamLayout layout) : IKernel
{
    private const int WorkPerStep = 1 << 17;

    /// <summary>Priorities lie around this, so that they stay positive.</summary>
    private const int NeutralGain = 1 << 13;

    private readonly BeamLayout at = layout;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        if (step == 0)
            Begin(memory);
        int pause = memory[Work] + WorkPerStep;
        while (memory[Parents] > 0 && memory[Work] < pause)
        {
            int cursor = memory[Cursor], parents = memory[Parents];
            memory[Cursor] = cursor + 1;
            if (cursor < parents)
                Extend(memory, cursor);
            else if (cursor == parents)
                ChildPool.Cull(memory, at);
            else if (cursor - parents <= memory[Children])
                Adopt(memory, cursor - parents - 1);
            else
                NextStation(memory);
        }

        memory.Output(BeamOutput.Work, memory[Work]);
        memory.Output(BeamOutput.IsComplete, memory[IsComplete]);
        memory.Output(BeamOutput.IsExhaustive, memory[IsExhaustive]);
        return memory[Parents] > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int root = at.LineAt(0, 0), cells = root + at.LineCells, tasks = at.Line.Tasks, width = memory.Word(BeamInput.Width), onward = at.Onward(memory);
        for (int index = 0; index < HeaderLength; index++)
            memory[index] = 0;
        for (int index = root; index < cells; index++)
            memory[index] = 0;
        for (int task = 0; task < tasks; task++)
        {
            memory[at.Worth + task] = memory.Word(at.Worths + task);
            memory[cells + task] = memory[at.Worth + task] == BeamInput.Absent ? BeamOutput.Absent : 0;
        }

        for (int task = 0; task < tasks; task++)
        {
            if (memory[at.Worth + task] != BeamInput.Absent)
            {
                StationFill.Count(memory, onward + task, cells, 1);
                memory[Present]++;
                memory[root + LineWorkLeft] += memory.Word(BeamInput.Strict) * at.Line.Time(memory, 0, task);
            }
        }

        for (int option = 0; option < at.Line.Options; option++)
            SetGains(memory, option);
        for (int index = 0; index < 2 * width; index++)
            memory[at.Order + index] = at.Pool + index * at.ChildLength;
        while (memory[HashMask] < 3 * width)
            memory[HashMask] = 2 * memory[HashMask] + 1;
        memory[Parents] = 1;
        memory[IsExhaustive] = 1;
        memory[Budget] = memory.Word(BeamInput.Budget);
        memory[Work] = 2 * tasks * (at.Line.Options + 2);
        ChildPool.Clear(memory, at);
    }

    /// <summary>A task gains the time that its worth usually takes this option, less the time that it does take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetGains<TMemory>(TMemory memory, int option) where TMemory : struct, IKernelMemory
    {
        long cycleTime = memory.Word(BeamInput.CycleTime), yield = Math.Max(1, memory.Word(at.Yields + option)), unit = memory.Word(BeamInput.Unit);
        for (int task = 0; task < at.Line.Tasks; task++)
        {
            long usual = Math.Min(memory[at.Worth + task] * cycleTime * 16 / yield, 1L << 34);
            long gain = (usual + (usual * memory.Word(BeamInput.SizePriority) >> 8) - 16L * at.Line.Time(memory, option, task)) * unit >> 20;
            memory[at.Gains + option * at.Line.Tasks + task] = NeutralGain + (int)Math.Max(-NeutralGain, Math.Min(gain, 2 * NeutralGain));
        }
    }

    /// <summary>Offers the loads of each affordable option as children of one partial line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend<TMemory>(TMemory memory, int parent) where TMemory : struct, IKernelMemory
    {
        int level = memory[Level], line = at.LineAt(level, parent), cells = line + at.LineCells, tasks = at.Line.Tasks, ready = at.Ready;
        int stations = memory.Word(BeamInput.Stations), left = stations - level - 1;
        for (int task = 0; task < tasks; task++)
        {
            int cell = memory[cells + task];
            memory[ready] = task;
            ready += ((cell - 1) & ~cell) >>> 31;
        }

        memory[Work] += tasks / 4;
        int capacity = (int)Math.Min((long)left * memory.Word(BeamInput.CycleTime), LineTables.Impossible);
        StationFill fill = new()
        {
            Parent = parent,
            ReadyCount = ready - at.Ready,
            LeastLoad = memory[line + LineWorkLeft] - capacity,
            LongestTail = memory.Word(BeamInput.Strict) != 0 ? capacity : LineTables.Impossible,
        };
        for (int option = 0; option < at.Line.Options; option++)
        {
            int cost = memory[line + LineCost] + memory.Table(at.Line.Costs + option);
            long ahead = cost - (long)memory.Word(BeamInput.Budget) * (level + 1) / Math.Max(stations, 1);
            long deviation = Math.Min(Math.Abs(ahead * memory.Word(BeamInput.Discipline) >> 8), 1 << 24);
            fill.Option = option;
            fill.BaseRank = memory[line + LineScore] - memory.Word(at.Charges + option) - (int)Math.Min(deviation * deviation / Math.Max(left + 2, 1), 1 << 27);
            int dives = cost + left * memory.Word(BeamInput.Cheapest) <= memory[Budget] && IsAvailable(memory, line, option) ? memory.Word(BeamInput.Dives) : 0;
            for (int dive = 0; dive < dives; dive++)
            {
                fill.Salt = (int)CounterRandom.At(memory.Word(BeamInput.Seed), memory[Work]);
                fill.Enumerate(memory, at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAvailable<TMemory>(TMemory memory, int line, int option) where TMemory : struct, IKernelMemory
    {
        int spare = memory.Word(at.Quotas + option) - memory[line + LineUsage + at.Line.Resources + option] - 1;
        int end = memory.Table(at.Line.Demands + option + 1);
        for (int pair = memory.Table(at.Line.Demands + option); pair < end; pair += 2)
        {
            int resource = memory.Table(pair);
            spare = Math.Min(spare, memory.Word(at.Capacities + resource) - memory[line + LineUsage + resource] - memory.Table(pair + 1));
        }

        return spare >= 0;
    }

    /// <summary>Makes a child a partial line of the next station. A complete one is written out, and later ones must be cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adopt<TMemory>(TMemory memory, int index) where TMemory : struct, IKernelMemory
    {
        int level = memory[Level], child = memory[at.Order + index], option = memory[child + ChildOption], length = at.LineLength;
        int parent = at.LineAt(level, memory[child + ChildParent]), line = at.LineAt(level + 1, index), cells = line + at.LineCells, onward = at.Onward(memory);
        memory.Copy(parent, line, length);
        for (int depth = 0; depth < memory[child + ChildCount]; depth++)
        {
            int task = memory[child + ChildTasks + depth];
            StationFill.Count(memory, onward + task, cells, -1);
            memory[cells + task] = ~((memory[line + LinePlaced] + depth) | (option << BeamOutput.OptionShift) | (depth == 0 ? BeamOutput.OpensStation : 0));
        }

        memory.SetLong(line + LineHash, memory.Long(child + ChildHash));
        memory[line + LineScore] += memory[child + ChildWorth] - memory.Word(at.Charges + option);
        memory[line + LineCost] += memory.Table(at.Line.Costs + option);
        memory[line + LinePlaced] += memory[child + ChildCount];
        memory[line + LineWorkLeft] -= memory[child + ChildLoad];
        memory[line + LineUsage + at.Line.Resources + option]++;
        int end = memory.Table(at.Line.Demands + option + 1);
        for (int pair = memory.Table(at.Line.Demands + option); pair < end; pair += 2)
            memory[line + LineUsage + memory.Table(pair)] += memory.Table(pair + 1);
        memory[Work] += 16 + length / 16;

        int total = memory[line + LineCost] + (memory.Word(BeamInput.Stations) - level - 1) * memory.Word(BeamInput.Cheapest);
        if (memory[line + LinePlaced] == memory[Present] && total <= memory[Budget])
        {
            memory[IsComplete] = 1;
            memory[Budget] = total - 1;
            Write(memory, line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NextStation<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int level = memory[Level] + (memory[Children] > 0 ? 1 : 0);
        int parents = memory[Children] & Branchless.Less(level, memory.Word(BeamInput.Stations)) & Branchless.Less(-1, memory[Budget]);
        if ((parents | memory[IsComplete]) == 0)
            Write(memory, at.LineAt(level, 0));
        memory[Parents] = parents;
        memory[Level] = level;
        memory[Cursor] = 0;
        ChildPool.Clear(memory, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write<TMemory>(TMemory memory, int line) where TMemory : struct, IKernelMemory
    {
        for (int task = 0; task < at.Line.Tasks; task++)
            memory.Output(BeamOutput.Cells + task, memory[line + at.LineCells + task]);
    }
}
