using System.Globalization;
using System.Text;
using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>Builds the text of a tagged file.</summary>
internal sealed class TaggedWriter
{
    private readonly StringBuilder text = new();

    public TaggedWriter(string comment, string problem, int tasks)
    {
        text.Append("# ").Append(comment).Append('\n');
        Tag(Tags.Problem).text.Append(problem).Append('\n');
        Tag(Tags.TaskCount).Row(tasks);
    }

    public TaggedWriter Tag(string tag)
    {
        text.Append('<').Append(tag).Append(">\n");
        return this;
    }

    public TaggedWriter Row(params IEnumerable<decimal> values) =>
        Words(values.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    public TaggedWriter Words(IEnumerable<string> words)
    {
        text.AppendJoin(' ', words).Append('\n');
        return this;
    }

    public string Finish() => Tag(Tags.End).text.ToString();

    public string Finish(PrecedenceGraph graph)
    {
        Tag(Tags.Precedence);
        foreach ((int before, int after) in graph.Arcs)
            text.Append(CultureInfo.InvariantCulture, $"{before + 1},{after + 1}\n");
        return Finish();
    }
}
