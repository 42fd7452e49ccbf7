using GpuBalancer.Devices;
using GpuBalancer.Lines;
using GpuBalancer.Pareto;
using GpuBalancer.Search.Restricted;

namespace GpuBalancer.Search.Levelling;

/// <summary>
/// Anneals one solution towards even loads. The energy is the sum of squared loads, with a typical task's time as 1. Loads above a target,
/// worse objectives and broken constraints are allowed on the way, at a growing price; only solutions without them are kept.
/// </summary>
/// <param name="line">The solution, which the chain changes.</param>
/// <param name="ceilings">Its objectives, none of which may get worse.</param>
/// <param name="problem">What all chains of an instance share.</param>
internal sealed class LevellingChain(Arrangement line, long[] ceilings, LevellingProblem problem)
{
    private const int Stages = 16, MovesBetweenStops = 2048;

    /// <summary>From one stage to the next.</summary>
    private const double Cooling = 0.65, Hardening = 1.5;

    /// <summary>A price that no gain in evenness pays for.</summary>
    private const double Forbidding = 1e9;

    private readonly IStationModel model = problem.CreateModel();
    private readonly long[] records = new long[line.Stations * problem.RecordLength], savedRecords = new long[2 * problem.RecordLength];
    private readonly StationState[] stations = new StationState[line.Stations];
    private readonly long[] point = new long[ceilings.Length];
    private Evenness best;
    private long target;
    private double hardness, worsening;
    private int faults;

    /// <summary>The genes of the most even solution met; null while that is the first.</summary>
    public ushort[]? BestGenes { get; private set; }

    public long[] BestPoint { get; private set; } = [];

    /// <summary>Whether the chain has ended with equal loads, to one unit, on a line whose total load is fixed.</summary>
    public bool IsPerfect => problem.HasFixedTotalLoad && Current() == best && faults == 0
        && Array.TrueForAll(stations, station => station.Evenness.Peak >= best.Peak - 1);

    /// <summary>A temperature of 0 makes it a descent, which never leaves the solutions that may be kept.</summary>
    public void Run(long moves, double temperature, RandomSource random, IStopSignal stop)
    {
        Rearranger rearranger = new(line, problem.Graph, problem.Clusters, model, random);
        bool lowersPeak = temperature > 0 && !problem.IsPeakAnObjective && random.Chance(0.5);
        hardness = temperature > 0 ? random.Between(0.2, 2) : Forbidding;
        MeasureAll();
        best = Current();
        for (long stage = 0, made = 0, nextOffer = 0; stage < Stages && !IsPerfect; stage++)
        {
            target = best.Peak - (lowersPeak ? 1 : 0);
            MeasureAll();
            for (long end = moves * (stage + 1) / Stages; made < end; made++)
            {
                if ((made + 1) % MovesBetweenStops == 0 && stop.IsRaised)
                {
                    Offer();
                    return;
                }

                if (!rearranger.Move() || !Accepts(rearranger, temperature * random.NextExponential()))
                    rearranger.Undo();
                // An offer reads the whole line, so a long one is not offered after every move.
                else if (made >= nextOffer)
                    nextOffer = made + (Offer() ? problem.Graph.Count : line.Stations) / 8;
            }

            Offer();
            (temperature, hardness) = (temperature * Cooling, hardness * Hardening);
        }
    }

    private Span<long> Record(int station) => records.AsSpan(station * problem.RecordLength, problem.RecordLength);

    private Evenness Current()
    {
        Evenness evenness = default;
        foreach (StationState station in stations)
            evenness = evenness.With(station.Evenness);
        return evenness;
    }

    private void MeasureAll()
    {
        faults = 0;
        for (int station = 0; station < stations.Length; station++)
        {
            stations[station] = Measure(station);
            faults += stations[station].Faults;
        }

        worsening = Worsening();
    }

    private bool Accepts(Rearranger move, double allowance)
    {
        (int here, int there) = (move.Here, move.There);
        Record(here).CopyTo(savedRecords);
        Record(there).CopyTo(savedRecords.AsSpan(problem.RecordLength));
        StationState first = Measure(here), second = here == there ? default : Measure(there);
        StationState oldFirst = stations[here], oldSecond = here == there ? default : stations[there];
        double change = first.Energy - oldFirst.Energy + (second.Energy - oldSecond.Energy);

        // At best the objectives stop being worse, so most moves fail before those are added up.
        if (change - hardness * worsening <= allowance)
        {
            double newWorsening = move.ChangedEquipment || model.DoTasksCost ? Worsening() : worsening;
            if (change + hardness * (newWorsening - worsening) <= allowance)
            {
                (stations[there], stations[here], worsening) = (second, first, newWorsening);
                faults += first.Faults + second.Faults - oldFirst.Faults - oldSecond.Faults;
                return true;
            }
        }

        savedRecords.AsSpan(0, problem.RecordLength).CopyTo(Record(here));
        savedRecords.AsSpan(problem.RecordLength).CopyTo(Record(there));
        return false;
    }

    private StationState Measure(int station)
    {
        Span<long> record = Record(station);
        int broken = model.Measure(line, station, record) + problem.Clusters.ZoningFaults(line, station);
        (Evenness evenness, double energy) = (default, 4 * hardness * broken);
        for (int first = 0; first < problem.Loads; first += problem.Models)
        {
            // A workplace's load is that of its slowest model.
            long load = 0;
            foreach (long finish in record.Slice(first, problem.Models))
                load = Math.Max(load, finish);
            double share = load / problem.TypicalTime;
            energy += share * share / 2 + hardness * Penalty((load - target) / problem.TypicalTime);
            evenness = evenness.With(Evenness.Of(load));
        }

        return new StationState(evenness, energy, broken);
    }

    /// <summary>The least excess has a price too, or a chain would end just over its limit.</summary>
    private static double Penalty(double excess) => excess > 0 ? excess + 0.02 : 0;

    private double Worsening()
    {
        model.Total(line, records, point);
        double sum = 0;
        for (int objective = 0; objective < point.Length; objective++)
            sum += Penalty((point[objective] - ceilings[objective]) * problem.Weights[objective]);
        return sum;
    }

    /// <summary>Returns whether the present solution was kept.</summary>
    private bool Offer()
    {
        if (faults > 0 || worsening > 0)
            return false;
        Evenness evenness = Current();
        if (!evenness.Beats(best) || evenness.Peak > model.MaxCycleTime)
            return false;
        model.Total(line, records, point);
        if (!Dominance.Covers(point, ceilings))
            return false;
        BestGenes ??= new ushort[line.GeneLength];
        line.ToGenes(BestGenes);
        (best, BestPoint) = (evenness, [.. point]);
        return true;
    }

    private readonly record struct StationState(Evenness Evenness, double Energy, int Faults);
}
