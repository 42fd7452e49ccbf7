using GpuBalancer.Devices;
using GpuBalancer.Diagnostics;
using GpuBalancer.Pareto;
using GpuBalancer.Search;

namespace GpuBalancer.Tests.Devices;

/// <summary>Cards that do not answer until their test is over. Whatever waits for one fails at <see cref="Limits.Wait"/>.</summary>
public sealed class HungCardTests : IDisposable
{
    private static readonly Instance Line = Samples.Load("robotic", tasks: 80);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1), Moment = TimeSpan.FromMilliseconds(200);

    private readonly TaskCompletionSource hung = new(), over = new();

    public static TheoryData<string, string> Hangs => new MatrixTheoryData<string, string>(
        ["auto", "imabc"], ["discovery", "opening", "self-test", "launch"]);

    public void Dispose() => over.SetResult();

    [Theory]
    [MemberData(nameof(Hangs))]
    public void The_host_goes_on_with_a_timed_run_whose_named_card_hangs(string algorithm, string stage)
    {
        Result result = SolveUntilWellAfter(hung.Task, algorithm, warn => new Engine(1, Offers(stage), named: true, warn));
        Assert.Equal(("host", "cancelled"), (result.Run.Device, result.Run.StoppedBy));
        Assert.Contains(stage == "launch" ? "stopped answering" : "had not answered", Assert.Single(result.Run.Warnings));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("imabc")]
    public void A_counted_run_is_the_same_whoever_finishes_its_batches(string algorithm)
    {
        int batches = 0;
        HookedDevice card = new(2, (_, _, _) => HangIf(++batches == 5));
        using Engine host = new(1), both = new(1, () => [card.Offer], named: true);
        // Until the card hangs, the search pauses after each batch, so that it cannot end first.
        Assert.Equal(Front(host, _ => { }), Limits.Within(() => Front(both, _ => hung.Task.Wait(Moment))));
        Assert.True(both.Ledger.WasLate);

        ushort[][] Front(Engine engine, Action<Archive> pause)
        {
            ISearch search = AlgorithmCatalog.Create(algorithm, Line, new Settings());
            search.Run(new SearchRun(engine, new Budget(new SolveOptions { Time = Hour, Iterations = 100 }, 1, default), 1, pause));
            return [.. Enumerable.Range(0, search.Archive.Count).Select(member => search.Archive.Genes(member).ToArray())];
        }
    }

    [Theory]
    [MemberData(nameof(Hangs))]
    public void Cancelling_ends_a_counted_run_that_waits_for_its_card(string algorithm, string stage)
    {
        using CancellationTokenSource stop = new();
        hung.Task.ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);
        Result result = Solve(new SolveOptions { Algorithm = algorithm, Iterations = 100 },
            warn => new Engine(1, Offers(stage), named: true, warn), stop: stop.Token);
        Assert.Equal("cancelled", result.Run.StoppedBy);
        Assert.NotEmpty(result.Solutions);
    }

    [Fact]
    public void The_time_limit_ends_the_wait_for_a_launch()
    {
        using Engine engine = new(1, Offers("launch"), named: true) { Patience = Hour, AnswerLimit = Limits.Wait };
        KernelProgram<GeneratedCodeTests.MiscompiledLoop> program = new(default, [0], new RowShape(1, 1), 0);
        GuardedRunner runner = engine.LoadTested(program, [10], new LoadOptions { IsTimed = true });
        int[] outputs = new int[1];
        Assert.True(Limits.Within(() => runner.Run([20], outputs, new StopWhen(() => hung.Task.IsCompleted))));
        Assert.Equal(("host", 18), (runner.ComputedBy, outputs[0]));
    }

    [Fact]
    public void An_overdue_answer_counts_if_it_comes_before_the_hosts()
    {
        Race race = new();
        using Engine engine = new(1, () => [new("card", "", () => new ModelledCard("card", 1))], named: true) { AnswerLimit = Limits.Wait };
        GuardedRunner runner = engine.LoadTested(race, [1], new LoadOptions { IsTimed = true });
        int[] outputs = new int[1];
        race.IsOn = true;
        Assert.True(runner.Run([7], outputs));
        Assert.Equal(("card", 7, false), (runner.ComputedBy, outputs[0], engine.Ledger.WasLate));
    }

    [Fact]
    public void Under_auto_a_launch_that_hangs_is_reported()
    {
        Task stuck = hung.Task.ContinueWith(_ => Task.Delay(TimeSpan.FromSeconds(1)), TaskScheduler.Default).Unwrap();
        Result result = SolveUntilWellAfter(stuck, "imabc", warn => new Engine(1, Offers("launch"), named: false, warn));
        Assert.Equal("host", result.Run.Device);
        Assert.Contains("stopped answering", Assert.Single(result.Run.Warnings));
    }

    [Fact]
    public void The_end_of_a_run_cancels_a_self_test()
    {
        TaskCompletionSource<bool> cancelled = new();
        HookedDevice card = new(2, (_, _, stop) =>
        {
            hung.TrySetResult();
            cancelled.TrySetResult(SpinWait.SpinUntil(() => stop!.IsRaised, Limits.Wait));
        });
        SolveUntilWellAfter(hung.Task, "auto", warn => new Engine(1, () => [card.Offer], named: false, warn));
        Assert.True(Limits.Within(() => cancelled.Task.Result));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("imabc")]
    public void A_self_test_is_one_small_batch_however_wide_the_card(string algorithm)
    {
        List<int> batches = [];
        HookedDevice card = new(32768, (_, rows, _) => batches.Add(rows));
        Result result = Solve(new SolveOptions { Algorithm = algorithm, Iterations = 5 }, _ => new Engine(1, () => [card.Offer], true));
        Assert.Equal("card", result.Run.Device);
        Assert.InRange(batches.Max(), 1, SelfTest.MostRows);
    }

    [Fact]
    public void A_hung_card_does_not_keep_another_from_its_self_test()
    {
        TaskCompletionSource tested = new();
        HookedDevice second = new(2, (_, _, _) => tested.TrySetResult());
        Result result = SolveUntilWellAfter(Task.WhenAll(hung.Task, tested.Task), "imabc",
            warn => new Engine(1, () => [.. Offers("self-test")(), second.Offer], named: false, warn));
        Assert.Equal("cancelled", result.Run.StoppedBy);
    }

    [Fact]
    public void A_missing_device_is_an_error_even_if_the_host_proves_the_front_first()
    {
        Instance trivial = Instance.Parse("<number of tasks>\n1\n<cycle time>\n5\n<task times>\n1 3\n<precedence relations>\n<end>");
        DeviceException failure = Assert.Throws<DeviceException>(
            () => Limits.Within(() => Solver.Solve(trivial, new SolveOptions { Device = "cuda:99", Time = Hour })));
        Assert.Contains("is missing", failure.Message);
        Assert.Null(failure.PartialResult);
    }

    [Fact]
    public void A_named_card_that_fails_its_self_test_in_the_background_ends_a_timed_run()
    {
        TaskCompletionSource hostHasFront = new();
        DeviceOffer wrong = new("faulty", "", OpenLate);
        SolveOptions options = new() { Algorithm = "imabc", Time = Hour };
        OnProgress progress = new(_ => hostHasFront.TrySetResult());
        DeviceException failure = Assert.Throws<DeviceException>(
            () => Solve(options, warn => new Engine(1, () => [wrong], named: true, warn), progress));
        Assert.Contains("in its self-test", failure.Message);
        Assert.Equal(("host", "device_failure"), (failure.PartialResult!.Run.Device, failure.PartialResult.Run.StoppedBy));

        // A card that failed before the host's first batch would leave no front to save.
        FaultyDevice OpenLate()
        {
            hostHasFront.Task.Wait(Limits.Wait);
            return new FaultyDevice("too good", 1);
        }
    }

    [Theory]
    [InlineData("discovery")]
    [InlineData("self-test")]
    [InlineData("launch")]
    public void Under_auto_a_batch_evaluator_answers_although_its_card_hangs(string stage)
    {
        using BatchEvaluator host = new(Line, new SolveOptions { Device = "host" });
        using BatchEvaluator auto = new(Line, new SolveOptions(), null, () => new Engine(1, Offers(stage)), null);
        ushort[] individuals = host.Draw(5000);
        int[] expected = host.FindFront(individuals);
        Assert.True(Limits.Within(() =>
        {
            while (!hung.Task.IsCompleted)
                Assert.Equal(expected, auto.FindFront(individuals));
            return expected.SequenceEqual(auto.FindFront(individuals));
        }));
    }

    [Theory]
    [InlineData("discovery")]
    [InlineData("self-test")]
    [InlineData("launch")]
    public void A_benchmark_gives_up_a_named_card_that_hangs(string stage)
    {
        DeviceException failure = Assert.Throws<DeviceException>(() => Limits.Within(() =>
        {
            using BatchEvaluator evaluator = new(Line, new SolveOptions(), null, () => new Engine(1, Offers(stage), named: true), Moment);
            return Throughput.Measure(evaluator, 2, 10, 1, Moment);
        }));
        Assert.Contains("did not answer within 0.2 s", failure.Message);
    }

    [Fact]
    public void The_survey_and_the_owners_check_get_past_a_hung_card()
    {
        DeviceOffer card = Offers("self-test")()[0];
        DeviceStatus status = Limits.Within(() => DeviceSurvey.Test(card, Moment));
        Assert.Equal((true, "A card: it did not answer within 0.2 s"), (status.HasFailed, status.Details));
        List<CheckResult> results = Limits.Within(() => DeviceCheck.Run([card], tasks: 8, batch: 20, Moment).ToList());
        Assert.True(results[0].IsHung);
        Assert.All(results.Skip(1), result => Assert.StartsWith("not tried", result.Failure));
    }

    private static Result Solve(
        SolveOptions options, Func<Action<string>, Engine> create, OnProgress? progress = null, CancellationToken stop = default) =>
        Limits.Within(() => Solver.Solve(Line, options, create, progress, stop));

    /// <summary>A timed run that is cancelled once it has reported progress three times after an event.</summary>
    private static Result SolveUntilWellAfter(Task happened, string algorithm, Func<Action<string>, Engine> create)
    {
        using CancellationTokenSource stop = new();
        int reports = 0;
        OnProgress progress = new(_ =>
        {
            if (happened.IsCompleted && ++reports == 3)
                stop.Cancel();
        });
        return Solve(new SolveOptions { Algorithm = algorithm, Time = Hour }, create, progress, stop.Token);
    }

    private Func<List<DeviceOffer>> Offers(string stage)
    {
        int batches = 0;
        return () =>
        {
            HangIf(stage == "discovery");
            return [new DeviceOffer("card", "A card", Open)];
        };

        HookedDevice Open()
        {
            HangIf(stage == "opening");
            // Each kernel's first batch is its self-test.
            return new HookedDevice(2, (_, _, _) => HangIf(++batches > 1 || stage == "self-test"));
        }
    }

    private void HangIf(bool condition)
    {
        if (!condition)
            return;
        hung.TrySetResult();
        over.Task.Wait(2 * Limits.Wait);
    }

    /// <summary>Echoes its rows. Once the race is on, the card answers when the host has started, and the host never does.</summary>
    private sealed class Race : IWorkload
    {
        private readonly TaskCompletionSource hostHasStarted = new();

        public RowShape Shape => new(1, 1);

        public bool IsOn { get; set; }

        public IKernelRunner LoadOn(IDevice device) => new Runner(this, isCard: device is ModelledCard);

        private sealed class Runner(Race race, bool isCard) : IKernelRunner
        {
            public bool Run(ReadOnlySpan<ushort> inputs, Span<int> outputs, IStopSignal? stop = null)
            {
                if (race.IsOn && !isCard)
                {
                    race.hostHasStarted.SetResult();
                    return !SpinWait.SpinUntil(() => stop!.IsRaised, Limits.Wait);
                }

                for (int row = 0; row < inputs.Length; row++)
                    outputs[row] = inputs[row];
                return !race.IsOn || race.hostHasStarted.Task.Wait(Limits.Wait);
            }

            public void Dispose()
            {
            }
        }
    }
}
