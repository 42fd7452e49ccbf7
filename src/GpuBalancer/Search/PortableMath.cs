namespace GpuBalancer.Search;

/// <summary>
/// The framework's exponentials and logarithms come from the system's library, and their last bit differs between platforms. These use
/// only operations that IEEE 754 fixes, so a counted run repeats everywhere. They are right to about 15 digits.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;

    public static double Exp(double power)
    {
        // Beyond these limits the result is 0 or infinite anyway.
        power = Math.Clamp(power, -800, 800);
        double doublings = Math.Round(power / Ln2), rest = power - doublings * Ln2, sum = 1;
        for (int term = 14; term > 0; term--)
            sum = 1 + sum * rest / term;
        return Math.ScaleB(sum, (int)doublings);
    }

    /// <summary>Of a positive number.</summary>
    public static double Log(double value)
    {
        int doublings = Math.ILogB(value * 1.5);
        double near = Math.ScaleB(value, -doublings), ratio = (near - 1) / (near + 1), sum = 0;
        for (int term = 23; term > 0; term -= 2)
            sum = 1.0 / term + sum * ratio * ratio;
        return doublings * Ln2 + 2 * ratio * sum;
    }

    public static double Pow(double value, double power) => Exp(power * Log(value));
}
