using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>A two-sided line at a takt as its annealing kernel has it. A chain can empty a station, but not add one.</summary>
internal sealed class TaktChains : IChainKernel
{
    private readonly Instance line;
    private readonly SideBySideRows rows;
    private readonly int mostStations;

    public TaktChains(SearchState state)
    {
        line = state.Instance;
        mostStations = SideBySideRows.MostStations(state, TaktBounds.Of(line).Values[1]);
        rows = new SideBySideRows(line, mostStations, line.Fleet.Types);
    }

    public (int Input, int Output) SolutionWords => rows.Words;

    public bool MayOverload => true;

    public int Structural(Job job) => line.IndexOf(ObjectiveKind.Stations);

    public IWorkload Create(RowShape shape)
    {
        (SidedTables tables, int[] words) = FlatTables.OfSides(line);
        SideBySideLayout layout = rows.Layout(tables.Predecessors);
        SidesAtTakt sides = new(tables, layout.End, (int)StationModel.For(line).TypicalTime, line.MaxLoad!.Value);
        return new SideBySideRows.Program<SidesAtTakt>(line, words, shape, layout, sides).Create();
    }

    public (double Shape, double Hardness) Style(Job job) => (Tuning.TaktShape, 0);

    public bool Holds(Balance solution) => solution.Stations <= mostStations && TaktSolutions.IsEquipped(solution);

    /// <summary>Now and then with two stations merged, which the chain must relieve, or with an empty one that it may use.</summary>
    public Balance Varied(Balance parent, Job job)
    {
        int change = job.Draw(Tuning.StationChange), station = job.Random.Below(parent.Stations + change);
        return change > 0 && parent.Stations < mostStations ? parent.WithNewStations(station, 1)
            : change < 0 && parent.Stations > TaktBounds.Of(line).Values[0] ? Merged(parent, station)
            : parent;
    }

    /// <summary>A bare side gets any robot that is left, in case a task comes to it.</summary>
    public void Encode(Balance solution, Span<int> row, Job job)
    {
        (bool[] isBusy, ushort[] robots) = (TaktSolutions.BusySides(solution), [.. solution.Equipment]);
        int[] limits = line.Fleet.LimitsOn(robots.Length), spare = [.. limits];
        foreach (int side in Enumerable.Range(0, robots.Length).Where(side => isBusy[side]))
            spare[robots[side]]--;
        List<int> left = [.. Enumerable.Range(0, spare.Length).Where(robot => spare[robot] > 0)];
        for (int turn = 0, first = job.Random.Below(robots.Length); turn < robots.Length; turn++)
        {
            int side = (first + turn) % robots.Length;
            if (isBusy[side])
                continue;
            robots[side] = (ushort)(left.Count == 0 ? spare.Length : left[job.Random.Below(left.Count)]);
            if (left.Count > 0 && --spare[robots[side]] == 0)
                left.Remove(robots[side]);
        }

        rows.Write(solution, robots, limits, row, job);
    }

    public Balance? Decode(Balance start, ReadOnlySpan<int> output)
    {
        if (rows.Read(start.Stations, output) is not Balance rough)
            return null;
        Balance solution = TaktSolutions.Settled(line, rough);
        solution.Violation = Math.Max(solution.Violation, ChainRows.Long(output, Scalarisation.OutViolation));
        return solution;
    }

    /// <summary>With the tasks of a station and of the next at one.</summary>
    private static Balance Merged(Balance parent, int station)
    {
        ushort[] robots = [.. parent.Equipment[..(2 * station + 2)], .. parent.Equipment[(2 * station + 4)..]];
        for (int side = 2 * station; side < 2 * station + 2; side++)
            robots[side] = robots[side] == Balance.None ? parent.Equipment[side + 2] : robots[side];
        return new Balance(parent.Order, [.. parent.Ends[..station], .. parent.Ends[(station + 1)..]], robots, parent.PlaceOf);
    }
}
