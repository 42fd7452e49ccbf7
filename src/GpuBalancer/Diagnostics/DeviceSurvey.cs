using GpuBalancer.Devices;
using GpuBalancer.Papers;

namespace GpuBalancer.Diagnostics;

/// <summary>A device, "passed", "FAILED" or "missing", and its description or the reason. A missing or hung one has no offer.</summary>
internal sealed record DeviceStatus(string Device, string Outcome, string Details, DeviceOffer? Offer = null)
{
    public const string Failed = "FAILED";

    public bool HasFailed => Outcome == Failed;
}

/// <summary>Finds every device of the machine, and has it take the self-tests of a small generated line.</summary>
internal static class DeviceSurvey
{
    /// <summary>A device that takes longer to compile and test a kernel, or over one batch, has failed.</summary>
    public static readonly TimeSpan AnswerLimit = TimeSpan.FromSeconds(60);

    public static IEnumerable<DeviceStatus> Run()
    {
        int threads = Environment.ProcessorCount;
        yield return Test(new DeviceOffer(HostDevice.DeviceName, $"{threads} threads, vector path {VectorPaths.Supported.First()}",
            () => new HostDevice(threads)));
        foreach (string kind in new[] { DeviceCatalog.Cuda, DeviceCatalog.OpenCl, DeviceCatalog.IlgpuCpu })
        {
            (List<DeviceOffer> offers, string whyNone) = DeviceCatalog.Ask(() => DeviceCatalog.Find(kind))
                ?? new Findings([], $"its driver was asked, but {DeviceCatalog.NoAnswer(DeviceCatalog.DiscoveryLimit).Message}");
            if (offers.Count == 0)
                yield return new DeviceStatus(kind, "missing", whyNone);
            foreach (DeviceOffer offer in offers)
                yield return Test(offer);
        }
    }

    public static DeviceStatus Test(DeviceOffer offer, TimeSpan? answerLimit = null)
    {
        try
        {
            Instance instance = GeneratorCatalog.Generate("robotic", new GeneratorOptions());
            foreach (string algorithm in new[] { "imabc", "auto" })
            {
                Solver.Solve(instance, new SolveOptions { Algorithm = algorithm, Iterations = 8 },
                    _ => new Engine(1, () => [offer], named: true) { AnswerLimit = answerLimit ?? AnswerLimit }, null, default);
            }

            return new DeviceStatus(offer.Name, "passed", offer.Description, offer);
        }
        catch (DeviceException failure)
        {
            Exception cause = failure.GetBaseException();
            return new DeviceStatus(
                offer.Name, DeviceStatus.Failed, $"{offer.Description}: {cause.Message}", cause is TimeoutException ? null : offer);
        }
    }
}
