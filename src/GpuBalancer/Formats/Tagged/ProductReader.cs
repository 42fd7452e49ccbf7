using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Reads the matrices and the blocking of a disassembly line's tagged file.</summary>
internal static class ProductReader
{
    public static void Read(TaggedFile file, InstanceBuilder builder)
    {
        int parts = builder.Tasks.Count;
        if (file.Optional(Tags.Distances) is Section distances)
            builder.DistanceTable = [.. Matrix(distances, parts, "part").Select(row => Array.ConvertAll(row, value => (double)value))];
        if (file.Optional(Tags.ToolChanges) is Section changes)
            builder.Settings = builder.Settings with { ToolChangeTimes = [.. Matrix(changes, changes.Rows.Count, "tool")] };
        var ways = new Dictionary<string, IReadOnlyList<string>>?[parts];
        Section? lists = file.Optional(Tags.Interference);
        foreach (Row row in lists?.Rows ?? [])
        {
            if (row.Words() is not [string part, string word, ..] words || !Blocking.Names.Contains(word.ToLowerInvariant()))
            {
                throw row.Error(
                    $"the row has no direction. Write a part, one of {string.Join(' ', Blocking.Names)}, and then its blockers.");
            }

            string[] blockers = [.. words.Skip(2).Select(blocker => TaggedReader.NameOf(row.Index(blocker, "part", parts)))];
            if (!(ways[row.Key("part", parts)] ??= []).TryAdd(word.ToLowerInvariant(), blockers))
                throw row.Error($"part {part} has a second row for {word}. Merge the two.");
        }

        foreach (string direction in Blocking.Names)
        {
            if (file.Optional($"{Tags.InterferenceMatrix} {direction}") is not Section matrix)
                continue;
            if (lists is not null)
                throw lists.Error("stands beside interference matrices. Give the blocking in one form.");
            foreach ((int part, decimal[] row) in Matrix(matrix, parts, "part").Index())
            {
                (ways[part] ??= [])[direction] = Array.TrueForAll(row, value => value is 0 or 1)
                    ? [.. Enumerable.Range(0, parts).Where(other => row[other] == 1 && other != part)
                        .Select(other => builder.Tasks[other].Name)]
                    : throw matrix.Rows[part].Error("an interference matrix holds only 0 and 1. Mend the row.");
            }
        }

        for (int part = 0; part < parts; part++)
            builder.Tasks[part] = builder.Tasks[part] with { Blockers = ways[part] };

        // Row by row, since one of 4,000 parts would be large.
        IEnumerable<decimal[]> Matrix(Section section, int size, string key)
        {
            if (section.Rows.Count != size || size == 0)
                throw section.Error($"has {section.Rows.Count} rows, but needs {Math.Max(size, 1)}: one for each {key}.");
            builder.Source.Origins.AddRange(section.Rows.Select((row, index) => row.Gives(Tags.Known[section.Tag]!, index)));
            return section.Rows.Select(row => row.Numbers(size, $"one for each {key}", "value"));
        }
    }
}
