namespace GpuBalancer;

/// <summary>The instance has no feasible solution, or the search found none. The message says which, and why.</summary>
/// <param name="message">Text meant for the user.</param>
public sealed class InfeasibleException(string message) : Exception(message);
