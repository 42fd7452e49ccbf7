using GpuBalancer.Devices;
using GpuBalancer.Lines;
using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Restricted;

/// <summary>How a chain anneals. Energies count a typical task's time as 1.</summary>
/// <param name="Moves">In all.</param>
/// <param name="Temperature">At the start.</param>
/// <param name="Lenience">Where the cycle time is an objective: how far the target lies from the mean load towards the largest.</param>
/// <param name="Weights">Per objective and scaled unit. The cycle time has none: it is steered by the target.</param>
internal sealed record ChainStyle(int Moves, double Temperature, double Lenience, double[] Weights);

/// <summary>
/// Anneals a line under restrictions. Load above a target, negative zoning and the problem's own faults are allowed on the way, at a
/// growing price. Every feasible line that it meets is offered to its own front.
/// </summary>
internal sealed class RestrictedChain(Arrangement line, IStationModel model, Clusters clusters, ChainStyle style, Archive rivals)
{
    private const int Stages = 16;

    private readonly int length = model.RecordLength, loads = model.Loads;
    private readonly long limit = model.MaxCycleTime;
    private readonly double unit = 1 / model.TypicalTime, loadPrice = model.CycleObjective < 0 ? 0.05 : 0.3;
    private readonly long[] records = new long[line.Stations * model.RecordLength],
        savedRecords = new long[line.Stations * model.RecordLength], point = new long[style.Weights.Length];
    private readonly (double Energy, int Faults)[] stations = new (double, int)[line.Stations],
        savedStations = new (double, int)[line.Stations];
    private readonly double[] targets = new double[model.Loads];
    private readonly ushort[] genes = new ushort[line.GeneLength];
    private double hardness, price;

    public Arrangement Line => line;

    /// <summary>What it has found that the search's own front does not have. That one is only read.</summary>
    public Archive Front { get; } = new(style.Weights.Length, line.GeneLength);

    /// <summary>Of the last line.</summary>
    public int Faults { get; private set; }

    public long[] Point => point;

    public void Run(Rearranger moves, RandomSource random, IStopSignal stop)
    {
        for (int stage = 0; stage < Stages && (stage == 0 || !stop.IsRaised); stage++)
        {
            double share = stage / (Stages - 1.0), temperature = style.Temperature * (1 - 0.97 * share) * (1 - 0.5 * share);
            Begin(hardness: 0.5 + (model.CycleObjective < 0 ? 30 : 3) * share * share);
            for (int move = 0; move < style.Moves / Stages && ((move & 1023) != 0 || !stop.IsRaised); move++)
            {
                double allowance = temperature * random.NextExponential();
                if (!moves.Move() || !Accepts(moves, allowance))
                    moves.Undo();
            }
        }

        model.Total(line, records, point);
    }

    private void Begin(double hardness)
    {
        this.hardness = hardness;
        for (int station = 0; station < stations.Length; station++)
            model.Measure(line, station, records.AsSpan(station * length, length));
        for (int load = 0; load < loads; load++)
        {
            long[] finishes = [.. records.Where((_, at) => at % length < loads && at % length % model.Models == load % model.Models)];
            targets[load] =
                Math.Min(limit, model.CycleObjective < 0 ? limit : double.Lerp(finishes.Average(), finishes.Max() - 1, style.Lenience));
        }

        for (int station = 0; station < stations.Length; station++)
            Measure(station);
        (Faults, price) = (stations.Sum(station => station.Faults), Price());
        Offer();
    }

    private bool Accepts(Rearranger moves, double allowance)
    {
        (int first, int last) = (Math.Min(moves.Here, moves.There), Math.Max(moves.Here, moves.There));
        (int step, double change, int faults) = (Math.Max(1, last - first), 0, Faults);
        for (int station = first; station <= last; station += step)
        {
            Array.Copy(records, station * length, savedRecords, station * length, length);
            savedStations[station] = stations[station];
            Measure(station);
            (change, faults) = (change + stations[station].Energy - savedStations[station].Energy,
                faults + stations[station].Faults - savedStations[station].Faults);
        }

        bool isPriced = moves.ChangedEquipment || model.DoTasksCost;
        double newPrice = isPriced ? Price() : price;
        if (change + newPrice - price <= allowance)
        {
            (Faults, price) = (faults, isPriced || faults > 0 ? newPrice : Price());
            Offer();
            return true;
        }

        for (int station = first; station <= last; station += step)
        {
            Array.Copy(savedRecords, station * length, records, station * length, length);
            stations[station] = savedStations[station];
        }

        return false;
    }

    private void Measure(int station)
    {
        Span<long> record = records.AsSpan(station * length, length);
        (int faults, int overruns, double energy) = (model.Measure(line, station, record) + clusters.ZoningFaults(line, station), 0, 0);
        for (int load = 0; load < loads; load++)
        {
            double excess = Math.Max(record[load] - targets[load], 0) * unit;
            overruns += record[load] > limit ? 1 : 0;
            energy += loadPrice * record[load] * unit + hardness * (excess * (1 + excess) + (record[load] > limit ? 0.02 : 0));
        }

        stations[station] = (energy / model.Models + 4 * hardness * faults, faults + overruns);
    }

    private double Price()
    {
        model.Total(line, records, point);
        double sum = 0;
        for (int objective = 0; objective < point.Length; objective++)
            sum += style.Weights[objective] * point[objective];
        return sum;
    }

    private void Offer()
    {
        if (Faults == 0 && rivals.WouldAdmit(point) && Front.WouldAdmit(point))
            Front.Add(point, line.ToGenes(genes));
    }
}
