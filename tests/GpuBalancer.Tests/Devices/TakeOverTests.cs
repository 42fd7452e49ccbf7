using System.Runtime.InteropServices;
using GpuBalancer.Devices;

namespace GpuBalancer.Tests.Devices;

/// <summary>Who gets a published algorithm's batches, on a virtual clock.</summary>
public class TakeOverTests
{
    [Fact]
    public void The_fastest_of_several_cards_takes_over()
    {
        using Batches batches = new(4000, new ModelledCard("a", 3), new ModelledCard("b", 12), new ModelledCard("c", 0.5));
        batches.RunUntil(5);
        Assert.Equal("b", batches.Engine.DeviceName);
    }

    [Theory]
    [InlineData(1.1)]
    [InlineData(0.2)]
    public void A_card_that_does_not_clearly_win_gets_few_batches(double speedUp)
    {
        using Batches batches = new(4000, new ModelledCard("card", speedUp));
        Assert.InRange(batches.RunUntil(20), 0.001, 0.1);
    }

    [Theory]
    [InlineData(20, "host")]
    [InlineData(4000, "card")]
    public void A_population_goes_to_a_card_only_if_it_is_large_enough_to_win(int population, string winner)
    {
        using Batches batches = new(population);
        batches.RunUntil(5);
        Assert.Equal(winner, batches.Engine.DeviceName);
    }

    [Fact]
    public void A_card_that_slows_down_loses_the_lead_and_can_win_it_back()
    {
        using Batches batches = new(4000);
        Assert.InRange(batches.RunUntil(5), 0.8, 1);
        batches.Card.SpeedUp = 0.8;
        Assert.InRange(batches.RunUntil(10), 0, 0.2);
        batches.Card.SpeedUp = 10;
        Assert.InRange(batches.RunUntil(40), 0.8, 1);
    }

    /// <summary>Generations of a published algorithm: 10 µs to decode an individual on the host, and 1 µs to breed it.</summary>
    private sealed class Batches : IDisposable
    {
        private readonly VirtualClock clock = new();
        private readonly GuardedRunner runner;
        private readonly int[] rows;

        public Batches(int population, params ModelledCard[] cards)
        {
            ModelledWork work = new(clock);
            (Engine, rows) =
                (work.CreateEngine(named: false, cards.Length > 0 ? cards : [Card]), [.. Enumerable.Repeat(10_000, population)]);
            runner = Engine.LoadTested(work, [1, 0]);
            work.IsTimed = true;
        }

        public ModelledCard Card { get; } = new("card", speedUp: 10, launchSeconds: 1e-3);

        public Engine Engine { get; }

        /// <summary>Returns the card's share of the batches.</summary>
        public double RunUntil(double seconds)
        {
            int all = 0, onCard = 0;
            for (; clock.Seconds < seconds; all++)
            {
                clock.Advance(rows.Length * 1e-6);
                runner.Run(MemoryMarshal.Cast<int, ushort>(rows), new int[rows.Length]);
                onCard += runner.UsedDevice ? 1 : 0;
            }

            return (double)onCard / all;
        }

        public void Dispose() => Engine.Dispose();
    }
}
