using Google.OrTools.Sat;
using GpuBalancer.Kernels;
using GpuBalancer.Model;

namespace GpuBalancer.Exact.Models;

/// <summary>The kind and the number of copies of each single-manned station, within the limits of the whole line.</summary>
internal sealed class StationEquipment
{
    private readonly SatModel sat;
    private readonly Instance line;
    private readonly StationKind[] kinds;

    /// <summary>[station][(copies - 1) x kinds + kind]. A station that is not part of the line has none.</summary>
    private readonly BoolVar[][] options;

    /// <summary>[station][copies - 1]; null without parallel stations.</summary>
    private readonly BoolVar[][]? copies;

    public StationEquipment(SatModel sat, Instance line, Assignment assignment)
    {
        (this.sat, this.line, kinds) = (sat, line, StationKinds.Of(line).All);
        options = [.. Enumerable.Range(0, assignment.Stations).Select(_ => sat.Choices(kinds.Length * line.MaxCopies))];
        Kinds = line.MaxCopies == 1 ? options : Grouped(kinds.Length, option => option % kinds.Length);
        copies = line.MaxCopies == 1 ? null : Grouped(line.MaxCopies, option => option / kinds.Length);
        Count = Total(_ => 1);
        EquipOpenStations(assignment.OpenStations());
        for (int station = 0; station < copies?.Length; station++)
            CopyOnlyWork(copies[station], assignment.Members(station));
        KeepLimits();
    }

    /// <summary>[station][kind], in the order of <see cref="StationKinds.All"/>.</summary>
    public BoolVar[][] Kinds { get; }

    /// <summary>The stations, each copy counted.</summary>
    public LinearExpr Count { get; }

    /// <summary>Over all copies.</summary>
    public LinearExpr Total(Func<StationKind, long> amount) => LinearExpr.Sum(
        options.Select(station => station.Weigh(option => (1 + option / kinds.Length) * amount(kinds[option % kinds.Length]))));

    /// <summary>The work that a station can hold: a cycle time for each copy.</summary>
    public IntVar Capacity(int station, IntVar cycleTime, long longestCycleTime)
    {
        if (copies is null)
            return cycleTime;
        IntVar capacity = sat.NewIntVar(0, line.MaxCopies * longestCycleTime, "");
        for (int count = 1; count <= line.MaxCopies; count++)
            sat.Add(capacity <= count * cycleTime).OnlyEnforceIf([.. copies[station][count..].Select(more => more.Not())]);
        return capacity;
    }

    /// <summary>As a <see cref="Balance"/> has it.</summary>
    public ushort[] Read(CpSolver solver) =>
    [
        .. options.Select(solver.Taken).TakeWhile(option => option >= 0)
            .Select(option => (ushort)(kinds[option % kinds.Length].Number + option / kinds.Length * WorkplaceKinds.Count(line))),
    ];

    /// <summary>By station and group, whether one of its options is taken.</summary>
    private BoolVar[][] Grouped(int count, Func<int, int> groupOf) => Array.ConvertAll(options, station =>
    {
        (BoolVar[] groups, ILookup<int, (int, BoolVar Choice)> members) =
            (sat.Choices(count), station.Index().ToLookup(option => groupOf(option.Index)));
        foreach ((int index, BoolVar group) in groups.Index())
            sat.Add(LinearExpr.Sum(members[index].Select(option => option.Choice)) == group);
        return groups;
    });

    /// <summary>On a line of given length, stations without tasks follow the open ones until the copies add up to it.</summary>
    private void EquipOpenStations(BoolVar[] open)
    {
        if (line.Goal == Goal.CycleTime)
            sat.Add(Count == line.StationCount);
        BoolVar[] isEquipped = line.Goal == Goal.CycleTime ? sat.Choices(open.Length) : open;
        for (int station = 0; station < open.Length; station++)
        {
            sat.Add(options[station].Count() == isEquipped[station]);
            sat.AddImplication(open[station], isEquipped[station]);
            if (station > 0)
                sat.AddImplication(isEquipped[station], isEquipped[station - 1]);
        }
    }

    /// <summary>Further copies of an empty station could as well stand alone at the end of the line.</summary>
    private void CopyOnlyWork(BoolVar[] counts, BoolVar?[] members)
    {
        foreach (BoolVar several in counts[1..])
            sat.AddBoolOr(members.OfType<ILiteral>()).OnlyEnforceIf(several);
    }

    private void KeepLimits()
    {
        foreach ((int type, int limit) in (line.Fleet.Limits ?? []).Index())
            Limit(limit, kind => kind.Type == type ? 1 : 0);
        Limit(line.Fleet.Budget, kind => kind.Price);
        Limit(line.Settings.MaxRobots, kind => kind.Type < 0 ? 0 : 1);
        Limit(line.Settings.MaxWorkers, kind => kind.Staff);
    }

    private void Limit(int? limit, Func<StationKind, long> amount)
    {
        sat.ThrowIfStopped();
        if (limit is int most)
            sat.Add(Total(amount) <= most);
    }
}
