using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.BeamLayout;
using static GpuBalancer.Kernels.BeamSpace;

namespace GpuBalancer.Kernels;

/// <summary>
/// Enumerates the maximal loads of one station, depth first, as Hoffmann's heuristic does. The first load is the greedy one: again and
/// again the ready task that fits and gains most. A task that was tried is left out of the branches after it, so no set comes twice.
/// </summary>
/// <remarks>Each depth has a frame, and a list of the tasks that still fit, as keys: the priority above the task's 15 bits.</remarks>
internal struct StationFill<TRestrictions> where TRestrictions : struct, ILoadRestrictions
{
    public const int Task = 3;

    private const int Begin = 0, End = 1, NextKey = 2, Path = 4, Gathered = 5, LeastSkipped = 6, Load = 7;
    private const int TaskMask = (1 << 15) - 1, NoKey = -1;

    /// <summary>Priorities above all others, for a task that is due and for one whose cluster is begun.</summary>
    private const int DueGain = 1 << 15, FollowerGain = 60_000;

    /// <summary>Nodes beyond its allowance that an enumeration may spend on finding a load that keeps the restrictions.</summary>
    private const int SpareNodes = 64;

    public TRestrictions Restrictions;

    public OpenLoad Open;

    public int Parent, Option, ReadyCount, DueCount;

    /// <summary>A child's rank, less the price of its new station's tasks.</summary>
    public int BaseRank;

    /// <summary>A lighter load leaves more work than the remaining stations can hold.</summary>
    public int LeastLoad;

    /// <summary>A task whose tail is longer must go into this station.</summary>
    public int LongestTail;

    public int Salt;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Enumerate<TMemory>(TMemory memory, in BeamLayout at) where TMemory : struct, IKernelMemory
    {
        int cycleTime = memory.Word(BeamInput.CycleTime), tasks = at.Line.Tasks, times = at.Line.Times + Option * tasks;
        int cells = at.Space.SolutionAt(memory[Level], Parent) + at.Space.SolutionCells;
        int onward = at.Space.Onward(memory);
        int tails = at.Tails + memory.Word(BeamInput.Backward) * tasks;
        int nodes = memory.Word(BeamInput.Nodes), frame = at.Frames, best = 0, work = ReadyCount;
        long hope = ((long)memory.Word(at.Yields + Option) * memory.Word(BeamInput.Optimism) << 8) / Math.Max(cycleTime, 1);
        bool hasLoad = false;
        OpenRoot(memory, at);
        // A station may have to stay empty, to bring a task to one that it may take.
        if (TRestrictions.Exist && memory[frame + NextKey] == NoKey && DueCount == 0 && LeastLoad <= 0 && BaseRank > memory[Threshold])
            Offer(memory, at, frame);

        // The increment gives the loop one back edge. Without it ILGPU overwrites `frame` while its old value is still in use.
        for (; frame > at.Frames || memory[frame + NextKey] != NoKey; work++)
        {
            int key = memory[frame + NextKey];
            if (key == NoKey)
            {
                frame -= FrameLength;
                Count(memory, onward + memory[frame + Task], cells, 1);
            }
            else if (nodes <= 0 && hasLoad)
            {
                memory[frame + NextKey] = NoKey;
                memory[IsExhaustive] = 0;
            }
            else
            {
                int task = key & TaskMask, time = memory.Table(times + task), child = frame + FrameLength;
                memory[frame + Task] = task;
                memory[child + Gathered] = memory[frame + Gathered] + memory.Word(at.Prices + task);
                memory[child + LeastSkipped] = memory[frame + LeastSkipped];
                if (!Restrictions.IsNamed(memory, task))
                    memory[frame + LeastSkipped] = Branchless.Min(time, memory[frame + LeastSkipped]);
                work += 6 + memory[frame + End] - memory[frame + Begin];
                nodes--;
                if (at.Line.HasSetups)
                    BranchWithSetups(memory, at, frame, cells, onward, cycleTime);
                else
                    Branch(memory, at, frame, cells, onward, cycleTime);
                memory[frame + NextKey] |= Branchless.Less(LongestTail, memory.Table(tails + task))
                    | Branchless.Less(0, Restrictions.Urgency(memory, Open, task));
                frame = child;

                int room = cycleTime - memory[frame + Load], value = memory[frame + Gathered];
                int wanted = Math.Max(memory[Threshold] - BaseRank, best - 1);
                if (memory[frame + NextKey] == NoKey && !KeepsRestrictions(memory, at, frame))
                {
                    hasLoad |= nodes < -SpareNodes;
                }
                else if (memory[frame + NextKey] == NoKey)
                {
                    hasLoad = true;
                    // Without setups, a load that a skipped task would still fit into is no better than the one with it.
                    if (value > wanted && memory[frame + Load] >= LeastLoad && (at.Line.HasSetups || memory[frame + LeastSkipped] > room))
                    {
                        Offer(memory, at, frame);
                        best = memory.Word(BeamInput.KeepsAll) != 0 ? 0 : value + 1;
                        work += 32;
                    }
                }
                else if (value + ((room * hope) >> 16) <= wanted)
                {
                    hasLoad = true;
                    memory[frame + NextKey] = NoKey;
                }
            }
        }

        memory[Work] += work;
        memory[IsExhaustive] &= memory.Word(BeamInput.KeepsAll);
    }

    /// <summary>
    /// Where a frame's child keeps its list. If the lists run out of room it takes its parent's, which then has no other branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ChildList<TMemory>(TMemory memory, in BeamLayout at, int frame) where TMemory : struct, IKernelMemory =>
        memory[frame + End] + at.Line.Tasks < at.ScratchLength ? memory[frame + End] : memory[frame + Begin];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Close<TMemory>(TMemory memory, int frame, int begin, int end, int sibling, int first)
        where TMemory : struct, IKernelMemory
    {
        int overwritten = begin == memory[frame + Begin] ? -1 : 0;
        memory[IsExhaustive] &= ~overwritten;
        memory[frame + NextKey] = sibling | overwritten;
        memory[frame + FrameLength + Begin] = begin;
        memory[frame + FrameLength + End] = end;
        memory[frame + FrameLength + NextKey] = first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int KeyOf<TMemory>(TMemory memory, int gain, int task, int salt, int noise) where TMemory : struct, IKernelMemory
    {
        gain = Branchless.Max(0, gain + ((((task ^ salt) * 0x2C1B3C6D) >>> 20) * noise >> 12));
        if (TRestrictions.Exist && Restrictions.Urgency(memory, Open, task) is > 0 and int urgency)
            gain = urgency == ILoadRestrictions.Follows ? FollowerGain : DueGain + (gain >> 1);
        return (gain << 15) | task;
    }

    /// <summary>The load once a frame has placed its task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly OpenLoad After(in BeamLayout at, int frame) =>
        TRestrictions.Exist ? Open with { Count = (frame - at.Frames) / FrameLength + 1 } : default;

    /// <summary>Whether the load of the frames below this one has every task that is due, and only whole clusters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool KeepsRestrictions<TMemory>(TMemory memory, in BeamLayout at, int top) where TMemory : struct, IKernelMemory
    {
        int due = 0, begun = 0;
        for (int frame = at.Frames; TRestrictions.Exist && frame < top; frame += FrameLength)
        {
            due += Restrictions.IsDue(memory, Open, memory[frame + Task]) ? 1 : 0;
            begun += Restrictions.Opens(memory, memory[frame + Task]);
        }

        return !TRestrictions.Exist || (due == DueCount && begun == 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void OpenRoot<TMemory>(TMemory memory, in BeamLayout at) where TMemory : struct, IKernelMemory
    {
        int row = Option * at.Line.Tasks, times = at.Line.Times + row, gains = at.Gains + row, ready = at.Space.Ready, salt = Salt;
        int cycleTime = memory.Word(BeamInput.CycleTime), noise = memory.Word(BeamInput.Noise);
        int end = at.Lists, first = NoKey, frame = at.Frames;
        for (int index = ready; index < ready + ReadyCount; index++)
        {
            int task = memory[index], key = KeyOf(memory, memory[gains + task], task, salt, noise);
            int over = Branchless.Less(cycleTime, memory.Table(times + task)) | Restrictions.Refuses(memory, Open, task, cycleTime);
            memory[end] = key;
            end += 1 + over;
            first = Branchless.Max(first, key | over);
        }

        memory[frame + Begin] = at.Lists;
        memory[frame + End] = end;
        memory[frame + NextKey] = first;
        memory[frame + Path] = 0;
        memory[frame + Load] = 0;
        memory[frame + Gathered] = 0;
        memory[frame + LeastSkipped] = LineTables.Impossible;
    }

    /// <summary>
    /// Places the frame's next task. One scan finds the frame's next branch, the child's list, and the child's first branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Branch<TMemory>(TMemory memory, in BeamLayout at, int frame, int cells, int onward, int cycleTime)
        where TMemory : struct, IKernelMemory
    {
        int chosen = memory[frame + NextKey], task = chosen & TaskMask, times = at.Line.Times + Option * at.Line.Tasks;
        int path = memory[frame + Path] + memory.Table(times + task), room = cycleTime - path;
        int begin = ChildList(memory, at, frame), end = begin, sibling = NoKey, first = NoKey, last = memory[frame + End];
        memory[frame + FrameLength + Path] = path;
        memory[frame + FrameLength + Load] = path;
        OpenLoad load = After(at, frame);
        for (int index = memory[frame + Begin]; index < last; index++)
        {
            int key = memory[index], tried = ~Branchless.Less(key, chosen);
            int unfit = tried | Branchless.Less(room, memory.Table(times + (key & TaskMask)))
                | Restrictions.Refuses(memory, load, key & TaskMask, room);
            sibling = Branchless.Max(sibling, key | tried);
            first = Branchless.Max(first, key | unfit);
            memory[end] = key;
            end += 1 + unfit;
        }

        int gains = at.Gains + Option * at.Line.Tasks, noise = memory.Word(BeamInput.Noise), lastArc = memory.Table(onward + task + 1);
        for (int arc = memory.Table(onward + task); arc < lastArc; arc++)
        {
            int next = memory.Table(arc), waiting = memory[cells + next] - 1, key = KeyOf(memory, memory[gains + next], next, Salt, noise);
            int unfit = Branchless.Less(0, waiting) | Branchless.Less(room, memory.Table(times + next))
                | Restrictions.Refuses(memory, load, next, room);
            memory[cells + next] = waiting;
            first = Branchless.Max(first, key | unfit);
            memory[end] = key;
            end += 1 + unfit;
        }

        Close(memory, frame, begin, end, sibling, first);
    }

    /// <summary>As <see cref="Branch"/>. A task's priority now falls by the setup that leads to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void BranchWithSetups<TMemory>(TMemory memory, in BeamLayout at, int frame, int cells, int onward, int cycleTime)
        where TMemory : struct, IKernelMemory
    {
        PackedTable setups = at.Line.Setups;
        int chosen = memory[frame + NextKey], task = chosen & TaskMask, tasks = at.Line.Tasks;
        int row = Option * tasks, times = at.Line.Times + row;
        // Built backwards, a station's order is reversed, and so is the matrix.
        int fromStride = memory.Word(BeamInput.Backward) != 0 ? 1 : tasks, toStride = tasks + 1 - fromStride;
        int leaving = row * tasks + task * fromStride, returning = row * tasks + memory[at.Frames + Task] * toStride;
        int previous = memory[Math.Max(frame - FrameLength, at.Frames) + Task];
        int path = memory[frame + Path] + memory.Table(times + task)
            + setups.At(memory, row * tasks + previous * fromStride + task * toStride);
        memory[frame + FrameLength + Path] = path;
        memory[frame + FrameLength + Load] = path + setups.At(memory, returning + task * fromStride);

        int begin = ChildList(memory, at, frame), end = begin, sibling = NoKey, last = memory[frame + End], room = cycleTime - path;
        int skipsTried = memory.Word(BeamInput.TriesOrders) - 1;
        for (int index = memory[frame + Begin]; index < last; index++)
        {
            int key = memory[index], tried = ~Branchless.Less(key, chosen);
            sibling = Branchless.Max(sibling, key | tried);
            memory[end] = key & TaskMask;
            end += 1
                + ((tried & (skipsTried | ~Branchless.Less(chosen, key))) | Branchless.Less(room, memory.Table(times + (key & TaskMask))));
        }

        int lastArc = memory.Table(onward + task + 1);
        for (int arc = memory.Table(onward + task); arc < lastArc; arc++)
        {
            int next = memory.Table(arc), waiting = memory[cells + next] - 1;
            memory[cells + next] = waiting;
            memory[end] = next;
            end += 1 + Branchless.Less(0, waiting);
        }

        int gains = at.Gains + row, noise = memory.Word(BeamInput.Noise), salt = Salt, kept = begin, first = NoKey;
        long unit = memory.Word(BeamInput.Unit);
        OpenLoad load = After(at, frame);
        for (int index = begin; index < end; index++)
        {
            int next = memory[index], setup = setups.At(memory, leaving + next * toStride);
            int over = Branchless.Less(room, memory.Table(times + next) + setup + setups.At(memory, returning + next * fromStride))
                | Restrictions.Refuses(memory, load, next, room);
            int key = KeyOf(memory, memory[gains + next] - (int)((setup * unit >> 16) & 0xFFFFFF), next, salt, noise);
            first = Branchless.Max(first, key | over);
            memory[kept] = key;
            kept += 1 + over;
        }

        memory[Work] += end - begin;
        Close(memory, frame, begin, kept, sibling, first);
    }

    /// <summary>Offers the load of the frames below this one to the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Offer<TMemory>(TMemory memory, in BeamLayout at, int top) where TMemory : struct, IKernelMemory
    {
        long hash = memory.Long(at.Space.SolutionAt(memory[Level], Parent) + SolutionHash)
            + memory.Word(BeamInput.TellsEquipmentApart) * CounterRandom.At(1, Option);
        for (int frame = at.Frames; frame < top; frame += FrameLength)
            hash += CounterRandom.At(0, memory[frame + Task]);
        int child = ChildPool.Claim(memory, at.Space, BaseRank + memory[top + Gathered], hash), count = (top - at.Frames) / FrameLength;
        if (child >= 0)
        {
            memory[child + ChildParent] = Parent;
            memory[child + ChildOption] = Option;
            memory[child + ChildValue] = memory[top + Gathered];
            memory[child + ChildLoad] = memory[top + Load];
            memory[child + ChildCount] = count;
            for (int depth = 0; depth < count; depth++)
            {
                memory[child + at.Space.ChildTasks + depth] =
                    memory[at.Frames + depth * FrameLength + Task] | (Option << BeamOutput.TagShift);
            }
        }
    }
}
