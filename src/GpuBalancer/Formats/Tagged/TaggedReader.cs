using System.Globalization;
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
        bool isAssignment = problem is null ? file.Optional(Tags.WorkerNames) is not null
            : ProblemType.Named(problem) == ProblemType.WorkerAssignment;
        if (isAssignment)
            AcceptRobotTypesAsWorkers();
        ProblemType type = Description.TypeOf(builder);
        builder.Settings = new LineSettings
        {
            Problem = type.Name,
            Models = file.Optional(Tags.Models)?.Integer(1, Field.MaxModels),
            TimeUnit = file.Optional(Tags.TimeUnit)?.Word(),
            OrderStrength = file.Optional(Tags.OrderStrength)?.Rows.FirstOrDefault()?.Text.ToString(),
        };
        bool hasRobots = (type.Defining & Features.Cobots) != 0 || Array.Exists(Forms.Robots, form => file.Optional(form.Tag) is not null);
        layout = new TimeLayout(type, builder.Settings.Models ?? 0, isAssignment ? 0 : Math.Max(robots, hasRobots ? 1 : 0))
        {
            Workers = !isAssignment ? 0 : robots > 0 ? robots : Math.Max(1, TimesInMostRows()),
        };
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
        (string?[] aliases, string?[] descriptions) =
            (ReadTexts(Tags.TaskNames, "task", tasks), ReadTexts(Tags.TaskDescriptions, "task", tasks));
        for (int task = 0; task < tasks; task++)
            builder.Tasks.Add(new LineTask(NameOf(task)) { Alias = aliases[task], Description = descriptions[task] });
        if (file.Find(Tags.Precedence, isRequired: !layout.Has(Features.Disassembly)) is Section arcs)
            ArcReader.Read(arcs.Rows, builder);
        ReadSettings();
        ReadEquipment();
        ReadTaskNumbers();
        if (file.Find(Tags.Sides, isRequired: layout.Has(Features.TwoSided)) is Section sides)
            ReadSides(sides);
        builder.SetupTable = file.Optional(Tags.Setups) is Section setups ? ReadSetups(setups, Math.Max(layout.Robots, 1)) : null;
        ReadRestrictions();
        new FeatureReader(file, builder).Read();
        if (layout.Has(Features.Disassembly))
            ProductReader.Read(file, builder);
    }

    /// <summary>By the width of most rows, so that one damaged row is reported as such.</summary>
    private int TimesInMostRows() => file.Rows(Tags.TaskTimes).Take(5).CountBy(row => row.Words().Count)
        .OrderByDescending(width => width.Value).FirstOrDefault().Key - (file.Optional(Tags.Models) is null ? 1 : 2);

    private bool HasCobotColumns(int robots) => robots > 0 && TimesInMostRows() == 2 * robots + 1 && !builder.Source.Origins.Exists(
        origin => (origin.Field.Feature & (Features.SideBySide | Features.Disassembly | Features.WorkerAssignment)) != 0);

    /// <summary>The field has no tag for the number of workers, so files borrow that of the robot types.</summary>
    private void AcceptRobotTypesAsWorkers() => builder.Source.Origins.RemoveAll(origin => origin.Field == Field.RobotTypes);

    private string? WhyThisMany(Section section) =>
        layout.Has(Features.MultiManned) ? "one for each model"
        : layout.Workers > 0 ? "one for each worker"
        : section.Tag == Tags.TaskTimes && layout.Owners.Count == 1 && TimesInMostRows() > 1 && layout.Type.Supports(Features.UShape)
            ? $"unless the file has <{Tags.RobotTypes}> or its problem is {ProblemType.WorkerAssignment.Name}"
        : null;

    private string?[] ReadTexts(string tag, string owner, int owners)
    {
        string?[] texts = new string?[owners];
        foreach (Row row in file.Rows(tag))
        {
            (string key, string text) = row.KeyedText(owner);
            texts[row.Index(key, owner, owners)] = text;
        }

        return texts;
    }

    private void ReadSettings()
    {
        foreach (SettingForm form in Forms.Settings)
        {
            if ((Tags.MayBeIdle.Contains(form.Tag) ? file.Filled(form.Tag) : file.Optional(form.Tag))?.Single() is Row row)
            {
                form.Apply(
                    builder, row.Numbers(form.Count ?? row.Words().Count, $"the {form.Tag}", form.Field.Noun), row.Gives(form.Field));
            }
        }

        foreach (ChoiceForm form in Forms.Choices)
        {
            if (file.Filled(form.Tag) is Section section)
                form.Apply(builder, section.Word(), section.Single().Gives(form.Field));
        }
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

        foreach (string? name in ReadTexts(Tags.WorkerNames, "worker", layout.Workers))
            builder.Workers.Add(new Worker { Name = name });
        if (file.Find(Forms.Workers.Tag, isRequired: layout.Has(Features.MultiManned)) is Section workers)
        {
            if (layout.Workers > 0)
                throw workers.Error("gives factors and costs, which assigned workers do not have. Put each worker's times into the tasks.");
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
                : section.Table(key, tasks, owners, form.Field.Noun, WhyThisMany(section)));
        }

        for (int task = 0; task < tasks && layout.HasCobots; task++)
            builder.Tasks[task] = Forms.WithCobotTimes(builder.Tasks[task], layout.Robots);
    }

    private (decimal[], Row)[] ReadByModel(Section section, int robots, Field field)
    {
        string shape = "a task, a model and "
            + (layout.Robots > 0 && !layout.HasCobots ? $"a {field.Noun} for each robot" : Texts.Count(robots, field.Noun));
        var rows = new (decimal[] Values, Row? Place)[tasks * layout.Models];
        foreach (Row row in section.Rows)
        {
            List<string> words = row.Words(2 + robots, shape);
            (int task, int model) = (row.Index(words[0], "task", tasks), row.Index(words[1], "model", layout.Models));

            // The builder knows one row for each task, so it could not point to a fault in this one.
            decimal[] values = [.. words.Skip(2).Select(word => field == Field.Time ? row.Time(word) : row.Amount(word, field.Noun))];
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
        foreach ((ListForm<string> form, string otherTag) in Forms.Zoning.Zip(Tags.OtherZoning))
        {
            foreach (IGrouping<int, Row> pairs in file.Rows(form.Tag).Concat(file.Rows(otherTag)).GroupBy(row => row.Key("task", tasks)))
            {
                builder.Tasks[pairs.Key] = form.Set(builder.Tasks[pairs.Key], [.. pairs.Select(row => row.Words() is [_, string other]
                    ? NameOf(row.Index(other, "task", tasks))
                    : throw row.Error($"the row has {Texts.Count(row.Words().Count, "value")}, but needs 2: two tasks. "
                        + "Give every pair a row of its own."))]);
            }
        }

        foreach (ListForm<int> form in Forms.StationLists)
        {
            foreach (Row row in file.Rows(form.Tag))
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
