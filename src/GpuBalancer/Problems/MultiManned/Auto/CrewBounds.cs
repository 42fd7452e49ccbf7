namespace GpuBalancer.Problems.MultiManned.Auto;

/// <summary>What no multi-manned line can beat.</summary>
internal static class CrewBounds
{
    public static long[] Of(MultiMannedInstance instance)
    {
        (ProductMix mix, Workforce workforce) = (instance.Mix, instance.Workforce);
        int workers = instance.WorkersNeeded(), fastest = workforce.TimeFactors.Min();
        long stations = (workers + workforce.MaxCrew - 1) / workforce.MaxCrew, energy = 0;
        for (int model = 0; model < mix.Models; model++)
        {
            // However many work side by side, a chain of tasks runs in sequence, and a task cannot straddle two stations.
            long[] finishes = new long[instance.TaskCount];
            long cycleTime = Math.Max(mix.CycleTime, 1);
            foreach (int task in instance.Graph.TopologicalOrder)
            {
                long start = instance.Graph.Predecessors[task].Select(predecessor => finishes[predecessor]).DefaultIfEmpty().Max();
                long duration = (long)mix.Times[task][model] * fastest;
                finishes[task] = duration + (start % cycleTime + duration > cycleTime ? start + cycleTime - start % cycleTime : start);
            }

            stations = Math.Max(stations, (finishes.Max() + cycleTime - 1) / cycleTime);
        }

        int[] byThrift = [.. Enumerable.Range(0, workforce.Count).OrderBy(worker => workforce.EnergyFactors[worker])];
        for (int task = 0; task < instance.TaskCount; task++)
        {
            long longest = mix.Times[task].Max();
            energy += (long)mix.Energies[task]
                * workforce.EnergyFactors[Array.Find(byThrift, worker => longest * workforce.TimeFactors[worker] <= mix.CycleTime)];
        }

        return [stations * workforce.StationCost + workforce.HiringCosts.Order().Take((int)Math.Max(workers, stations)).Sum(
            cost => (long)cost), energy];
    }
}
