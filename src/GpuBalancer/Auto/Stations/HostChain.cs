using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>
/// An annealing chain on the host, for any line. Its energy is a sum over the stations plus a price of the objectives; what those are is
/// up to its purpose. Constraints may be broken on the way, at a price that grows with <see cref="Hardness"/>.
/// </summary>
internal abstract class HostChain(Balance solution, StationModel model, Clusters clusters, RandomSource random)
{
    private readonly Rearranger moves = new(solution, clusters, model, random);
    private readonly int length = model.RecordLength;
    private readonly long[] savedRecords = new long[2 * model.RecordLength];
    private readonly (double Energy, int Faults)[] stations = new (double, int)[solution.Stations];
    private readonly long[] point = new long[model.Steps.Length], records = new long[solution.Stations * model.RecordLength];
    private double price;

    /// <summary>The chain changes it.</summary>
    public Balance Solution => solution;

    public int Faults { get; private set; }

    protected StationModel Model => model;

    protected RandomSource Random => random;

    protected double Hardness { get; set; }

    /// <summary>The present solution's objectives. The array is reused.</summary>
    protected long[] Objectives()
    {
        model.Total(solution, records, point);
        return point;
    }

    protected Span<long> Record(int station) => records.AsSpan(station * length, length);

    protected void MeasureAll()
    {
        Faults = 0;
        for (int station = 0; station < stations.Length; station++)
            Faults += (stations[station] = Measure(station)).Faults;
        price = Price(Objectives());
    }

    /// <summary>Draws a move, and keeps it by the Metropolis rule. Returns whether it did.</summary>
    protected bool TryMove(double temperature)
    {
        if (moves.Move() && Accepts(moves.Here, moves.There, temperature * random.NextExponential()))
            return true;
        moves.Undo();
        return false;
    }

    /// <summary>A station's energy from its finish times, and how many of those count as faults.</summary>
    protected abstract (double Energy, int Faults) Judge(ReadOnlySpan<long> finishes);

    /// <summary>Never negative.</summary>
    protected abstract double Price(long[] objectives);

    private bool Accepts(int here, int there, double allowance)
    {
        Record(here).CopyTo(savedRecords);
        Record(there).CopyTo(savedRecords.AsSpan(length));
        (double Energy, int Faults) first = Measure(here), second = here == there ? default : Measure(there);
        (double Energy, int Faults) oldFirst = stations[here], oldSecond = here == there ? default : stations[there];
        double change = first.Energy - oldFirst.Energy + (second.Energy - oldSecond.Energy);

        // At best the price falls to nothing, so many moves fail before the objectives are added up.
        if (change - price <= allowance && (moves.ChangedEquipment || model.DoTasksCost ? Price(Objectives()) : price) is double newPrice
            && change + newPrice - price <= allowance)
        {
            (stations[there], stations[here], price) = (second, first, newPrice);
            Faults += first.Faults + second.Faults - oldFirst.Faults - oldSecond.Faults;
            return true;
        }

        savedRecords.AsSpan(0, length).CopyTo(Record(here));
        savedRecords.AsSpan(length).CopyTo(Record(there));
        return false;
    }

    private (double Energy, int Faults) Measure(int station)
    {
        Span<long> record = Record(station);
        int broken = model.Measure(solution, station, record) + clusters.ZoningFaults(solution, station)
            + model.RuleViolations(solution, station);
        (double energy, int overruns) = Judge(record[..model.Loads]);
        return (energy + 4 * Hardness * broken, broken + overruns);
    }
}
