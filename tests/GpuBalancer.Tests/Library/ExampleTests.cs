namespace GpuBalancer.Tests.Library;

/// <summary>Alone in its collection, because the examples use the working folder and the console.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(ExampleTests))]
public class ExampleTests
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/library.md")]
    public void The_manuals_code_is_that_of_the_examples(string page)
    {
        string source = Unindented(File.ReadAllText(Path.Combine(Repository.Root, "tests", "GpuBalancer.Tests", "Library", "Examples.cs")));
        List<string> blocks = Blocks(page, "csharp");

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Unindented(block), source));
    }

    [Fact]
    public void The_example_of_the_readme_prints_a_front() =>
        Assert.Matches(@"cycle time \d+, cost [\d.]+, 30 stations", Output(Repository.Root, () => Examples.Readme(CancellationToken.None)));

    [Fact]
    public void The_examples_of_the_library_print_what_their_page_says()
    {
        using TemporaryFolder folder = new();
        string here = Path.GetDirectoryName(folder["stool.xlsx"])!;
        Instance stool = null!;

        string[] outputs =
        [
            Output(here, () => stool = Examples.Build()), Output(here, Examples.BuildWithRobots), Output(here, Examples.BuildWithFeatures),
            Output(here, () => Examples.InspectAndSave(stool)), Output(here, Examples.ReadResult),
            Output(here, () => Examples.AddRule(stool)), Output(Repository.Root, Examples.RunOwnAlgorithm),
        ];

        Assert.Equal(Blocks("docs/library.md", "text"), outputs);
    }

    private static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim()));

    private static List<string> Blocks(string page, string language) =>
        [.. File.ReadAllText(Path.Combine(Repository.Root, page)).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0])];

    private static string Output(string workingFolder, Action example)
    {
        (string folder, TextWriter console) = (Environment.CurrentDirectory, Console.Out);
        using StringWriter output = new() { NewLine = "\n" };
        Environment.CurrentDirectory = workingFolder;
        Console.SetOut(output);
        try
        {
            example();
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = folder;
        }

        return output.ToString();
    }
}
