using GpuBalancer.Experiments.Plans;
using GpuBalancer.Formats;
using GpuBalancer.Pareto.Quality;

namespace GpuBalancer.Experiments.Analysis;

/// <summary>One indicator over the runs that have it.</summary>
internal sealed class Response
{
    private readonly int column;

    public Response(Scores scores, string name)
    {
        (Study, Name, column) = (scores.Study, name, Array.FindIndex(Yardstick.All, indicator => indicator.Name == name));
        Rows = column < 0 ? [] : scores.Rows.FindAll(score => score.Values[column] is not null);
    }

    public Study Study { get; }

    public string Name { get; }

    public List<Score> Rows { get; }

    /// <summary>At the whole budget.</summary>
    public IEnumerable<Score> Last => Rows.Where(score => score.Level == Study.Budget.Levels.Length - 1);

    /// <summary>Times this, less is better.</summary>
    public int Sign => Yardstick.All[column].IsMaximised ? -1 : 1;

    public string Heading => $"{Name} ({(Sign < 0 ? "more" : "less")} is better)";

    public double Of(Score score) => score.Values[column]!.Value;

    public string Budget(int level) => ResultFormats.Number(Study.Budget.Levels[level]);

    /// <summary>By configuration, the best mean at the whole budget first.</summary>
    public List<IGrouping<int, Score>> Ranked() =>
        [.. Last.GroupBy(score => score.Configuration).OrderBy(runs => Sign * Math.Round(runs.Average(Of), 12))];
}
