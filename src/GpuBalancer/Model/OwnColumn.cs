namespace GpuBalancer.Model;

/// <summary>A column of the user's table of tasks, which a plan carries along unchanged.</summary>
/// <param name="Header">The user's.</param>
/// <param name="Cells">By task. A number is written with a decimal point.</param>
internal sealed record OwnColumn(string Header, (string Text, bool IsNumber)[] Cells);
