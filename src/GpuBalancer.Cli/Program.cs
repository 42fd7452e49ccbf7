using System.Runtime.InteropServices;
using GpuBalancer.Cli;

if (args is ["solve", ..] && !args.Contains("--algorithm"))
    GpuBalancer.Diagnostics.WarmUp.Begin();

// Buffered, because `evaluate` can print a million lines.
using StreamWriter output = new(Console.OpenStandardOutput(), bufferSize: 1 << 16);
Terminal terminal =
    new(output, Console.Error, isInteractive: !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
int status = App.Run(args, terminal);
ProcessExit.SkipBusyDrivers(status);
return status;

void Stop(PosixSignalContext signal) => signal.Cancel = terminal.RequestStop();
