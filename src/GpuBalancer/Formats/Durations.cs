using System.Globalization;

namespace GpuBalancer.Formats;

/// <summary>Spans of time as people write and read them.</summary>
internal static class Durations
{
    /// <summary>A time such as 500ms, 5s, 2m or 1h; a bare number is seconds. Null if it is none of these, or not positive.</summary>
    public static double? Seconds(string text)
    {
        string number = text[..(text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)];
        double unit = text[number.Length..].Trim() switch
        {
            "" => 1,
            "m" => 60,
            string word => TimeUnits.Named(word) is string known ? (double)TimeUnits.Seconds(known) : double.NaN,
        };
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value * unit is >= 1e-6 and < 1e9 ? value * unit : null;
    }

    public static string Roughly(double seconds) => FormattableString.Invariant(seconds switch
    {
        < 100 => (FormattableString)$"{Math.Ceiling(seconds)} s",
        < 6000 => $"{seconds / 60:F0} min",
        < 200_000 => $"{seconds / 3600:F1} h",
        _ => $"{seconds / 86400:F1} days",
    });
}
