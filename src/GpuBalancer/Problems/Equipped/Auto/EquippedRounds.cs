using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Pareto;
using GpuBalancer.Search;
using GpuBalancer.Search.Auto;

namespace GpuBalancer.Problems.Equipped.Auto;

/// <summary>
/// <c>auto</c> for robotic, cobot and simple lines. Each job takes a member of the front, proposes a new line by a beam search or by a
/// change of equipment, anneals it, and offers it to the front.
/// </summary>
internal sealed class EquippedRounds : IRounds
{
    /// <summary>The exact sweep starts once the search has bounded the front's slow end, and then gets about half of the time.</summary>
    private const int RoundsBeforeSweep = 24;

    private readonly EquippedLine line;
    private readonly LowerBounds bounds;
    private readonly LineFront front;

    // A round's shares of work: for its beams (none if it changes equipment instead), and for its annealing.
    private readonly Dial<(double Beam, double Annealing)> recipe;
    private readonly Dial<(int Replacements, int Swaps)> change = new((0, 0), (1, 0), (2, 0), (0, 1), (1, 1));
    private readonly Dial<bool> splitsAgain = new(false, true);
    private RandomSource random = null!;
    private Budget stop = null!;
    private HostDevice host = null!;
    private EquipmentChanges changes = null!;
    private BeamStage beams = null!;
    private AnnealingStage annealing = null!;
    private LatticeSweep? sweep;
    private IEnumerator<long>? sweeping;
    private int played;

    public EquippedRounds(EquippedLine line)
    {
        (this.line, bounds) = (line, new LowerBounds(line));
        recipe = line.IsSimple
            ? new((0, 0.4), (0, 3), (0.05, 0.01), (0.3, 0.03), (0.3, 0.4), (1.2, 0.03), (5, 0.1), (20, 0.1))
            : new((0, 0.1), (0, 0.4), (0, 1.6), (0, 6), (0.1, 0.1), (0.3, 0.4), (1.2, 0.1), (1.2, 0.4), (1.2, 1.6), (5, 0.4), (5, 4));
        front = new LineFront(line, bounds);
    }

    public Archive Archive => front.Archive;

    public long WorkPerEvaluation => (long)line.Layout.Tasks * AnnealingStage.WorkPerMove;

    public int Width => annealing.Width;

    public long[] Bounds =>
        sweep?.IsComplete == true && Archive.Count > 0 ? [Archive.Points[0, 0], .. Archive.Points[Archive.Count - 1][1..]] : bounds.Values;

    public bool IsProven => sweep?.IsComplete == true || front.IsProven || bounds.ExcludeEveryLine;

    public void Start(SearchRun run)
    {
        (random, stop, host, changes) = (run.Random, run.Budget, run.Engine.Host, new EquipmentChanges(line, run.Random));
        foreach (Draft seed in Seeds.Of(line, random))
        {
            front.Offer(seed);
            if (Archive.Count > 0 && stop.IsOverdue)
                break;
        }

        (beams, annealing) = (new BeamStage(line, bounds, changes, run), new AnnealingStage(line, front, bounds, run));
    }

    public void Offer(Lines.Arrangement start)
    {
        int end = 0;
        front.Offer(new Draft(line, [.. start.Order.Select(task => (ushort)task)],
            [.. start.Tasks.Select(tasks => (ushort)(end += tasks.Count))], Array.ConvertAll(start.Equipment, option => (ushort)option)));
    }

    public long? Play(int jobs, double work)
    {
        Ticket shared = new();
        (double beamShare, double annealingShare) = recipe.Draw(random, shared);
        if (beamShare > 0)
            (jobs, work) = beams.SizeRound();
        (Aim[] aims, Ticket[] tickets) = (new Aim[jobs], new Ticket[jobs]);
        for (int job = 0; job < jobs; job++)
        {
            (aims[job], tickets[job]) = (front.Aim(random), new Ticket { Work = 4 * WorkPerEvaluation });
            tickets[job].AddAll(shared);
        }

        if ((beamShare > 0 ? beams.Run(aims, tickets, beamShare * work) : [.. aims.Zip(tickets, Change)]) is not Draft?[] drafts)
            return null;
        double[] rewards = new double[jobs];
        List<(int Job, Draft Draft)> uneven = [];
        for (int job = 0; job < jobs; job++)
        {
            if (drafts[job] is not Draft draft)
                continue;
            rewards[job] = front.Offer(draft);
            if (draft.CycleTime > aims[job].CycleTime && (!draft.IsWorkable || splitsAgain.Draw(random, tickets[job])))
                uneven.Add((job, draft));
        }

        host.ForEach(uneven.Count, index =>
            drafts[uneven[index].Job] = Split.Evenly(line, uneven[index].Draft.Order, uneven[index].Draft.Equipment));
        if (!annealing.Run(drafts, tickets, annealingShare * work))
            return null;
        for (int job = 0; job < jobs; job++)
            tickets[job].Settle(rewards[job] + (drafts[job] is Draft annealed ? front.Offer(annealed) : 0), work);
        long done = tickets.Sum(ticket => ticket.Work);
        return done + Sweep(done);
    }

    public IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes)
    {
        var draft = Draft.FromGenes(line, genes);
        return [.. draft.Equipment.Select(
            (option, station) => line.ToStation(option, Array.ConvertAll(draft.Tasks(station).ToArray(), task => (int)task)))];
    }

    private long Sweep(long allowance)
    {
        if (++played == RoundsBeforeSweep)
            sweeping = (sweep = LatticeSweep.For(line, front.SlowestUseful))?.Run(draft => front.Offer(draft)).GetEnumerator();
        long done = 0;
        while (sweeping is not null && done < allowance && !stop.IsRaised && sweeping.MoveNext())
            done += sweeping.Current;
        return done;
    }

    private Draft? Change(Aim aim, Ticket ticket)
    {
        const int attempts = 20;
        Draft draft = changes.Resize(aim.Parent, aim.Stations);
        if (line.Options.Length == 1)
            return draft;
        (int replacements, int swaps) = change.Draw(random, ticket);
        ushort[] equipment = [.. draft.Equipment];
        for (int done = 0; done < replacements; done++)
            changes.Replace(draft, equipment, new Stretch(0, draft.Stations));
        for (int done = 0; done < swaps; done++)
            changes.Swap(draft, equipment);
        // At a given cycle time only a line within the budget can be an improvement.
        for (int attempt = 0; line.Layout.Goal == Goal.Stations && attempt < attempts && changes.CostOf(equipment) > aim.Budget; attempt++)
        {
            ushort[] cheaper = [.. equipment];
            changes.Replace(draft, cheaper, new Stretch(0, draft.Stations));
            equipment = changes.CostOf(cheaper) < changes.CostOf(equipment) ? cheaper : equipment;
        }

        return new Draft(line, draft.Order, draft.Ends, equipment);
    }
}
