namespace GpuBalancer.Benchmarks;

/// <summary>The words after a benchmark's name: pairs such as <c>seeds=5</c> with the keys that it knows, and any others.</summary>
internal sealed class Options(string[] words, params string[] keys)
{
    public string[] Others { get; } = Array.FindAll(words, word => !keys.Contains(word.Split('=')[0]));

    public string? Text(string key) =>
        words.LastOrDefault(word => word.StartsWith($"{key}=", StringComparison.Ordinal))?[(key.Length + 1)..];

    public double Number(string key, double standard) => Text(key) is string text ? Fronts.Number(text) : standard;
}
