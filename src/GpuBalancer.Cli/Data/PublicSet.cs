using System.Security.Cryptography;

namespace GpuBalancer.Cli.Data;

/// <summary>A public set of instances. <paramref name="Source"/> is an owner, a repository, a commit and a folder.</summary>
internal sealed record PublicSet(string Name, string Source, string Credit, List<(string Sha256, string Remote, string Local)> Files)
{
    public static List<PublicSet> All()
    {
        using StreamReader list = new(typeof(PublicSet).Assembly.GetManifestResourceStream("public-sets.txt")!);
        List<PublicSet> sets = [];
        while (list.ReadLine()?.Split(' ', 4) is string[] words)
        {
            if (words is ["set", string name, string source, string credit])
                sets.Add(new PublicSet(name, source, credit, []));
            else if (words[0] != "#")
                sets[^1].Files.Add((words[0], words[1], words[^1]));
        }

        return sets;
    }

    /// <summary>Carriage returns do not count, since a checkout or a mirror may change line ends.</summary>
    public static string Checksum(byte[] content) =>
        Convert.ToHexStringLower(SHA256.HashData(Array.FindAll(content, value => value != '\r')));

    public bool IsIn(string folder) =>
        Files.TrueForAll(
            file => Path.Combine(folder, file.Local) is var path && File.Exists(path) && Checksum(File.ReadAllBytes(path)) == file.Sha256);
}
