namespace GpuBalancer.Auto;

/// <summary>The children of one partial solution that rank best so far, up to a given number.</summary>
internal sealed class BestLoads(int words)
{
    private readonly RankQueue worstFirst = new();
    private ulong[] sets = [];
    private Child[] children = [];
    private int capacity;

    public int Count => worstFirst.Count;

    /// <summary>What a newcomer must beat.</summary>
    public float Threshold { get; private set; }

    /// <summary>Whether some may have been turned away.</summary>
    public bool IsFull => Count == capacity;

    public Child this[int index] => children[index];

    public ReadOnlySpan<ulong> SetOf(int index) => sets.AsSpan(index * words, words);

    public void Clear(int most)
    {
        if (children.Length < most)
            (children, sets) = (new Child[most], new ulong[most * words]);
        (capacity, Threshold) = (most, float.MinValue);
        worstFirst.Clear();
    }

    public void Add(ReadOnlySpan<ulong> set, Child child)
    {
        int index = IsFull ? worstFirst.Pop().Item : Count;
        set.CopyTo(sets.AsSpan(index * words));
        children[index] = child;
        worstFirst.Push(-child.Rank, index);
        Threshold = IsFull ? -worstFirst.HighestRank : Threshold;
    }

    internal readonly record struct Child(long Hash, float Rank, int Kind);
}
