namespace GpuBalancer.Devices;

/// <summary>
/// Says who computes a workload's next round. No card does before it has passed its self-test. After that a named card does unless it was
/// late, and any other only by the rule of the <see cref="Contest{TCard}"/>.
/// </summary>
/// <param name="engine">The run's devices.</param>
/// <param name="workload">What the cards load.</param>
/// <param name="insists">Whether to wait for a card, however slow it is, instead of working on the host meanwhile.</param>
internal sealed class Dispatcher(Engine engine, IWorkload workload, bool insists)
{
    /// <summary>How long a named card gets no work after it was late. That doubles each time, and halves with each answer.</summary>
    private static readonly TimeSpan FirstRest = TimeSpan.FromSeconds(0.5);

    private readonly Contest<CardKernel>? contest = engine.IsNamed || insists ? null : new();
    private readonly List<CardKernel> testing = [], passed = [];
    private SelfTest? test;
    private bool isLoaded, wasLate;
    private long roundStart, restStart;
    private TimeSpan rest;

    public bool Insists => insists;

    public bool HasBegun => test is not null;

    /// <summary>The card that gets this round's batches, or null for the host.</summary>
    public CardKernel? Turn { get; private set; }

    /// <summary>As <see cref="Turn"/>, but null for a card that is still being measured.</summary>
    public CardKernel? Trusted => contest is null || contest.Leader == Turn ? Turn : null;

    /// <summary>The cards that can work beside the host. One that runs on the host's own cores does so only if it was named.</summary>
    public IEnumerable<CardKernel> Helpers => passed.Where(kernel => !kernel.Card.IsClosed && (engine.IsNamed || !kernel.Card.SharesCores));

    /// <summary>Has each card, as soon as it is found, compile the workload and take this test.</summary>
    public void Begin(SelfTest selfTest) => test = selfTest;

    /// <summary>Waits until every card has passed its self-test or has been given up, but not beyond the engine's limit.</summary>
    public void AwaitTests(IStopSignal? stop = null)
    {
        engine.AwaitCards(stop);
        Admit();
        foreach (CardKernel kernel in testing)
        {
            if (!DriverThread.Await(kernel.Tested, engine.AnswerLimit, stop) && stop?.IsRaised != true)
                engine.GiveUp(kernel.Card, engine.NoAnswer());
        }

        Admit();
    }

    /// <summary>Takes in the cards that have passed their self-test since the last call, and gives up those that have failed it.</summary>
    public void Admit()
    {
        if (!isLoaded && engine.Cards is List<Card> cards && test is not null)
        {
            testing.AddRange(cards.Where(card => !card.IsClosed).Select(card => new CardKernel(card, workload, test)));
            isLoaded = true;
        }

        foreach (CardKernel kernel in passed.FindAll(kernel => kernel.Card.IsClosed))
        {
            passed.Remove(kernel);
            contest?.Withdraw(kernel);
        }

        foreach (CardKernel kernel in testing.FindAll(kernel => kernel.Tested.IsCompleted || kernel.Card.IsClosed))
        {
            testing.Remove(kernel);
            if (kernel.Card.IsClosed)
                continue;
            if (kernel.Tested.Exception is Exception failure)
            {
                engine.GiveUp(kernel.Card, failure);
                continue;
            }

            passed.Add(kernel);
            contest?.Enter(kernel);
        }
    }

    /// <summary>Sets <see cref="Turn"/>.</summary>
    public void Choose(IStopSignal? stop = null)
    {
        engine.ThrowIfFailed();
        wasLate = false;
        if (insists)
            AwaitTests(stop);
        else
            Admit();
        if (contest is null)
        {
            bool isResting = engine.Clock.GetElapsedTime(restStart) < rest;
            Turn = isResting ? null : passed.Find(kernel => kernel.Card.IsIdle);
            return;
        }

        while (contest.Turn is { Card.IsIdle: false })
            contest.Forfeit();
        Turn = contest.Turn;
    }

    /// <summary>The time until now belongs to no round.</summary>
    public void StartClock() => roundStart = engine.Clock.GetTimestamp();

    /// <summary>Counts the time since the last round, or since <see cref="StartClock"/>, against the one whose turn it was.</summary>
    public void EndRound(double work)
    {
        if (!wasLate)
            contest?.Record(work, engine.Clock.GetElapsedTime(roundStart).TotalSeconds);
        if (Turn is not null)
            rest /= 2;
        StartClock();
    }

    /// <summary>The host finishes this round, because the card whose turn it is has not answered in time.</summary>
    public void ReportLate()
    {
        contest?.Forfeit();
        (restStart, rest) = (engine.Clock.GetTimestamp(), rest < FirstRest ? FirstRest : 2 * rest);
        (Turn, wasLate, engine.Ledger.WasLate) = (null, true, true);
    }
}
