namespace GpuBalancer;

/// <summary>A file, option or setting cannot be used. The message names the place, the cause and the remedy.</summary>
/// <param name="message">Text meant for the user.</param>
public sealed class InputException(string message) : Exception(message);
