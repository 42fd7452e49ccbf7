using GpuBalancer.Kernels;

namespace GpuBalancer.Search;

/// <summary>Explains the table of times as far as possible by a speed for each option and a typical time for each task.</summary>
internal static class OptionSpeeds
{
    public static (double[] Speeds, double[] TypicalTimes) Estimate(StationOption[] options, int tasks)
    {
        double[] speeds = new double[options.Length], typical = new double[tasks];
        Array.Fill(speeds, 1);
        // Twice, because an option that can do only some tasks skews their first means.
        for (int round = 0; round < 2; round++)
        {
            for (int task = 0; task < tasks; task++)
            {
                (double sum, int able) = (0, 0);
                for (int option = 0; option < options.Length; option++)
                {
                    if (options[option].Drawn && options[option].Times[task] is < LineTables.Impossible and int time)
                        (sum, able) = (sum + speeds[option] * time, able + 1);
                }

                typical[task] = sum / Math.Max(able, 1);
            }

            for (int option = 0; option < options.Length; option++)
            {
                (double usual, double own, bool able) = (1, 1, false);
                for (int task = 0; task < tasks; task++)
                {
                    if (options[option].Times[task] is < LineTables.Impossible and int time)
                        (usual, own, able) = (usual + typical[task], own + time, true);
                }

                speeds[option] = able ? usual / own : 0;
            }
        }

        return (speeds, typical);
    }
}
