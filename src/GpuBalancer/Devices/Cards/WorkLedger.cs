namespace GpuBalancer.Devices;

/// <summary>Who did how much of a run's work, so that its result can say so.</summary>
internal sealed class WorkLedger
{
    private readonly Dictionary<string, double> work = [];

    /// <summary>Whether the host has had to do a batch that a card was given.</summary>
    public bool WasLate { get; set; }

    /// <summary>The device that did the most.</summary>
    public string Busiest => work.Count == 0 ? HostDevice.DeviceName : work.MaxBy(entry => entry.Value).Key;

    public void Credit(string device, double amount) => work[device] = work.GetValueOrDefault(device) + amount;

    /// <summary>What the user of a named device should know about its part in the run, or null.</summary>
    /// <param name="device">Its name.</param>
    /// <param name="wasNeeded">Whether there was any batch that it could have done.</param>
    public string? Shortfall(string device, bool wasNeeded)
    {
        double share = work.TryGetValue(device, out double done) ? done / work.Values.Sum() : 0;
        string host = share switch
        {
            0 => "all the work",
            < 0.01 => "nearly all the work",
            _ => $"{(int)Math.Ceiling(100 * (1 - share))}% of the work",
        };
        const string remedy = $"use --device {DeviceCatalog.Auto}, or see 'gpubalancer devices --check'";
        if (WasLate)
            return $"the device '{device}' was too slow or stopped answering, so the host did {host}. To avoid the wait, {remedy}.";
        if (Busiest == device)
            return null;
        if (share > 0)
            return $"the host did {host}: the search while the device '{device}' started, and the parts that do not suit it.";
        return wasNeeded
            ? $"the device '{device}' had not answered when the run ended, so the host did {host}. Give it more time, {remedy}."
            : $"the run ended before it needed the device '{device}', so the host did {host}.";
    }
}
