using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Data;

/// <summary>The repository's <c>data</c> folder, which the tool carries with it.</summary>
internal static class Examples
{
    private const string Prefix = "data/";

    /// <summary>Returns how many files it wrote. One that exists may have been edited, and stays.</summary>
    public static int WriteTo(string folder)
    {
        System.Reflection.Assembly tool = typeof(Examples).Assembly;
        List<(string Name, string Path)> missing =
        [
            .. tool.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(name => (name, Path.Combine(folder, name[Prefix.Length..]))).Where(file => !File.Exists(file.Item2)),
        ];
        OutputGroup outputs = new();
        foreach ((string name, string path) in missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using Stream content = tool.GetManifestResourceStream(name)!;
            outputs.Try(() => OutputFile.WriteIfAbsent(path, content.CopyTo));
        }

        outputs.ThrowIfAnyFailed();
        return missing.Count;
    }
}
