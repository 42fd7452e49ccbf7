using System.Globalization;

namespace GpuBalancer.Model;

/// <summary>Numbers and users' words, as messages and files show them.</summary>
internal static class Texts
{
    /// <summary>
    /// Always with a decimal point, and never with an exponent. Small values get more decimals, because a squared idle time in a large
    /// unit, such as hours, has all its digits far behind the point.
    /// </summary>
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) < 1e-4 ? "0.###############" : "0.#########", CultureInfo.InvariantCulture);

    public static string Number(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>Quotes the user's text in a message, cut to a readable length.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}...'";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
