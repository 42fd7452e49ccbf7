namespace GpuBalancer.Cli.Commands;

/// <summary>A command, whose properties are its options.</summary>
internal interface ICommand
{
    /// <summary>Command lines for the help, without the tool's name.</summary>
    string[] Examples { get; }

    /// <summary>Returns the exit status.</summary>
    int Run(Terminal terminal);
}
