using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>How the rows of a chain hold a solution whose stations have several workplaces: see <see cref="SideBySideLayout"/>.</summary>
internal sealed class SideBySideRows(Instance line, int mostStations, int kinds)
{
    private readonly int tasks = line.TaskCount, workplaces = line.Workplaces;

    public (int Input, int Output) Words =>
        ((2 * tasks + mostStations * (1 + workplaces) + kinds + 1) / 2, Layout(predecessors: 0).OutputWords);

    /// <summary>
    /// For a line whose length is not given. The first solutions span the front, so later ones are rarely much longer than they are, or
    /// than a length that is expected.
    /// </summary>
    public static int MostStations(SearchState state, long expected = 0)
    {
        int longest = state.Front.Members.Concat(state.Front.Infeasible.Members).Select(seed => seed.Stations).DefaultIfEmpty().Max();
        return (int)Math.Min(Feasibility.MostStations(state.Instance), 4 + Math.Max(longest, expected) * 5 / 4);
    }

    public SideBySideLayout Layout(int predecessors) => new(tasks, mostStations, workplaces, line.Models, kinds, predecessors);

    /// <param name="solution">Its assignment and its places.</param>
    /// <param name="equipment">By workplace; where nobody is, the number of kinds.</param>
    /// <param name="limits">By kind; null if there is one of each.</param>
    /// <param name="row">A chain's input.</param>
    /// <param name="job">The chain's.</param>
    public void Write(Balance solution, ushort[] equipment, int[]? limits, Span<int> row, Job job)
    {
        row[Scalarisation.Optimism] = (int)Math.Ceiling(256 * job.Draw(Tuning.WaitingOptimism) * Math.Min(1, Tuning.SmallLine / tasks));
        Span<ushort> values = ChainRows.Write(solution, row, Scalarisation.Solution), spare = values[(tasks + equipment.Length)..];
        solution.PlaceOf.CopyTo(values);
        equipment.CopyTo(values[tasks..]);
        for (int kind = 0; kind < kinds; kind++)
            spare[kind] = (ushort)(limits?[kind] ?? 1);
        foreach (ushort kind in equipment.Where(kind => kind < kinds))
            spare[kind]--;
    }

    /// <summary>Null if the output is no solution.</summary>
    public Balance? Read(int stations, ReadOnlySpan<int> output)
    {
        ReadOnlySpan<int> records = output.Slice(Scalarisation.OutSolution, tasks);
        ReadOnlySpan<int> places = output.Slice(Scalarisation.OutSolution + tasks, tasks);
        ReadOnlySpan<int> equipment = output.Slice(Scalarisation.OutSolution + 2 * tasks, stations * workplaces);
        if (places.ContainsAnyExceptInRange(0, workplaces - 1) || equipment.ContainsAnyExceptInRange(0, kinds)
            || ChainRows.Read(records, stations, anyOrder: null) is not { } read)
        {
            return null;
        }

        for (int task = 0; task < tasks; task++)
        {
            if (equipment[(ushort)records[task] * workplaces + places[task]] == kinds)
                return null;
        }

        return new Balance(read.Order, read.Ends, Narrowed(equipment), Narrowed(places));
    }

    private static ushort[] Narrowed(ReadOnlySpan<int> words)
    {
        ushort[] values = new ushort[words.Length];
        for (int index = 0; index < values.Length; index++)
            values[index] = (ushort)words[index];
        return values;
    }

    /// <summary>The chain for one kind of workplaces.</summary>
    public sealed class Program<TWorkplaces>(Instance line, int[] tables, RowShape shape, SideBySideLayout layout, TWorkplaces workplaces)
        : ChainProgram(line, tables, shape) where TWorkplaces : unmanaged, IWorkplaces
    {
        protected override IWorkload With<TRestrictions, TLimits>(TRestrictions restrictions, TLimits limits) =>
            Anneal(new SideBySideChain<TWorkplaces, StraightLine, TRestrictions, TLimits>(
                layout, workplaces, Precedence(), restrictions, limits));
    }
}
