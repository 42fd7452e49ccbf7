namespace GpuBalancer;

/// <summary>One of the vectors that make up an individual, in their order.</summary>
public sealed class GeneRange
{
    internal GeneRange(string name, int length, int values, bool isPermutation) =>
        (Name, Length, Values, IsPermutation) = (name, length, values, isPermutation);

    /// <summary>What a gene stands for, such as "task" or "robot".</summary>
    public string Name { get; }

    /// <summary>The number of genes.</summary>
    public int Length { get; }

    /// <summary>Each gene is from 0 up to, but not including, this.</summary>
    public int Values { get; }

    /// <summary>Whether each value must appear exactly once.</summary>
    public bool IsPermutation { get; }

    internal static GeneRange Permutation(string name, int length) => new(name, length, length, isPermutation: true);
}
