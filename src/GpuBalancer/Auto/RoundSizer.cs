using GpuBalancer.Devices;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>What the size of a round depends on.</summary>
/// <param name="WorkPerEvaluation">The work that counts as one evaluation.</param>
/// <param name="Width">How many jobs keep the present device busy.</param>
/// <param name="FrontSize">The members of the front.</param>
internal readonly record struct RoundNeeds(long WorkPerEvaluation, int Width, int FrontSize);

/// <summary>
/// Sizes the rounds of <c>auto</c>, and times them for the choice between the host and a card. Jobs grow with the work done so far. Their
/// number suits the device, but the host must plan and judge every job, so a card gets no more of them than the host can feed.
/// </summary>
internal sealed class RoundSizer(Engine engine, Budget budget)
{
    /// <summary>Rounds of this many jobs already search a little worse than narrow ones of equal work.</summary>
    public const int MostJobs = 2048;

    /// <summary>The host's part of a card's round takes at most this long, and at most this share of the time limit.</summary>
    public const double MostFeedSeconds = 0.05, MostFeedShare = 0.005;

    /// <summary>The most jobs of a card's first round, before it is known what confirming its answers costs the host.</summary>
    public const int FirstJobs = 256;

    private const int CountedBatch = 8;

    /// <summary>The work of the first jobs, in evaluations, and the most of any job, in steps.</summary>
    private const double LeastEvaluations = 8, MostWork = 4e8;

    /// <summary>
    /// While the work done so far doubles, there are about this many rounds, and this many more jobs for each member of the front.
    /// </summary>
    private const double Rounds = 6, Visits = 60;

    private Dispatcher? dispatcher;
    private (int Jobs, double Work) hostSize;
    private Timing round;

    /// <summary>Sums over the rounds that the host played, and over those that a card did.</summary>
    private (double Work, double Seconds) byHost, byCards;

    /// <summary>The host's time around a card's batches, and the jobs that it served. Older rounds fade.</summary>
    private (double Seconds, double Jobs) feeding;

    /// <summary>Lets a card take rounds, if the runner may use one.</summary>
    public void Attach(GuardedRunner runner) => dispatcher = runner.IsPaced ? runner.Dispatcher : dispatcher;

    /// <summary>Chooses the round's device, and returns its number of jobs and the work of each.</summary>
    /// <param name="needs">What its size depends on.</param>
    /// <param name="batch">The number of jobs that the user has set, or 0.</param>
    /// <param name="done">The work done so far.</param>
    public (int Jobs, double Work) Begin(RoundNeeds needs, int batch, long done)
    {
        int fixedJobs = batch > 0 ? batch : budget.IsCounted ? CountedBatch : 0;
        hostSize = Size(needs, fixedJobs > 0 ? fixedJobs : JobsFor(engine.Host.Width), HostEquivalent(done));
        if (dispatcher is null)
            return hostSize;

        dispatcher.Choose();
        dispatcher.StartClock();
        (int jobs, double work) = dispatcher.Turn is null || fixedJobs > 0
            ? hostSize
            : Size(needs, Math.Max(hostSize.Jobs, JobsForCard(needs, done)), done);
        round = new Timing { Start = engine.Clock.GetTimestamp(), Jobs = jobs };
        return (jobs, work);
    }

    /// <summary>Keeps the round that has just begun on the host, and returns the size that it has there.</summary>
    public (int Jobs, double Work) KeepOnHost()
    {
        dispatcher?.KeepOnHost();
        round.IsKeptOnHost = true;
        return hostSize;
    }

    /// <summary>Notes a batch of the attached runner.</summary>
    public void CountBatch(string device, TimeSpan time) => (round.Device, round.KernelTime) = (device, round.KernelTime + time);

    public void End(long work)
    {
        if (dispatcher is null)
            return;
        TimeSpan time = engine.Clock.GetElapsedTime(round.Start);
        string device = round.Device ?? HostDevice.DeviceName;
        engine.Ledger.Credit(device, work);
        ref (double Work, double Seconds) sums = ref device == HostDevice.DeviceName ? ref byHost : ref byCards;
        sums = (sums.Work + work, sums.Seconds + time.TotalSeconds);
        // Only rounds that either side could have played tell which is faster.
        if (round.Device is null || round.IsKeptOnHost)
            return;
        dispatcher.EndRound(work);
        if (device != HostDevice.DeviceName)
            feeding = (0.5 * feeding.Seconds + (time - round.KernelTime).TotalSeconds, 0.5 * feeding.Jobs + round.Jobs);
    }

    private static int JobsFor(int width) => Math.Clamp(6 * width, CountedBatch, Math.Max(width, 256));

    private int JobsForCard(RoundNeeds needs, long done)
    {
        double seconds = Math.Min(MostFeedSeconds, MostFeedShare * budget.MaxSeconds);
        double fed = feeding.Jobs == 0 ? FirstJobs : Math.Min(MostJobs, seconds * feeding.Jobs / feeding.Seconds);
        // Jobs have a least size, so too many would make one round of most of the run. If the card is late, the host must play it.
        long unit = needs.WorkPerEvaluation;
        double affordable = Math.Min(done / Rounds, budget.WorkLeft(done, unit) / 2) / (LeastEvaluations * unit);
        return (int)Math.Min(JobsFor(needs.Width), Math.Min(fed, affordable));
    }

    /// <summary>What the host would have done alone. Rounds that were sized by a fast card's work would last too long on it.</summary>
    private long HostEquivalent(long done) => budget.IsCounted || byCards.Work == 0 || byHost.Seconds == 0
        ? done
        : (long)Math.Min(done, byHost.Work / byHost.Seconds * (byHost.Seconds + byCards.Seconds));

    private (int, double) Size(RoundNeeds needs, int jobs, long done)
    {
        long unit = needs.WorkPerEvaluation;
        // A large front shares the work among its members, and a round that would outlast the budget is made smaller.
        double work = Math.Min(done / (Rounds * jobs + Visits * needs.FrontSize), budget.WorkLeft(done, unit) / (2 * jobs));
        return (jobs, Math.Clamp(work, LeastEvaluations * unit, Math.Max(MostWork, LeastEvaluations * unit)));
    }

    /// <summary>The round at hand. Its device is null until the attached runner has had a batch.</summary>
    private record struct Timing(long Start, int Jobs, bool IsKeptOnHost, string? Device, TimeSpan KernelTime);
}
