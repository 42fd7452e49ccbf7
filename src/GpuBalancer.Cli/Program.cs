using System.Runtime.InteropServices;
using GpuBalancer.Cli;

const PosixSignal fileTooLarge = (PosixSignal)25;

if (args is ["solve", ..] && !args.Contains("--algorithm"))
    GpuBalancer.Diagnostics.WarmUp.Begin();

// Buffered, because `evaluate` can print a million lines. App flushes it; disposing of it could fail where nothing catches that.
StreamWriter output = new(Console.OpenStandardOutput(), bufferSize: 1 << 16);
bool isInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
Terminal terminal = new(output, Console.Error, isInteractive) { PrintsToScreen = !Console.IsOutputRedirected };
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => signal.Cancel = terminal.HangUp());

// SIGXFSZ: a file over `ulimit -f` should fail its own write, and not end the process.
using PosixSignalRegistration? sizeLimit =
    OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(fileTooLarge, signal => signal.Cancel = true);
int status = App.Run(args, terminal);
ProcessExit.SkipBusyDrivers(status);
return status;

void Stop(PosixSignalContext signal) => signal.Cancel = terminal.RequestStop();
