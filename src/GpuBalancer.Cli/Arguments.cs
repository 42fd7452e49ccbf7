using System.Reflection;
using CommandLine;

namespace GpuBalancer.Cli;

/// <summary>The parts of the command line that CommandLineParser does not read for us.</summary>
internal static class Arguments
{
    /// <summary>
    /// Moves the values of <c>--set</c>, <c>--out</c> and <c>--limit</c> to the end. They may be repeated, and the parser would otherwise
    /// take a file name after them for one more value.
    /// </summary>
    public static List<string> Gather(string[] arguments)
    {
        List<string> rest = [], settings = [], outputs = [], limits = [];
        for (int index = 0; index < arguments.Length; index++)
        {
            string[] parts = arguments[index].Split('=', 2);
            List<string>? values = parts[0] switch { "--set" => settings, "--out" => outputs, "--limit" => limits, _ => null };
            if (parts.Length == 1 && !IsValue(index) && !IsValue(index + 1) && TakesValue(parts[0][2..]))
                throw new InputException($"{parts[0]} has no value. Give one after it.");
            if (values is null)
                rest.Add(arguments[index]);
            else
                values.Add(parts.Length == 2 ? parts[1] : arguments[++index]);
            while ((values == settings || values == limits) && IsPair(index + 1))
                values.Add(arguments[++index]);
        }

        return [.. rest, .. After("--set", settings), .. After("--out", outputs), .. After("--limit", limits)];

        static IEnumerable<string> After(string option, List<string> values) => values.Count > 0 ? values.Prepend(option) : [];
        bool IsPair(int index) => IsValue(index) && arguments[index].Contains('=') && !File.Exists(arguments[index]);
        bool IsValue(int index) => index < arguments.Length && !arguments[index].StartsWith("--", StringComparison.Ordinal);
    }

    public static void RejectSurplus(IEnumerable<string> surplus)
    {
        if (surplus.FirstOrDefault() is string argument)
            throw new InputException($"the argument '{argument}' is one too many. Remove it, or put its option before it.");
    }

    public static Dictionary<string, string> Settings(IEnumerable<string> pairs)
    {
        Dictionary<string, string> settings = [];
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2) is not [{ Length: > 0 } key, string value])
                throw new InputException($"--set has '{pair}'. Write KEY=VALUE, such as population=40.");
            settings[key] = value;
        }

        return settings;
    }

    public static TimeSpan? Duration(string? text) => text is null
        ? null
        : TimeSpan.FromSeconds(Formats.Durations.Seconds(text)
            ?? throw new InputException($"--time is '{text}'. Give a positive time such as 500ms, 5s or 2m."));

    /// <summary>Read here because the parser would take the comma of 7,5 for a thousands separator.</summary>
    public static decimal? Number(string? text, string option) =>
        text is null ? null
        : Formats.Durations.Number(text) ?? throw new InputException($"{option} is '{text}'. Give a number such as 1200 or 3.5.");

    /// <summary>A number in the unit of the tasks' times, or the seconds of a time that has a unit.</summary>
    public static (decimal? Number, decimal? Seconds) CycleTime(string? text) => text is null ? default
        : Formats.Durations.Number(text) is decimal number ? (number, null)
        : (null, (decimal)(Formats.Durations.Seconds(text) ?? throw new InputException(
            $"--cycle-time is '{text}'. Give a number such as 1200 or 3.5 in the unit of the tasks' times, or a time such as 135s.")));

    /// <summary>The parser accepts a last option without its value, and uses the default.</summary>
    private static bool TakesValue(string option) => App.Commands.SelectMany(command => command.GetInterfaces().Append(command))
        .SelectMany(type => type.GetProperties())
        .Any(property => property.PropertyType != typeof(bool) && property.GetCustomAttribute<OptionAttribute>()?.LongName == option);
}
