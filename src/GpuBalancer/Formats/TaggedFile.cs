using GpuBalancer.Lines;

namespace GpuBalancer.Formats;

/// <summary>An instance file as its sections. It remembers which ones a reader took, so that none is ignored in silence.</summary>
internal sealed class TaggedFile(string name)
{
    private readonly List<Section> sections = [];
    private readonly HashSet<string> taken = [];
    private readonly List<string> warnings = [];

    public string Name => name;

    /// <summary>A table's tasks go by their names, and a tagged file's by their numbers.</summary>
    public bool IsTable { get; init; }

    /// <summary>How it was read, where that was not plain.</summary>
    public List<string> Reading { get; } = [];

    public static TaggedFile Parse(string name, string text)
    {
        TaggedFile file = new(name);
        List<Row> rows = Row.Split(name, text);
        if (rows.Count == 0)
            throw new InputException($"{name}: the file is empty. An instance starts with <{Tags.TaskCount}>.");
        Section? section = null;
        foreach (Row row in rows)
        {
            if (row.Text[0] != '<')
            {
                (section ?? throw row.Error($"expected a tag such as <{Tags.TaskCount}>, but found {Row.Quote(row.Text)}. "
                    + "Give a tagged file, an .IN2 file, or a table as CSV, TSV or XLSX.")).Rows.Add(row);
                continue;
            }

            string tag = TagOf(row);
            if (tag != Tags.End)
            {
                section = file.Add(tag, row);
                continue;
            }

            if (row != rows[^1])
                file.Warn($"{name}, line {row.Line}: the text after <{Tags.End}> is skipped.");
            return file;
        }

        throw rows[^1].Error(
            $"the file stops without <{Tags.End}>, so it looks cut off. Copy it again, or add <{Tags.End}> if it is whole.");
    }

    public Section Add(string tag, Row header)
    {
        if (Has(tag))
            throw header.Error($"<{tag}> appears a second time. Merge the two sections.");
        sections.Add(new Section(tag, header));
        return sections[^1];
    }

    /// <summary>Gives a tag one value, or with null removes it.</summary>
    public void Replace(string tag, string? value)
    {
        sections.RemoveAll(section => section.Tag == tag);
        if (value is not null && new Row(name, 1, value.AsMemory()) is var row)
            sections.Insert(Math.Min(tag == Tags.Problem ? 0 : 2, sections.Count), new Section(tag, row) { Rows = { row } });
    }

    public IEnumerable<string> Lines() =>
        sections.SelectMany(section => section.Rows.Select(row => row.Text.ToString()).Prepend($"<{section.Tag}>")).Append($"<{Tags.End}>");

    public void Warn(string warning) => warnings.Add(warning);

    public bool Has(string tag) => Peek(tag) is not null;

    public Section? Peek(string tag) => sections.Find(section => section.Tag == tag);

    public Section? Optional(string tag)
    {
        taken.Add(tag);
        return Peek(tag);
    }

    public Section Required(string tag, string remedy = "Add it.") =>
        Optional(tag) ?? throw new InputException($"{name}: <{tag}> is missing. {remedy}");

    /// <summary>The scale that holds every number of these sections exactly.</summary>
    public Scale ScaleOf(params ReadOnlySpan<string> tags)
    {
        int decimals = 0;
        foreach (string tag in tags)
        {
            foreach (Row row in Peek(tag)?.Rows ?? [])
                decimals = Math.Max(decimals, row.Decimals());
        }

        return new Scale(decimals);
    }

    public void RefuseUnsupported()
    {
        foreach (Section section in sections)
        {
            bool isIdle = section.Rows is [] || (section.Rows is [Row only] && Tags.ChangesNothing(section.Tag, only.Text.ToString()));
            if (!isIdle && Tags.Unsupported(section.Tag) is string feature)
            {
                throw section.Error(
                    $"stands for {feature}, which this version does not support. Solving without it would answer another question.");
            }
        }
    }

    /// <summary>Accounts for the sections that the reader of <paramref name="problem"/> left.</summary>
    public InstanceSource Finish(string problem)
    {
        int tasks = Required(Tags.TaskCount).Integer(1, int.MaxValue);
        Restrictions restrictions = RestrictionReader.Read(this, tasks);
        foreach (Section section in sections)
        {
            if (taken.Contains(section.Tag) || Tags.Descriptive.Contains(section.Tag))
                continue;
            if (Tags.Supported.Contains(section.Tag))
            {
                throw section.Error($"is not supported on a {problem} line, and solving without it would answer another question. "
                    + "If the file describes another problem, name that with --problem.");
            }

            if (Tags.Unsupported(section.Tag) is null)
                Warn(section.Error("is not a known tag, and is skipped.").Message);
        }

        return new InstanceSource(name, warnings, Reading, restrictions, GraphReader.Labels(this, tasks), Peek(Tags.TimeUnit)?.Word());
    }

    private static string TagOf(Row row)
    {
        int close = row.Text.IndexOf('>');
        if (close < 0)
        {
            throw row.Error(
                $"the tag {Row.Quote(row.Text)} has no closing '>', so the file looks cut off. Copy it again, or close the tag.");
        }

        if (close != row.Text.Length - 1)
            throw row.Error($"{Row.Quote(row.Text[(close + 1)..])} follows a tag. Put it on a line of its own.");
        return string.Join(' ', row.Slice(1, close - 1).Words()).ToLowerInvariant();
    }
}
