namespace GpuBalancer.Devices;

/// <summary>
/// Decides how many work items go into one launch. A display's watchdog kills a launch after 2 s on Windows, and ILGPU does
/// nothing about it, so launches start at the device's width and grow only while they stay short.
/// </summary>
internal sealed class ChunkSizer
{
    public static readonly TimeSpan Target = TimeSpan.FromMilliseconds(100);

    private readonly int most;

    public ChunkSizer(int width, long chunkBytes, long bytesPerItem)
    {
        most = (int)Math.Clamp(chunkBytes / bytesPerItem, 1, 1 << 20);
        Items = Math.Min(width, most);
    }

    public int Items { get; private set; }

    public void Record(int items, TimeSpan elapsed)
    {
        if (elapsed > 2 * Target)
            Items = Math.Clamp((int)(items * (Target / elapsed)), 1, Items);
        else if (elapsed < Target / 2 && items > Items / 2)
            Items = Math.Min(2 * Items, most);
    }
}
