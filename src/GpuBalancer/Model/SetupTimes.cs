namespace GpuBalancer.Model;

/// <summary>Sequence-dependent setups. There can be millions, so unlike other data they are only ever kept scaled.</summary>
/// <param name="Values">[robot][from x tasks + to], with a zero diagonal: one task alone has no setup.</param>
/// <param name="Scale">Their scale.</param>
internal sealed record SetupTimes(int[][] Values, Scale Scale)
{
    /// <param name="robots">How many types.</param>
    /// <param name="tasks">How many.</param>
    /// <param name="row">By robot and task, the setups to each task.</param>
    /// <param name="error">Places a fault at a robot and a task.</param>
    public static SetupTimes Of(int robots, int tasks, Func<int, int, decimal[]> row, Func<int, int, string, InputException> error)
    {
        ScaledGroup group = new();
        int[][] rows = new int[robots * tasks][];
        for (int index = 0; index < rows.Length; index++)
        {
            (int robot, int from) = Math.DivRem(index, tasks);
            decimal[] values = row(robot, from);
            values[from] = 0;
            rows[index] = group.Add(values, "setup time", fault => error(robot, from, fault));
        }

        Scale scale = group.Complete();
        return new SetupTimes([.. rows.Chunk(tasks).Select(matrix => matrix.SelectMany(values => values).ToArray())], scale);
    }

    /// <summary>The values in a scale with at least as many decimals; null if one would overflow there.</summary>
    public int[][]? In(Scale finer)
    {
        int factor = finer.Factor / Scale.Factor;
        return factor == 1 ? Values
            : Values.Max(matrix => matrix.Max()) > Scale.MaxValue / factor ? null
            : Array.ConvertAll(Values, matrix => Array.ConvertAll(matrix, value => value * factor));
    }
}
