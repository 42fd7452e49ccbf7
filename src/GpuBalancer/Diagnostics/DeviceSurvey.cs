using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Problems;

namespace GpuBalancer.Diagnostics;

/// <summary>A device, "passed", "FAILED" or "missing", and its description or the reason.</summary>
internal sealed record DeviceStatus(string Device, string Outcome, string Details);

/// <summary>Finds every device of the machine, and tests it on a small generated line.</summary>
internal static class DeviceSurvey
{
    public static IEnumerable<DeviceStatus> Run()
    {
        yield return Test(new DeviceOffer(HostDevice.DeviceName, $"{Environment.ProcessorCount} threads", () => new HostDevice(Environment.ProcessorCount)));
        foreach (string kind in new[] { DeviceCatalog.Cuda, DeviceCatalog.OpenCl, DeviceCatalog.IlgpuCpu })
        {
            List<DeviceOffer> offers = DeviceCatalog.Find(kind);
            if (offers.Count == 0)
                yield return new DeviceStatus(kind, "missing", DeviceCatalog.WhyMissing(kind));
            foreach (DeviceOffer offer in offers)
                yield return Test(offer);
        }
    }

    private static DeviceStatus Test(DeviceOffer offer)
    {
        try
        {
            Instance instance = Instance.Parse(ProblemCatalog.Generate("robotic", new GeneratorOptions()));
            Solver.Solve(instance, new SolveOptions { Evaluations = 100 }, _ => new Engine(1, () => [offer], named: true), null, default);
            return new DeviceStatus(offer.Name, "passed", offer.Description);
        }
        catch (DeviceException failure)
        {
            return new DeviceStatus(offer.Name, "FAILED", $"{offer.Description}: {failure.GetBaseException().Message}");
        }
    }
}
