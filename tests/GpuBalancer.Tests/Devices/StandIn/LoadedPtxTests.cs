using System.Reflection;
using System.Text.RegularExpressions;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Tests.Devices.Ptx;

namespace GpuBalancer.Tests.Devices.StandIn;

/// <summary>Every kernel on the stand-in, in processes that compile many in a row, and the modules that the driver is handed.</summary>
[Collection(typeof(StandInTests))]
public sealed partial class LoadedPtxTests(StandInDriver driver)
{
    private const string Plan = """
        instances:
          - {generate: robotic, tasks: 8}
          - {generate: multi-manned, tasks: 12}
          - {generate: two-sided, tasks: 8}
          - {generate: disassembly, tasks: 8}
        algorithms: [auto, {algorithm: nsga2, set: {population: 8}}]
        seeds: 2
        budget: {iterations: 4}
        lock-step: 2

        """;

    private static Work? sweep, screening;

    private string[] Modules => [.. Sweep().Modules, .. Screening().Modules];

    [Fact]
    public void Two_cards_decode_and_run_auto_on_every_problem_as_the_host_does()
    {
        (string[] onCards, string[] onHost, _) = Sweep();
        int device = Array.IndexOf(onHost[0].Split(','), "device");
        Assert.Equal(1 + 16, onHost.Length);
        Assert.Equal(onHost.Select(row => row.Split(',')[..device]), onCards.Select(row => row.Split(',')[..device]));
        // A run whose few rounds are all beams needs no card.
        Assert.Superset(new HashSet<string> { "cuda:0", "cuda:1" }, onCards.Skip(1).Select(row => row.Split(',')[device]).ToHashSet());
    }

    [Fact]
    public void A_card_anneals_a_line_with_features_as_the_host_does_and_on_the_PTX_that_the_interpreter_tests()
    {
        using TemporaryFolder folder = new();
        RealLines.Load("robotic u setups models", tasks: 14).Save(folder["line.alb"]);

        (_, string[] modules) = RunOnCards(Solve("cuda"));

        Assert.Equal(0, Tool.Run(Solve("host")).Status);
        Assert.Equal(File.ReadAllText(folder["host.csv"]), File.ReadAllText(folder["cuda.csv"]));
        Type chain = KernelCases.ForCards.Single(kernel => kernel.Key.Contains(nameof(ForwardAndBackwardSetups))).First().Kernel;
        Assert.Contains(Instructions(PtxOf(chain)), modules.Select(Instructions));

        string[] Solve(string device) =>
            ["solve", folder["line.alb"], "--iterations", "6", "--device", device, "--quiet", "--out", folder[$"{device}.csv"]];
    }

    [Fact]
    public void A_card_screens_a_batch_as_the_host_does()
    {
        Assert.NotEmpty(Screening().OnHost);
        Assert.Equal(Screening().OnHost, Screening().OnCards);
    }

    [Fact]
    public void The_tool_loads_the_very_PTX_that_the_interpreter_tests()
    {
        HashSet<string> loaded = [.. Modules.Select(Instructions)];
        // The sweep's lines have no restrictions and no features of real lines, and its one single-manned line has setups.
        string[] absent = [nameof(RestrictionTables), nameof(LimitTables), nameof(SidesAtTakt), nameof(ULine), nameof(TaskTimes)];
        Assert.All(KernelCases.ForCards.Where(kernel => !Array.Exists(absent, kernel.Key.Contains)),
            kernel => Assert.True(loaded.Contains(Instructions(PtxOf(kernel.First().Kernel))), kernel.Key));
    }

    [Fact]
    public void NVIDIAs_assembler_accepts_every_module_without_spills()
    {
        string? assembler = Environment.GetEnvironmentVariable("GPUBALANCER_PTXAS");
        const string what = "ptxas, from conda-forge's cuda-nvcc-tools, with its path in GPUBALANCER_PTXAS";
        // CI sets the variable wherever it can install the assembler, and must pass where it cannot.
        Assert.SkipWhen(assembler is null, $"This test needs {what}.");
        Repository.Need(File.Exists(assembler), what);
        string[] modules =
            [.. Modules.Concat(KernelCases.ForCards.Select(kernel => PtxOf(kernel.First().Kernel))).DistinctBy(Instructions)];
        Assert.True(modules.Length > KernelCases.ForCards.Count(), "The scan must have been loaded too.");
        using TemporaryFolder folder = new();
        Assert.All(modules, module =>
        {
            Outcome outcome = Tool.RunProgram(assembler!, "-v", "-arch", "sm_89", "-o", folder["a.cubin"], folder.Write("a.ptx", module));
            Assert.True(outcome.Status == 0, outcome.Error);
            Assert.Contains(" 0 bytes spill stores", outcome.Error);
        });
    }

    /// <summary>For a small line.</summary>
    private static string PtxOf(Type kernel)
    {
        MethodInfo shape = typeof(KernelShape).GetMethod(nameof(KernelShape.For))!;
        return PtxExecutor.Compile((KernelShape)shape.MakeGenericMethod(kernel).Invoke(null, [0, 48 << 10])!);
    }

    /// <summary>A module without its target and its sizes of shared memory. Serial numbers of the process are numbered afresh.</summary>
    private static string Instructions(string module)
    {
        Dictionary<string, int> numbers = [];
        string code = SharedSize().Replace(module[module.IndexOf(".address_size", StringComparison.Ordinal)..], "");
        return SerialNumber().Replace(code, serial =>
        {
            numbers.TryAdd(serial.Value, numbers.Count);
            return $"_{numbers[serial.Value]}";
        });
    }

    [GeneratedRegex(@"_\d+")]
    private static partial Regex SerialNumber();

    [GeneratedRegex(@"(?<=\.shared .*)\[\d+\]")]
    private static partial Regex SharedSize();

    private Work Sweep()
    {
        if (sweep is not null)
            return sweep;
        using TemporaryFolder folder = new();
        (_, string[] modules) = RunOnCards(Command("cards", "cuda:0, cuda:1"));
        Assert.Equal(0, Tool.Run(Command("host", "host")).Status);
        return sweep = new Work(File.ReadAllLines(folder["cards/runs.csv"]), File.ReadAllLines(folder["host/runs.csv"]), modules);

        string[] Command(string name, string devices) =>
            ["sweep", folder.Write($"{name}.yaml", $"{Plan}devices: [{devices}]"), "--quiet", "--out", folder[name]];
    }

    private Work Screening()
    {
        if (screening is not null)
            return screening;
        using TemporaryFolder folder = new();
        string line = Repository.Data("robotic-11.alb");
        using BatchEvaluator evaluator = new(Instance.Load(line), new SolveOptions { Device = "host" });
        IEnumerable<string> individuals = evaluator.Draw(1500).Select(gene => gene + 1).Chunk(evaluator.GeneCount)
            .Select(genes => $"{string.Join(' ', genes[..11])} | {string.Join(' ', genes[11..])}");
        string[] evaluate = ["evaluate", line, folder.Write("individuals.txt", string.Join('\n', individuals)), "--front"];
        (Outcome outcome, string[] modules) = RunOnCards([.. evaluate, "--device=cuda:1"]);
        return screening = new Work(outcome.Lines, Tool.Run([.. evaluate, "--device=host"]).Lines, modules);
    }

    private (Outcome, string[] Modules) RunOnCards(string[] arguments)
    {
        using TemporaryFolder dump = new();
        Outcome outcome = driver.Run(StandInDriver.Plain, ["STANDIN_COUNT=2", $"STANDIN_DUMP={dump[""]}"], arguments);
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        return (outcome, [.. dump.Names.Select(name => File.ReadAllText(dump[name]))]);
    }

    private sealed record Work(string[] OnCards, string[] OnHost, string[] Modules);
}
