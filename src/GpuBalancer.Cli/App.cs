using CommandLine;
using GpuBalancer.Cli.Commands;

namespace GpuBalancer.Cli;

/// <summary>Parses the command line, runs the command, and turns each kind of failure into one message and an exit status.</summary>
internal static class App
{
    public static readonly Type[] Commands =
    [
        typeof(SolveCommand), typeof(ExactCommand), typeof(ShowCommand), typeof(VerifyCommand), typeof(EvaluateCommand),
        typeof(BenchCommand), typeof(DevicesCommand), typeof(GenerateCommand), typeof(ConvertCommand),
        typeof(DataCommand), typeof(ReportCommand), typeof(IndicatorsCommand), typeof(SweepCommand), typeof(SweepTaskCommand),
        typeof(IraceCommand), typeof(IraceRunCommand),
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        int status = RunCommand(arguments, terminal);
        terminal.Flush();
        if (terminal.OutputFailure is not string cause)
            return status;
        terminal.Fail($"standard output cannot be written ({cause.TrimEnd('.')}). Send it elsewhere.");
        return ExitStatus.BadInput;
    }

    private static int RunCommand(string[] arguments, Terminal terminal)
    {
        // The parser knows --help only straight after the command.
        if (arguments.Skip(2).Contains("--help"))
            arguments = [arguments[0], "--help"];
        try
        {
            using Parser parser = new(settings => settings.ParsingCulture = System.Globalization.CultureInfo.InvariantCulture);
            ParserResult<object> parsed = parser.ParseArguments(Arguments.Gather(arguments), Commands);
            return parsed.Value is ICommand command ? command.Run(terminal) : Usage.Explain(parsed, arguments, terminal);
        }
        catch (Exception error)
        {
            (string message, int status) = error switch
            {
                InputException or DeviceException => (error.Message, ExitStatus.BadInput),
                InfeasibleException => (error.Message, ExitStatus.Failed),
                OutOfMemoryException => ("there is not enough memory. Use a smaller instance, population or batch.", ExitStatus.BadInput),
                IOException or UnauthorizedAccessException => ($"the output cannot be written: {error.Message}", ExitStatus.BadInput),
                _ => ($"{error.Message} This is a fault in GpuBalancer ({error.GetType().Name}): please report it.", ExitStatus.Failed),
            };
            terminal.Fail(message);
            return status;
        }
    }
}
