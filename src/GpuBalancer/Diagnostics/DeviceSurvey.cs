using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Problems;

namespace GpuBalancer.Diagnostics;

/// <summary>A device, "passed", "FAILED" or "missing", and its description or the reason. A missing device has no offer.</summary>
internal sealed record DeviceStatus(string Device, string Outcome, string Details, DeviceOffer? Offer = null);

/// <summary>Finds every device of the machine, and has it take the self-tests of a small generated line.</summary>
internal static class DeviceSurvey
{
    public static IEnumerable<DeviceStatus> Run()
    {
        int threads = Environment.ProcessorCount;
        yield return Test(new DeviceOffer(HostDevice.DeviceName, $"{threads} threads, vector path {VectorPaths.Supported.First()}",
            () => new HostDevice(threads)));
        foreach (string kind in new[] { DeviceCatalog.Cuda, DeviceCatalog.OpenCl, DeviceCatalog.IlgpuCpu })
        {
            List<DeviceOffer> offers = DeviceCatalog.Find(kind);
            if (offers.Count == 0)
                yield return new DeviceStatus(kind, "missing", DeviceCatalog.WhyMissing(kind));
            foreach (DeviceOffer offer in offers)
                yield return Test(offer);
        }
    }

    public static DeviceStatus Test(DeviceOffer offer)
    {
        try
        {
            Instance instance = Instance.Parse(ProblemCatalog.Generate("robotic", new GeneratorOptions()));
            foreach (string algorithm in new[] { "imabc", "auto" })
            {
                Solver.Solve(instance, new SolveOptions { Algorithm = algorithm, Iterations = 8 },
                    _ => new Engine(1, () => [offer], named: true), null, default);
            }

            return new DeviceStatus(offer.Name, "passed", offer.Description, offer);
        }
        catch (DeviceException failure)
        {
            return new DeviceStatus(offer.Name, "FAILED", $"{offer.Description}: {failure.GetBaseException().Message}", offer);
        }
    }
}
