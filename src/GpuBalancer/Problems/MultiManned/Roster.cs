using System.Runtime.CompilerServices;

namespace GpuBalancer.Problems.MultiManned;

/// <summary>
/// A multi-manned line as three rows by position: the tasks, each after its predecessors; their workers; and their stations, which only
/// rise. Each worker works in that order.
/// </summary>
internal sealed class Roster
{
    private readonly MultiMannedInstance instance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Roster(MultiMannedInstance instance, ushort[] genes)
    {
        (this.instance, Genes, Count) = (instance, genes, genes.Length / 3);
        for (int position = 0; position < Count; position++)
        {
            if (position == 0 || Stations[position] != Stations[position - 1])
            {
                Starts.Add(position);
                Cost += instance.Workforce.StationCost;
            }

            Cost += Workers[Starts[^1]..position].Contains(Workers[position]) ? 0 : instance.Workforce.HiringCosts[Workers[position]];
            Energy += (long)instance.Mix.Energies[Tasks[position]] * instance.Workforce.EnergyFactors[Workers[position]];
        }

        Starts.Add(Count);
    }

    public ushort[] Genes { get; }

    public int Count { get; }

    public ReadOnlySpan<ushort> Tasks => Genes.AsSpan(0, Count);

    public ReadOnlySpan<ushort> Workers => Genes.AsSpan(Count, Count);

    /// <summary>Each station's first position, and then the count.</summary>
    public List<int> Starts { get; } = [];

    public int StationCount => Starts.Count - 1;

    public long Cost { get; }

    public long Energy { get; }

    private ReadOnlySpan<ushort> Stations => Genes.AsSpan(2 * Count, Count);

    public IReadOnlyList<Station> ToStations() => [.. Enumerable.Range(0, StationCount).Select(station => new Station
    {
        Workers =
        [
            .. Enumerable.Range(Starts[station], Starts[station + 1] - Starts[station]).GroupBy(position => Workers[position])
                .OrderBy(group => group.Key).Select(group =>
                    new Workplace
                    {
                        Worker = group.Key + 1,
                        Tasks = [.. group.Select(position => new AssignedTask(instance.Graph.Names[Tasks[position]]))],
                    }),
        ],
    })];
}
