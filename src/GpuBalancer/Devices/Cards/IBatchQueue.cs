namespace GpuBalancer.Devices;

/// <summary>A card that works through batches of one workload while the host does something else.</summary>
internal interface IBatchQueue
{
    string Name { get; }

    /// <summary>How many rows keep it busy.</summary>
    int Width { get; }

    /// <summary>Both arrays belong to the card until the task ends, which it may never do. The task gives the time of the work.</summary>
    Task<TimeSpan> Enqueue(int[] inputs, int[] outputs, int rows);

    /// <summary>Gives the card up.</summary>
    void Close();
}
