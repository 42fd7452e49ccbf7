using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// The tasks of a first-fit pass that are ready, and a scan over them in the individual's order. Every step is a few instructions
/// without a loop, so that the individuals of a warp stay in step.
/// </summary>
/// <remarks>
/// From its start, scratch holds a bit for each position in the order. Then it holds a bit for each of those words that is not zero, in
/// blocks of 1,024 positions. Last, for each task, it holds the position above 16 bits of unplaced predecessors.
/// </remarks>
internal struct ReadyTasks
{
    private int blocks, lastBlock, waiting;

    /// <summary>The block that the scan is in, and its words that are left; likewise the word, and its bits.</summary>
    private int block, words, word, bits;

    /// <summary>Whether the scan has another task in its block.</summary>
    public readonly bool HasNext => (words | bits) != 0;

    public readonly bool IsScanOver => (words | bits | (lastBlock - block)) == 0;

    public static int Length(int tasks) => Waiting(tasks) + tasks;

    /// <summary>Once for an individual, whose input row starts with its order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prepare<TMemory>(TMemory memory, int tasks) where TMemory : struct, IKernelMemory
    {
        for (int position = 0, waiting = Waiting(tasks); position < tasks; position++)
            memory[waiting + memory.Input(position)] = position << 16;
    }

    /// <summary>Begins a pass. It goes by task, so neighbouring individuals use neighbouring words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadyTasks Begin<TMemory>(TMemory memory, int tasks, int predecessors) where TMemory : struct, IKernelMemory
    {
        ReadyTasks ready = new() { blocks = (tasks + 31) >> 5, lastBlock = (tasks - 1) >> 10, waiting = Waiting(tasks) };
        for (int word = 0; word < ready.waiting; word++)
            memory[word] = 0;
        for (int task = 0, start = memory.Table(predecessors); task < tasks; task++)
        {
            int count = memory.Table(predecessors + task + 1) - start;
            ref int state = ref memory[ready.waiting + task];
            state = (state & ~0xFFFF) | count;
            if (count == 0)
                ready.Add(memory, state);
            start += count;
        }

        return ready;
    }

    /// <summary>The word of a task. Once that is ready, its low 16 bits are free for the caller.</summary>
    public readonly int StateOf(int task) => waiting + task;

    /// <summary>Once a turn: takes the scan back to the start, or on to the next block if it has finished one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resume<TMemory>(TMemory memory, bool restarts) where TMemory : struct, IKernelMemory
    {
        if (restarts | (!HasNext & (block < lastBlock)))
        {
            block = restarts ? 0 : block + 1;
            (words, bits) = (memory[blocks + block], 0);
        }
    }

    /// <summary>The next ready position. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        if (bits == 0)
        {
            word = (block << 5) + TakeFirst<TMemory>(ref words);
            bits = memory[word];
        }

        return (word << 5) + TakeFirst<TMemory>(ref bits);
    }

    /// <summary>Removes the position that the scan has just given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Take<TMemory>(TMemory memory, int position) where TMemory : struct, IKernelMemory
    {
        if ((memory[word] ^= 1 << position) == 0)
            memory[blocks + block] ^= 1 << word;
    }

    /// <summary>Counts a placed task off one of its successors. Returns whether that is now ready: the scan must then restart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Release<TMemory>(TMemory memory, int successor) where TMemory : struct, IKernelMemory
    {
        int state = --memory[waiting + successor];
        if ((state & 0xFFFF) == 0)
            Add(memory, state);
        return (state & 0xFFFF) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeFirst<TMemory>(ref int set) where TMemory : struct, IKernelMemory
    {
        int first = TMemory.LowestBit(set);
        set &= set - 1;
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Waiting(int tasks) => ((tasks + 31) >> 5) + ((tasks + 1023) >> 10);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Add<TMemory>(TMemory memory, int state) where TMemory : struct, IKernelMemory
    {
        memory[state >> 21] |= 1 << (state >> 16);
        memory[blocks + (state >> 26)] |= 1 << (state >> 21);
    }
}
