namespace GpuBalancer.Model;

/// <summary>Values that share a scale, which is known only once all have been seen.</summary>
internal sealed class ScaledGroup
{
    private readonly List<Entry> entries = [];
    private int decimals;

    /// <summary>Returns the array that <see cref="Complete"/> fills.</summary>
    public int[] Add(IReadOnlyList<decimal> values, string what, Func<string, InputException> error)
    {
        for (int index = 0; index < values.Count; index++)
        {
            decimal value = values[index];
            decimals = Scale.FaultOf(value, what) is string fault ? throw error(fault) : Math.Max(decimals, Scale.DecimalsOf(value));
        }

        entries.Add(new Entry(values, new int[values.Count], what, error));
        return entries[^1].Scaled;
    }

    /// <summary>The scale that holds every value exactly, with at least so many decimals.</summary>
    public Scale Fitting(int leastDecimals = 0) => new(Math.Max(decimals, leastDecimals));

    public Scale Complete(int leastDecimals = 0)
    {
        Fill(Fitting(leastDecimals));
        return Fitting(leastDecimals);
    }

    /// <summary>The scale must hold every value exactly.</summary>
    public void Fill(Scale scale)
    {
        foreach ((IReadOnlyList<decimal> values, int[] scaled, string what, Func<string, InputException> error) in entries)
        {
            for (int index = 0; index < scaled.Length; index++)
                scaled[index] = scale.Of(values[index]) ?? throw error(scale.Overflow(values[index], what));
        }
    }

    private sealed record Entry(IReadOnlyList<decimal> Values, int[] Scaled, string What, Func<string, InputException> Error);
}
