using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.Equipped.Decoding;

/// <summary>
/// The papers' two vectors: a task order, and an option for each station. The papers have no limits on equipment;
/// where an instance has, every operator ends with a repair.
/// </summary>
internal sealed class EquippedEncoding : IEncoding
{
    private readonly EquippedLine line;
    private readonly int tasks;
    private readonly bool countsStations;

    /// <summary>The values that a gene of the second vector is drawn from.</summary>
    private readonly ushort[] choices;

    public EquippedEncoding(EquippedLine line)
    {
        (this.line, tasks, countsStations) = (line, line.Layout.Tasks, line.Layout.Goal == Goal.Both);
        GeneCount = new FirstFit(line.Layout).GeneCount;
        choices = countsStations ? [.. Enumerable.Range(0, tasks).Select(count => (ushort)count)] : line.DrawnOptions;
    }

    public int GeneCount { get; }

    public (string Name, int Length)[] Parts => [("task", tasks), ("option", GeneCount - tasks)];

    public void Draw(Span<ushort> genes, RandomSource random)
    {
        Permutations.Draw(genes[..tasks], random);
        foreach (ref ushort option in genes[tasks..])
            option = choices[random.Below(choices.Length)];
        EquipmentRepair.Apply(line, genes[tasks..], random);
    }

    public void Mutate(Span<ushort> genes, RandomSource random)
    {
        Span<ushort> equipment = genes[tasks..];
        switch (random.Below(choices.Length > 1 ? 4 : 2))
        {
            case 0:
                Permutations.Swap(genes[..tasks], random);
                break;
            case 1:
                Permutations.Insert(genes[..tasks], random);
                break;
            case 2 when equipment.Length > 1:
                Permutations.Swap(equipment, random);
                break;
            default:
                ref ushort option = ref equipment[random.Below(equipment.Length)];
                option = choices[random.Other(choices.Length, Math.Max(0, choices.AsSpan().IndexOf(option)))];
                EquipmentRepair.Apply(line, equipment, random);
                break;
        }
    }

    public void Cross(Span<ushort> genes, ReadOnlySpan<ushort> mate, RandomSource random)
    {
        Permutations.Cross(genes[..tasks], mate[..tasks], random);
        Range cut = Permutations.Cut(GeneCount - tasks, random);
        mate[tasks..][cut].CopyTo(genes[tasks..][cut]);
        EquipmentRepair.Apply(line, genes[tasks..], random);
    }

    public void FromKeys(ReadOnlySpan<float> keys, Span<ushort> genes, RandomSource random)
    {
        RandomKeys.ToOrder(keys[..tasks], genes[..tasks]);
        for (int gene = tasks; gene < GeneCount; gene++)
            genes[gene] = choices[RandomKeys.IndexOf(keys[gene], choices.Length)];
        EquipmentRepair.Apply(line, genes[tasks..], random);
    }

    public void ToKeys(ReadOnlySpan<ushort> genes, Span<float> keys)
    {
        for (int position = 0; position < tasks; position++)
            keys[genes[position]] = RandomKeys.KeyOf(position, tasks);
        for (int gene = tasks; gene < GeneCount; gene++)
            keys[gene] = RandomKeys.KeyOf(choices.AsSpan().IndexOf(genes[gene]), choices.Length);
    }

    public string? FindFault(ReadOnlySpan<ushort> genes)
    {
        int most = countsStations ? tasks : line.Options.Length, wrong = genes[tasks..].IndexOfAnyExceptInRange((ushort)0, (ushort)(most - 1));
        return wrong >= 0
            ? $"the {(countsStations ? "station count" : "option")} {genes[tasks + wrong] + 1} is over {most}"
            : Permutations.FindFault(genes[..tasks], "task");
    }
}
