using CommandLine;
using GpuBalancer.Diagnostics;

namespace GpuBalancer.Cli.Commands;

[Verb("devices", HelpText = "List each device, and whether it passed its self-test, or why not.")]
internal sealed class DevicesCommand : ICommand
{
    [Value(0, Hidden = true)]
    public IEnumerable<string> Surplus { get; set; } = [];

    public string[] Examples => ["devices"];

    public int Run(Terminal terminal)
    {
        Arguments.RejectSurplus(Surplus);
        TextTable.Print(terminal, [["device", "self-test", "details"], .. DeviceSurvey.Run().Select(row => new[] { row.Device, row.Outcome, row.Details })]);
        return ExitStatus.Done;
    }
}
