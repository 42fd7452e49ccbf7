namespace GpuBalancer.Devices;

/// <summary>
/// The rule by which a card takes over under <c>auto</c>. The host and then each card play a heat of real rounds, and the one that did the
/// most work a second leads. A round's time is all of it, the host's part included. Rounds change as a run goes on, so the
/// heats are repeated.
/// </summary>
/// <typeparam name="TCard">A card; null stands for the host.</typeparam>
internal sealed class Contest<TCard> where TCard : class
{
    /// <summary>How much faster than the host a card must be, since timings are noisy and wider rounds search a little worse.</summary>
    private const double Margin = 1.2;

    private const int HeatRounds = 4;
    private const double HeatSeconds = 0.02;

    /// <summary>The heats are repeated when the run has become this many times as old.</summary>
    private const double Rematch = 3;

    private readonly List<TCard> cards = [];
    private readonly Queue<TCard?> heats = [];
    private (int Rounds, double Work, double Seconds) heat;
    private (TCard? Card, double Rate) best;
    private double hostRate, age, rematchAge;

    /// <summary>The winner of the last heats.</summary>
    public TCard? Leader { get; private set; }

    /// <summary>Who plays the next round.</summary>
    public TCard? Turn => heats.TryPeek(out TCard? next) ? next : Leader;

    public void Enter(TCard card)
    {
        cards.Add(card);
        BeginHeats();
    }

    public void Withdraw(TCard card)
    {
        if (cards.Remove(card))
            BeginHeats();
    }

    /// <summary>Counts a round that was played by the one whose turn it was.</summary>
    public void Record(double work, double seconds)
    {
        age += seconds;
        heat = (heat.Rounds + 1, heat.Work + work, heat.Seconds + seconds);
        double rate = heat.Work / heat.Seconds;
        bool isHopeless = Turn is not null && rate < hostRate / 2;
        if (heat.Seconds >= HeatSeconds && (heat.Rounds >= HeatRounds || isHopeless))
            EndHeat(rate);
    }

    /// <summary>The card whose turn it is was so late that the host did its batch.</summary>
    public void Forfeit() => EndHeat(rate: 0);

    private void BeginHeats()
    {
        (Leader, heat) = (null, default);
        heats.Clear();
        // The host is measured anew: until now it may have shared its cores with the compiler.
        heats.Enqueue(null);
        cards.ForEach(heats.Enqueue);
    }

    private void EndHeat(double rate)
    {
        heat = default;
        if (!heats.TryDequeue(out TCard? player))
        {
            if (age >= rematchAge || (Leader is not null && rate < hostRate))
                BeginHeats();
            return;
        }

        if (player is null)
            (hostRate, best) = (rate, (null, Margin * rate));
        else if (rate > best.Rate)
            best = (player, rate);
        if (heats.Count == 0)
            (Leader, rematchAge) = (best.Card, Rematch * age);
    }
}
