using System.Runtime.InteropServices;
using CommandLine;
using GpuBalancer.Devices;
using GpuBalancer.Diagnostics;

namespace GpuBalancer.Cli.Commands;

[Verb("devices", HelpText = "List each device, and whether it passed its self-test, or why not.")]
internal sealed class DevicesCommand : ICommand
{
    [Option("check", HelpText = "Also check every kernel on every device, and measure kernels and whole runs for a bug report.")]
    public bool Check { get; set; }

    [Option("tasks", MetaValue = "N", Default = 297, HelpText = "The size of the lines that --check generates.")]
    public int Tasks { get; set; } = 297;

    [Option("batch", MetaValue = "N", Default = 16384, HelpText = "The large batch of --check.")]
    public int Batch { get; set; } = 16384;

    [Option("time", MetaValue = "DURATION", Default = "5s", HelpText = "The length of each whole run of --check, if there is a card.")]
    public string Time { get; set; } = "5s";

    [Value(0, Hidden = true)]
    public IEnumerable<string> Surplus { get; set; } = [];

    public string[] Examples => ["devices", "devices --check"];

    public int Run(Terminal terminal)
    {
        Arguments.RejectSurplus(Surplus);
        if (Batch < 1)
            throw new InputException($"the batch size is {Batch}. Give 1 or more.");
        TimeSpan time = Arguments.Duration(Time)!.Value;
        List<DeviceStatus> devices = [.. DeviceSurvey.Run()];
        terminal.Print([["device", "self-test", "details"], .. devices.Select(row => new[] { row.Device, row.Outcome, row.Details })]);
        if (!Check)
            return ExitStatus.Done;

        List<CheckResult> results = [];
        foreach (CheckResult result in DeviceCheck.Run(
            [.. devices.Select(device => device.Offer).OfType<DeviceOffer>()], Tasks, Batch))
        {
            terminal.Tell($"checked {result.Work} on {result.Device}");
            results.Add(result);
        }

        terminal.Print();
        terminal.Print($"{Usage.Version}, {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}, "
            + $"{RuntimeInformation.ProcessArchitecture}");
        terminal.Print();
        terminal.Print("| Work | Device | Same as the host | Evaluations/s |");
        terminal.Print("|---|---|---|--:|");
        results.ForEach(row =>
            terminal.Print($"| {row.Work} | {row.Device} | {(row.Failure is null ? "yes" : $"NO: {row.Failure}")} | {row.PerSecond:N0} |"));
        DeviceOffer[] cards = [.. devices.Select(device => device.Offer).OfType<DeviceOffer>().Where(offer =>
            offer.Name is not (HostDevice.DeviceName or DeviceCatalog.IlgpuCpu)
            && results.TrueForAll(row => row.Device != offer.Name || row.Failure is null))];
        bool hasPassed = (cards.Length == 0 || PrintWholeRuns(terminal, cards, time))
            && results.TrueForAll(row => row.Failure is null) && devices.TrueForAll(device => !device.HasFailed);
        return hasPassed ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>False if one has failed.</summary>
    private bool PrintWholeRuns(Terminal terminal, DeviceOffer[] cards, TimeSpan time)
    {
        terminal.Print();
        terminal.Print($"| Whole run of {Time} | Devices | Evaluations | HVR against all runs | Remark |");
        terminal.Print("|---|---|--:|--:|---|");
        bool hasPassed = true;
        foreach (WholeRun run in WholeRuns.Run(cards, Tasks, time))
        {
            terminal.Print($"| {run.Problem} {Tasks} | {run.Devices} | {run.Evaluations:N0} | {run.Quality:F4} | {run.Remark} |");
            hasPassed &= !run.HasFailed;
        }

        return hasPassed;
    }
}
