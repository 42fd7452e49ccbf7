using GpuBalancer.Model;

namespace GpuBalancer.Auto;

/// <summary>
/// One attempt to improve the front, which the steps of a round take up in turn. It records the choices made for it, so that credit
/// assignment can tell each parameter what came of them.
/// </summary>
internal sealed class Job(SearchState state, Job? shared = null)
{
    private readonly List<(AdaptiveParameter Parameter, int Index)> choices = [.. shared?.choices ?? []];

    /// <summary>What it starts from and aims at, on a single-manned line.</summary>
    public Target Target { get; set; } = null!;

    /// <summary>What the last step made; null if it made nothing.</summary>
    public Balance? Solution { get; set; }

    /// <summary>What is to be offered to the front once the step is over.</summary>
    public List<Balance> Found { get; } = [];

    /// <summary>Elementary steps so far, of a nanosecond or two each on a host thread.</summary>
    public long Work { get; set; }

    public double Reward { get; set; }

    /// <summary>Draws a value for this job, and for any others that are to share it.</summary>
    public T Draw<T>(Parameter<T> parameter, params ReadOnlySpan<Job> others)
    {
        AdaptiveParameter adaptive = state.Adaptive(parameter);
        int index = adaptive.Draw(state.Random);
        choices.Add((adaptive, index));
        foreach (Job job in others)
            job.choices.Add((adaptive, index));
        return parameter.Values[index];
    }

    public void Propose(Balance? solution)
    {
        if ((Solution = solution) is not null)
            Found.Add(solution!);
    }

    /// <summary><paramref name="usualWork"/> is a job's size at this point of the run: rewards get rarer as jobs grow.</summary>
    public void AssignCredit(double usualWork)
    {
        foreach ((AdaptiveParameter parameter, int index) in choices)
            parameter.Credit(index, Math.Min(Reward, Tuning.MostReward), Work / usualWork);
    }
}
