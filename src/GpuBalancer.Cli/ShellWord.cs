namespace GpuBalancer.Cli;

/// <summary>A path as it must be typed in a command.</summary>
internal static class ShellWord
{
    public static string Of(string path) =>
        path.All(character => char.IsLetterOrDigit(character) || "._-:/".Contains(character, StringComparison.Ordinal)) ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\""
        : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
