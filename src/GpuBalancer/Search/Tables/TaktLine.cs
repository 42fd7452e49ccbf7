using GpuBalancer.Model;

namespace GpuBalancer.Search;

/// <summary>What the robots of a two-sided line can do within its takt.</summary>
internal sealed class TaktLine
{
    private readonly Instance line;

    private TaktLine(Instance line)
    {
        (this.line, Takt, Supply) = (line, line.MaxLoad!.Value, line.Fleet.LimitsOn(line.TaskCount));
        int[] robots = [.. Enumerable.Range(0, Supply.Length).Where(robot => Supply[robot] > 0)];
        Able = [.. Enumerable.Range(0, line.TaskCount).Select(task => Array.FindAll(robots, robot => Longest(task, robot) <= Takt))];
        LeastTimes = new int[line.Models][];
        for (int model = 0; model < line.Models; model++)
        {
            LeastTimes[model] = new int[line.TaskCount];
            for (int task = 0; task < line.TaskCount; task++)
                LeastTimes[model][task] = Able[task].Length == 0 ? 0 : Able[task].Min(robot => line.Times[task][model][robot]);
        }

        Heaviest = LeastTimes.MaxBy(times => times.Sum())!;
    }

    /// <summary>Scaled.</summary>
    public int Takt { get; }

    /// <summary>By robot type, how many sides may have it. No line has more sides at work than tasks.</summary>
    public int[] Supply { get; }

    /// <summary>By task, the robot types that are on offer and do it within the takt in every model.</summary>
    public int[][] Able { get; }

    /// <summary>[model][task], with the fastest of those.</summary>
    public int[][] LeastTimes { get; }

    /// <summary>Those of the model with the most work.</summary>
    public int[] Heaviest { get; }

    /// <summary>The most sides that can have tasks.</summary>
    public int MostSides => (int)Math.Min(Supply.Sum(count => (long)count), line.TaskCount);

    public static bool Is(Instance line) => line.Has(Features.TwoSided) && line.Has(Features.GivenCycleTime);

    public static TaktLine Of(Instance instance) => instance.Derived(line => new TaktLine(line));

    /// <summary>A task's time in its slowest model.</summary>
    public int Longest(int task, int robot)
    {
        int longest = 0;
        foreach (int[] model in line.Times[task])
            longest = Math.Max(longest, model[robot]);
        return longest;
    }

    /// <summary>A task's time in all models together.</summary>
    public long Busy(int task, int robot)
    {
        long busy = 0;
        foreach (int[] model in line.Times[task])
            busy += model[robot];
        return busy;
    }

    /// <summary>What a robot takes in the cycles of all models if it only stands by.</summary>
    public long StandbyEnergy(int robot) => (long)(line.Fleet.Powers?[robot][1] ?? 0) * line.Models * Takt;

    /// <summary>What it takes beyond that in a unit of time at work.</summary>
    public long ActivePower(int robot) => line.Fleet.Powers is int[][] powers ? powers[robot][0] - powers[robot][1] : 0;
}
