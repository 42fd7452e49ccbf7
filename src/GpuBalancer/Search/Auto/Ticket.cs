namespace GpuBalancer.Search.Auto;

/// <summary>The choices that went into one job, so that each can be credited with its outcome.</summary>
internal sealed class Ticket
{
    private readonly List<(Dial Dial, int Index)> choices = [];

    /// <summary>The job's elementary steps so far.</summary>
    public long Work { get; set; }

    public void Add(Dial dial, int index) => choices.Add((dial, index));

    public void AddAll(Ticket shared) => choices.AddRange(shared.choices);

    /// <summary><paramref name="usualWork"/> is a job's size at this point of the run: rewards get rarer as jobs grow.</summary>
    public void Settle(double reward, double usualWork)
    {
        foreach ((Dial dial, int index) in choices)
            dial.Credit(index, reward, Work / usualWork);
    }
}
