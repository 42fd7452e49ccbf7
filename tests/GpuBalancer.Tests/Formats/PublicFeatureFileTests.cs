namespace GpuBalancer.Tests.Formats;

/// <summary>Opens the public sets that have the features of real lines.</summary>
public class PublicFeatureFileTests
{
    [Theory]
    [InlineData("features", "simple")]
    [InlineData("setups", "simple")]
    [InlineData("worker-assignment", "worker-assignment")]
    [InlineData("two-sided-takt", "two-sided")]
    public void Every_file_opens_unchanged_and_without_a_warning(string set, string problem)
    {
        string[] files = Directory.GetFiles(Repository.Shared($"instances/{set}"), "*", SearchOption.AllDirectories);

        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var line = Instance.Load(file);
            Assert.Equal(problem, line.Problem);
            Assert.Empty(line.Warnings);
        });
    }
}
