using CommandLine;
using GpuBalancer.Formats;
using GpuBalancer.Papers;

namespace GpuBalancer.Cli.Commands;

[Verb("evaluate", HelpText = "Decode a batch of individuals, and print one line of objectives for each.")]
internal sealed class EvaluateCommand : DeviceCommand, ICommand
{
    [Value(1, MetaName = "INDIVIDUALS", Required = true,
        HelpText = "One a line, with '|' between its parts, such as 'task order | robots'.")]
    public string Individuals { get; set; } = "";

    [Option("front", HelpText = "Print only the non-dominated individuals, as 'objectives | number of the individual'.")]
    public bool Front { get; set; }

    public string[] Examples => ["evaluate data/robotic-11.alb data/robotic-11.individuals.txt"];

    public int Run(Terminal terminal)
    {
        Instance instance = Load(terminal);
        using BatchEvaluator evaluator = new(instance, Options, terminal.Warn);
        ushort[] individuals = IndividualFile.Read(Individuals, evaluator.Encoding);
        int[]? front = Front ? evaluator.FindFront(individuals) : null;
        if (front is not null)
            individuals = [.. front.SelectMany(index => individuals[(index * evaluator.GeneCount)..((index + 1) * evaluator.GeneCount)])];
        double[] objectives = new double[individuals.Length / evaluator.GeneCount * instance.Objectives.Count];
        evaluator.Evaluate(individuals, objectives);
        foreach ((int index, double[] point) in objectives.Chunk(instance.Objectives.Count).Index())
        {
            terminal.Print(
                (double.IsFinite(point[0]) ? ResultFormats.Point(point) : "infeasible") + (front is null ? "" : $" | {front[index] + 1}"));
        }

        return ExitStatus.Done;
    }
}
