namespace GpuBalancer.Tests.Support;

/// <summary>Files of the checkout, and of the reference material beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Data(string name) => Path.Combine(Root, "data", name);

    /// <summary>Skips the test where the reference material is absent.</summary>
    public static string Shared(string path)
    {
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Need(Directory.Exists(Path.Combine(folder, "instances")),
            "the reference material in ../shared, which is not part of the repository");
        return Path.Combine(folder, path);
    }

    /// <summary>Skips the test for want of something; in CI that is a failure.</summary>
    public static void Need(bool present, string what)
    {
        if (Environment.GetEnvironmentVariable("GPUBALANCER_NO_SKIP") == "1")
            Assert.True(present, $"This test needs {what}.");
        Assert.SkipUnless(present, $"This test needs {what}.");
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "GpuBalancer.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
