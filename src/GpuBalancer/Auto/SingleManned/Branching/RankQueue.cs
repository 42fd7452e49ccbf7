namespace GpuBalancer.Auto;

/// <summary>
/// A binary heap, highest rank first. The framework's queue does not promise how it breaks ties, and a counted run must repeat.
/// </summary>
internal sealed class RankQueue
{
    private Entry[] heap = new Entry[4];

    public int Count { get; private set; }

    public float HighestRank => heap[0].Rank;

    public void Clear() => Count = 0;

    public void Push(float rank, int item)
    {
        if (Count == heap.Length)
            Array.Resize(ref heap, 2 * Count);
        int place = Count++;
        for (; place > 0 && heap[(place - 1) / 2].Rank < rank; place = (place - 1) / 2)
            heap[place] = heap[(place - 1) / 2];
        heap[place] = new Entry(rank, item);
    }

    public Entry Pop()
    {
        (Entry top, Entry last, int place) = (heap[0], heap[--Count], 0);
        for (int child = 1; child < Count; child = 2 * place + 1)
        {
            child += child + 1 < Count && heap[child + 1].Rank > heap[child].Rank ? 1 : 0;
            if (heap[child].Rank <= last.Rank)
                break;
            (heap[place], place) = (heap[child], child);
        }

        heap[place] = last;
        return top;
    }

    internal readonly record struct Entry(float Rank, int Item);
}
