using System.Text;
using GpuBalancer.Cli;
using GpuBalancer.Cli.Commands;

namespace GpuBalancer.Tests.Cli;

/// <summary>A failed write of progress or of one output never costs another.</summary>
public sealed class FailedOutputTests : IDisposable
{
    private const string Plan = "instances: {generate: robotic, tasks: 12}\nalgorithms: nsga2\nseeds: 3\nbudget: {iterations: 2}\n";

    private static readonly string Robotic = Repository.Data("robotic-11.alb");
    private static readonly Result Front = Solver.Solve(Instance.Load(Robotic), new SolveOptions { Evaluations = 500, Device = "host" });

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\"$@\" 2>/dev/full", 0)]
    [InlineData("\"$@\" 2>&-", 0)]
    [InlineData("\"$@\" >/dev/full", 2)]
    [InlineData("\"$@\" >/dev/full 2>&1", 2)]
    [InlineData("exec 3>&1; exit $({ { \"$@\" 2>&1; echo $? >&4; } | true; } 4>&1 >&3)", 0)]
    public void A_search_is_saved_whatever_becomes_of_its_streams(string script, int status)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has /dev/full.");

        // How a table was read is always told on the error stream.
        string table = Repository.Data("bicycle.csv");
        Outcome outcome = Tool.RunInShell(script, "solve", table, "--stations=4", "--evaluations=500", "--out", folder["a.json"]);

        Assert.Equal(status, outcome.Status);
        Assert.Equal(0, Tool.Run("verify", table, folder["a.json"]).Status);
    }

    [Theory]
    [InlineData("solve", "a.json", "--stations=4", "--evaluations=500")]
    [InlineData("exact", "a.json", "--stations=4")]
    [InlineData("convert", "a.alb", "--stations=4")]
    public void A_command_needs_no_error_stream(string command, string file, params string[] options)
    {
        using FullDisk error = new();

        int status = App.Run([command, Repository.Data("bicycle.csv"), "--out", folder[file], .. options], new(TextWriter.Null, error));

        Assert.Equal((0, true), (status, error.WasTried));
        Assert.Equal([file], folder.Names);
    }

    [Fact]
    public void A_sweep_needs_neither_stream_and_lost_results_are_named()
    {
        using FullDisk full = new();
        using StringWriter error = new();
        string[] arguments = ["sweep", folder.Write("plan.yaml", Plan), "--out", folder["out"]];

        Assert.Equal(2, App.Run(arguments, new Terminal(full, full)));
        Assert.StartsWith("3 of 3 runs are done.", File.ReadAllText(folder["out/summary.txt"]));
        Assert.Equal(2, App.Run(arguments, new Terminal(full, error)));
        Assert.StartsWith("error: standard output cannot be written (No space left on device)", error.ToString());
    }

    [Fact]
    public void The_good_files_are_written_and_the_others_are_named()
    {
        using StringWriter output = new();
        Directory.CreateDirectory(folder["gone"]);
        SolveCommand options =
            new() { Out = [folder["gone/x.json"], folder["good.json"], folder["gone/y.csv"]], Report = folder["good.html"] };
        Delivery delivery = new(new Terminal(output, TextWriter.Null), options);
        Directory.Delete(folder["gone"]);

        string message = Assert.Throws<InputException>(() => delivery.Deliver(Front)).Message;

        Assert.Equal(["good.html", "good.json"], folder.Names);
        Assert.Matches(@"x\.json: .*y\.csv: ", message);
        Assert.DoesNotContain("good", message);
        Assert.Contains("Knee:", output.ToString());
    }

    [Theory]
    [InlineData("size=4k")]
    [InlineData("size=4k,nr_inodes=2")]
    public void A_full_disk_costs_only_its_own_file(string limits)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Tool.RunProgram("env", "unshare", "-rm", "true").Status == 0,
            "This test needs a mount namespace of its own.");
        string full = Directory.CreateDirectory(folder["full"]).FullName;
        string script = $"mount -t tmpfs -o {limits} none \"$0\" && echo >\"$0/filler\" && \"$@\"";

        Outcome outcome = Tool.RunProgram("unshare", ["-rm", "sh", "-c", script, full, .. Tool.Words, "solve", Robotic, "--evaluations=500",
            "--quiet", "--out", folder["full/x.json"], "--out", folder["good.json"], "--report", folder["good.html"]]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains("x.json: the file cannot be written (no space is left)", outcome.Error);
        Assert.Equal(["full", "good.html", "good.json"], folder.Names);
    }

    [Fact]
    public void A_failed_draft_costs_no_other_and_is_told_once()
    {
        List<string> warnings = [];
        Draft draft = new(folder["gone/x.json"]);
        draft.Save(Front, warnings.Add);
        draft.Save(Front, warnings.Add);
        Assert.Contains("x.json", Assert.Single(warnings));

        Directory.CreateDirectory(folder["a.partial.json"]);
        SolveCommand options = new() { Out = [folder.Write("a.json", "older"), folder["b.json"]] };
        Autosave(new Delivery(new Terminal(TextWriter.Null, TextWriter.Null), options));

        Assert.Equal(0, Tool.Run("verify", Robotic, folder["b.json"]).Status);
    }

    [Fact]
    public void Only_an_output_that_fails_keeps_its_draft()
    {
        using StringWriter error = new();
        SolveCommand options = new() { Out = [folder.Write("a.json", "older"), folder.Write("b.json", "older")] };
        Delivery delivery = new(new Terminal(TextWriter.Null, error), options);
        Autosave(delivery);
        File.Delete(folder["a.json"]);
        Directory.CreateDirectory(folder["a.json"]);

        Assert.Throws<InputException>(() => delivery.Deliver(Front));

        Assert.Equal(["a.json", "a.partial.json", "b.json"], folder.Names);
        Assert.Contains("a.partial.json holds the front", error.ToString());
        Assert.Equal(0, Tool.Run("verify", Robotic, folder["a.partial.json"]).Status);
    }

    [Theory]
    [InlineData("runs.csv", 3)]
    [InlineData("runs/0/0.result.json", 3)]
    [InlineData("runs/0/0.json", 2)]
    public void A_sweep_writes_all_but_the_file_that_fails(string file, int done)
    {
        string[] arguments = ["sweep", folder.Write("plan.yaml", $"{Plan}keep-lines: true"), "--threads=1", "--out", folder["out"]];
        Tool.Run(arguments);
        Array.ForEach(["out/runs", "out/tables"], name => Directory.Delete(folder[name], recursive: true));
        Array.ForEach(["out/runs.csv", "out/summary.txt"], name => File.Delete(folder[name]));
        Directory.CreateDirectory(folder[$"out/{file}"]);

        Outcome outcome = Tool.Run(arguments);

        Assert.Equal(2, outcome.Status);
        Assert.Contains($"{Path.GetFileName(file)}: this is a folder", outcome.Error);
        Assert.Contains($"{done} of 3 runs are done", outcome.Output);
        Assert.StartsWith($"{done} of 3 runs are done", File.ReadAllText(folder["out/summary.txt"]));
        Assert.True(File.Exists(folder["out/tables/ranking-hvr.csv"]));
    }

    [Fact]
    public void The_examples_are_written_around_one_that_fails()
    {
        Directory.CreateDirectory(folder["bicycle.csv"]);

        Outcome outcome = Tool.Run("data", "examples", "--out", folder[""]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains("bicycle.csv: this is a folder", outcome.Error);
        Assert.True(File.Exists(folder["two-sided-10.alb"]));
    }

    private static void Autosave(Delivery delivery) => delivery.Autosave!.Consider(TimeSpan.FromHours(1), null, () => Front);

    private sealed class FullDisk : TextWriter
    {
        public bool WasTried { get; private set; }

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            WasTried = true;
            throw new IOException("No space left on device");
        }
    }
}
