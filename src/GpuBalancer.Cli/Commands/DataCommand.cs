using CommandLine;
using GpuBalancer.Cli.Data;
using GpuBalancer.Model;

namespace GpuBalancer.Cli.Commands;

[Verb("data", HelpText = "Write the examples, or list or fetch the public instance sets.")]
internal sealed class DataCommand : ICommand
{
    [Value(0, MetaName = "WHAT", HelpText = "examples; list; or fetch, followed by the names of sets (by default all).")]
    public IEnumerable<string> Words { get; set; } = [];

    [Option("out", MetaValue = "DIR", HelpText = "By default data for the examples, and data/public for the sets.")]
    public IEnumerable<string> Out { get; set; } = [];

    [Option("from", MetaValue = "URL", Default = Fetcher.GitHub, HelpText = "A mirror with the same paths.")]
    public string From { get; set; } = Fetcher.GitHub;

    public string[] Examples => ["data examples", "data fetch robotic-cost cobot"];

    public int Run(Terminal terminal)
    {
        Arguments.RejectSurplus(Out.Skip(1));
        List<PublicSet> sets = PublicSet.All();
        switch (Words.ToArray())
        {
            case ["examples"]:
                string folder = Out.FirstOrDefault("data");
                terminal.Print($"{Texts.Count(Data.Examples.WriteTo(folder), "file")} written. Try: "
                    + $"gpubalancer solve {Path.Combine(folder, "robotic-300.alb")} --time 2s");
                break;
            case ["list"]:
                terminal.Print([["set", "files", "by"], .. sets.Select(set => new[] { set.Name, $"{set.Files.Count}", set.Credit })]);
                break;
            case ["fetch", .. string[] names]:
                Fetch(terminal, names.Length == 0 ? sets : [.. names.Select(name => sets.Find(set => set.Name == name)
                    ?? throw new InputException($"there is no set '{name}'. Use {string.Join(", ", sets.Select(set => set.Name))}."))]);
                break;
            default:
                throw new InputException("say what to do: 'data examples', 'data list' or 'data fetch [SET...]'.");
        }

        return ExitStatus.Done;
    }

    private void Fetch(Terminal terminal, List<PublicSet> sets)
    {
        string parent = Out.FirstOrDefault(Path.Combine("data", "public"));
        using Fetcher fetcher = new(From);
        foreach (PublicSet set in sets)
        {
            terminal.Print($"{Path.Combine(parent, set.Name)}: "
                + $"{set.Files.Count} files {(fetcher.Fetch(set, parent) ? "fetched" : "were there")}, by {set.Credit}");
            terminal.Flush();
        }
    }
}
