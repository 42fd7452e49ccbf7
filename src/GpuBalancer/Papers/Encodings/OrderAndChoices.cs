using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>Brings the second vector within an instance's limits.</summary>
internal delegate void Repair(Span<ushort> choices, RandomSource random);

/// <summary>
/// The two vectors of the robotic and cobot papers: a task order, and a choice for each station. The papers have no limits on equipment;
/// where an instance has, every operator ends with a repair.
/// </summary>
/// <param name="tasks">The length of the order.</param>
/// <param name="second">What a choice is called, and how many there are.</param>
/// <param name="choices">The values that are drawn.</param>
/// <param name="values">How many values are valid.</param>
/// <param name="repair">The repair.</param>
internal sealed class OrderAndChoices(int tasks, (string Name, int Length) second, ushort[] choices, int values, Repair repair) : IEncoding
{
    public int GeneCount => tasks + second.Length;

    public GeneRange[] Ranges { get; } =
        [GeneRange.Permutation("task", tasks), new(second.Name, second.Length, values, isPermutation: false)];

    public void Draw(Span<ushort> genes, RandomSource random)
    {
        Permutations.Draw(genes[..tasks], random);
        foreach (ref ushort option in genes[tasks..])
            option = choices[random.Below(choices.Length)];
        repair(genes[tasks..], random);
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
                repair(equipment, random);
                break;
        }
    }

    public void Cross(Span<ushort> genes, ReadOnlySpan<ushort> mate, RandomSource random)
    {
        Permutations.Cross(genes[..tasks], mate[..tasks], random);
        Range cut = Permutations.Cut(GeneCount - tasks, random);
        mate[tasks..][cut].CopyTo(genes[tasks..][cut]);
        repair(genes[tasks..], random);
    }

    public void FromKeys(ReadOnlySpan<float> keys, Span<ushort> genes, RandomSource random)
    {
        RandomKeys.ToOrder(keys[..tasks], genes[..tasks]);
        for (int gene = tasks; gene < GeneCount; gene++)
            genes[gene] = choices[RandomKeys.IndexOf(keys[gene], choices.Length)];
        repair(genes[tasks..], random);
    }

    public void ToKeys(ReadOnlySpan<ushort> genes, Span<float> keys)
    {
        for (int position = 0; position < tasks; position++)
            keys[genes[position]] = RandomKeys.KeyOf(position, tasks);
        for (int gene = tasks; gene < GeneCount; gene++)
            keys[gene] = RandomKeys.KeyOf(choices.AsSpan().IndexOf(genes[gene]), choices.Length);
    }
}
