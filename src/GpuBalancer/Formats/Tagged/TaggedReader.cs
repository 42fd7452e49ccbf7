using System.Globalization;
using System.Text.Json;
using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Reads the sections of a tagged file into a builder, which checks what they say.</summary>
internal sealed class TaggedReader
{
    private readonly TaggedFile file;
    private readonly InstanceBuilder builder;
    private readonly TimeLayout layout;
    private readonly int tasks;

    private TaggedReader(TaggedFile file, InstanceBuilder builder, string? problem)
    {
        (this.file, this.builder) = (file, builder);
        Section? declared = file.Optional(Tags.Problem);
        problem ??= declared is null ? null : ProblemType.Named(declared.Word(), declared.Rows[0].Error).Name;
        int robots = file.Optional(Tags.RobotTypes)?.Integer(1, Fleet.MaxTypes) ?? 0;
        if (problem is null && HasCobotColumns(robots))
            builder.Source.Origins.Add(file.Required(Tags.TaskTimes).Gives(Field.CobotTime));
        builder.Settings = builder.Settings with { Problem = problem };
        ProblemType type = Description.TypeOf(builder);
        builder.Settings = new LineSettings
        {
            Problem = type.Name,
            Models = file.Optional(Tags.Models)?.Integer(1, Field.MaxModels),
            TimeUnit = file.Optional(Tags.TimeUnit)?.Word(),
            OrderStrength = file.Optional(Tags.OrderStrength)?.Rows.FirstOrDefault()?.Text.ToString(),
        };
        bool hasRobots = (type.Defining & Features.Cobots) != 0 || Array.Exists(Forms.Robots, form => file.Optional(form.Tag) is not null);
        layout = new TimeLayout(type, builder.Settings.Models ?? 0, Math.Max(robots, hasRobots ? 1 : 0));
        tasks = file.Required(Tags.TaskCount).Integer(1, PrecedenceGraph.MaxTasks);
    }

    /// <summary>A task's id is its number.</summary>
    public static string NameOf(int task) => (task + 1).ToString(CultureInfo.InvariantCulture);

    public static InstanceBuilder Read(string name, string text, string? problem)
    {
        InstanceBuilder builder = new(name);
        new TaggedReader(TaggedFile.Parse(builder.Source, text), builder, problem).Read();
        return builder;
    }

    private void Read()
    {
        (string?[] aliases, string?[] descriptions) = (ReadTexts(Tags.TaskNames), ReadTexts(Tags.TaskDescriptions));
        for (int task = 0; task < tasks; task++)
            builder.Tasks.Add(new LineTask(NameOf(task)) { Alias = aliases[task], Description = descriptions[task] });
        if (file.Find(Tags.Precedence, isRequired: !layout.Has(Features.Disassembly)) is Section arcs)
            ArcReader.Read(arcs.Rows, builder);
        foreach (SettingForm form in Forms.Settings)
        {
            if (file.Optional(form.Tag)?.Single() is Row row)
            {
                form.Apply(
                    builder, row.Numbers(form.Count ?? row.Words().Count, $"the {form.Tag}", form.Field.Noun), row.Gives(form.Field));
            }
        }

        ReadEquipment();
        ReadTaskNumbers();
        if (file.Find(Tags.Sides, isRequired: layout.Has(Features.TwoSided)) is Section sides)
            ReadSides(sides);
        builder.SetupTable = file.Optional(Tags.Setups) is Section setups ? ReadSetups(setups, Math.Max(layout.Robots, 1)) : null;
        ReadRestrictions();
        if (layout.Has(Features.Disassembly))
            ProductReader.Read(file, builder);
    }

    /// <summary>By the width of most rows, so that one damaged row is reported as such.</summary>
    private bool HasCobotColumns(int robots)
    {
        List<Row> rows = file.Optional(Tags.TaskTimes)?.Rows ?? [];
        return robots > 0
            && !builder.Source.Origins.Exists(origin => (origin.Field.Feature & (Features.SideBySide | Features.Disassembly)) != 0)
            && 2 * rows.Take(5).Count(row => row.Words().Count == 2 * robots + 2) > Math.Min(rows.Count, 5);
    }

    /// <summary>Rows of a task and a text, which may be quoted as in JSON.</summary>
    private string?[] ReadTexts(string tag)
    {
        string?[] texts = new string?[tasks];
        foreach (Row row in file.Optional(tag)?.Rows ?? [])
        {
            if (row.Text.ToString().Split([' ', '\t'], 2, StringSplitOptions.TrimEntries) is not [string task, string text])
                throw row.Error("the row has no text. Write a task, and then its text.");
            try
            {
                using JsonDocument? quoted = text[0] == '"' ? JsonDocument.Parse(text) : null;
                texts[row.Index(task, "task", tasks)] = quoted?.RootElement.GetString() ?? text;
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw row.Error("the quotation marks do not match. Write a quotation mark within the text as \\\".");
            }
        }

        return texts;
    }

    private void ReadEquipment()
    {
        for (int robot = 0; robot < layout.Robots; robot++)
            builder.Robots.Add(new RobotType());
        foreach (NumbersForm<RobotType> form in Forms.Robots)
        {
            if (file.Find(form.Tag, isRequired: layout.HasCobots && form.Field == Field.RobotCost) is not Section section)
                continue;
            if (section.Rows.Count != layout.Robots)
                throw section.Error($"has {section.Rows.Count} rows for {layout.Robots} robot types. Give one for each.");

            // The public robotic files number their rows; the cobot files do not.
            form.Apply(builder, builder.Robots, form.Headers.Length == 1 && section.Rows[0].Words().Count == 1
                ? [.. section.Rows.Select(row => (row.Numbers(1, $"a {form.Field.Noun}", form.Field.Noun), row))]
                : section.Table("robot", layout.Robots, form.Headers.Length, form.Field.Noun));
        }

        if (file.Find(Forms.Workers.Tag, isRequired: layout.Has(Features.MultiManned)) is Section workers)
        {
            workers.Rows.ForEach(_ => builder.Workers.Add(new Worker()));
            Forms.Workers.Apply(builder, builder.Workers,
                workers.Table("worker", workers.Rows.Count, 3, "value", "a time factor, an energy factor and a cost"));
        }
    }

    private void ReadTaskNumbers()
    {
        (string key, int owners) = (layout.Has(Features.Disassembly) ? "part" : "task", layout.Owners.Count);
        foreach ((_, NumbersForm<LineTask> form) in Forms.TaskNumbers)
        {
            if (file.Find(form.Tag, isRequired: form.Field == Field.Time
                || layout.Has(form.Field.Feature & ~Features.Disassembly)) is not Section section)
            {
                continue;
            }

            form.Apply(builder, builder.Tasks, form.Headers.Length > 0 ? section.Table(key, tasks, form.Headers.Length, form.Field.Noun)
                : layout.HasRowPerModel ? ReadByModel(section, owners / layout.Models, form.Field)
                : section.Table(key, tasks, owners, form.Field.Noun, layout.Has(Features.MultiManned) ? "one for each model" : null));
        }

        for (int task = 0; task < tasks && layout.HasCobots; task++)
            builder.Tasks[task] = Forms.WithCobotTimes(builder.Tasks[task], layout.Robots);
    }

    private (decimal[], Row)[] ReadByModel(Section section, int robots, Field field)
    {
        var rows = new (decimal[] Values, Row? Place)[tasks * layout.Models];
        foreach (Row row in section.Rows)
        {
            List<string> words = row.Words(2 + robots, $"a task, a model and a {field.Noun} for each robot");
            (int task, int model) = (row.Index(words[0], "task", tasks), row.Index(words[1], "model", layout.Models));
            decimal[] values = [.. words.Skip(2).Select(word => row.Number(word, field.Noun))];

            // The builder knows one row for each task, so it could not point to this one.
            if (values.Select(value => Scale.FaultOf(value, field.Noun)).FirstOrDefault(fault => fault is not null) is string wrong)
                throw row.Error(wrong);
            rows[task * layout.Models + model] = rows[task * layout.Models + model].Place is null ? (values, row)
                : throw row.SecondRow($"task {task + 1}", $" for model {model + 1}");
        }

        return Array.FindIndex(rows, row => row.Place is null) is >= 0 and int missing
            ? throw section.Error($"has no row for task {missing / layout.Models + 1} and model {missing % layout.Models + 1}. "
                + "Give one, with 0 if the model lacks the task.")
            : [.. rows.Chunk(layout.Models).Select(own => (own.SelectMany(row => row.Values).ToArray(), own[0].Place!))];
    }

    private void ReadSides(Section section)
    {
        foreach ((int task, Row row) in section.Keyed("task", tasks).Index())
        {
            string word = row.Words(2, "a task and L, R or E")[1];
            builder.Tasks[task] = builder.Tasks[task] with
            {
                Side = word.ToUpperInvariant() switch
                {
                    "L" => Side.Left,
                    "R" => Side.Right,
                    "E" => Side.Either,
                    _ => throw row.Error($"the side {Texts.Quote(word)} is unknown. Write L, R, or E for either; "
                        + "a task on both sides at once is not supported."),
                },
            };
        }
    }

    private SetupTimes ReadSetups(Section section, int robots)
    {
        if (section.Rows.Count != tasks * robots)
        {
            throw section.Error(
                $"has {section.Rows.Count} rows, but needs {tasks * robots}: one for each of {tasks} tasks and {robots} robots.");
        }

        (int[][] setups, int[] rowsRead, Scale scale) = (new int[robots][], new int[robots], new(section.Rows.Max(row => row.Decimals())));
        foreach (Row row in section.Rows)
        {
            int robot = row.Key("robot", robots), from = rowsRead[robot]++;
            if (from == tasks)
                throw row.Error($"robot {robot + 1} has more than {tasks} rows of setups. Give one for each task.");
            row.ReadAmounts((setups[robot] ??= new int[tasks * tasks]).AsSpan(from * tasks, tasks), scale,
                $"robot {robot + 1}", "setup time");
            setups[robot][from * tasks + from] = 0;
        }

        return new SetupTimes(setups, scale);
    }

    private void ReadRestrictions()
    {
        foreach (ListForm<string> form in Forms.Zoning)
        {
            foreach (IGrouping<int, Row> pairs in (file.Optional(form.Tag)?.Rows ?? []).GroupBy(row => row.Key("task", tasks)))
            {
                builder.Tasks[pairs.Key] = form.Set(builder.Tasks[pairs.Key], [.. pairs.Select(row => row.Words() is [_, string other]
                    ? NameOf(row.Index(other, "task", tasks))
                    : throw row.Error($"the row has {Texts.Count(row.Words().Count, "value")}, but needs 2: two tasks. "
                        + "Give every pair a row of its own."))]);
            }
        }

        foreach (ListForm<int> form in Forms.StationLists)
        {
            foreach (Row row in file.Optional(form.Tag)?.Rows ?? [])
            {
                int task = row.Key("task", tasks);
                builder.Tasks[task] = form.Get(builder.Tasks[task]).Count > 0
                    ? throw row.Error($"task {task + 1} has a second row. Write one row with all its stations.")
                    : row.Words() is not [_, _, ..] words ? throw row.Error("the row has no station. Write a task, and then its stations.")
                    : form.Set(builder.Tasks[task],
                        [.. words.Skip(1).Select(word => row.Integer(word, "station", 1, PrecedenceGraph.MaxTasks))]);
            }
        }
    }
}
