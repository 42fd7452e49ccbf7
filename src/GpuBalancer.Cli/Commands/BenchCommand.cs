using CommandLine;
using GpuBalancer.Diagnostics;
using GpuBalancer.Model;

namespace GpuBalancer.Cli.Commands;

[Verb("bench", HelpText = "Measure the decoder's throughput on random individuals, transfers included.")]
internal sealed class BenchCommand : DeviceCommand, ICommand
{
    [Option("batch", MetaValue = "N", Default = 1024, HelpText = "Individuals in a batch.")]
    public int Batch { get; set; } = 1024;

    [Option("time", MetaValue = "T", Default = "2s", HelpText = "How long to measure.")]
    public string Time { get; set; } = "2s";

    [Option("json", HelpText = "Print one JSON object.")]
    public bool Json { get; set; }

    public string[] Examples => ["bench data/robotic-300.alb --threads 1", "bench data/cobot-300.alb --batch 4096 --time 1s --json"];

    public int Run(Terminal terminal)
    {
        TimeSpan time = Arguments.Duration(Time)!.Value;
        Instance instance = Load(terminal);
        using BatchEvaluator evaluator = new(instance, Options, terminal.Warn, Throughput.AnswerLimit(time));
        double rate = Throughput.Measure(evaluator, instance.Objectives.Count, Batch, Seed, time);
        (string device, int threads) = (evaluator.Engine.DeviceName, evaluator.Engine.Host.Width);
        terminal.Print(Json
            ? $$"""{"evaluations_per_second": {{rate:F0}}, "device": "{{device}}", "threads": {{threads}}, "batch": {{Batch}}}"""
            : $"{rate:N0} evaluations/s on {device}, {Texts.Count(threads, "thread")}, batches of {Batch}");
        return ExitStatus.Done;
    }
}
