using GpuBalancer.Search;

namespace GpuBalancer.Formats;

/// <summary>Individuals, one a line: <c>task order | options</c>, counted from 1. What follows a second bar is ignored.</summary>
internal static class IndividualFile
{
    public static ushort[] Read(string path, int tasks, IEncoding encoding)
    {
        List<Row> rows = Row.Split(path, TextFile.Read(path));
        if (rows.Count == 0)
            throw new InputException($"{path}: there is no individual. Write one a line, as 'task order | options'.");
        Population population = new(rows.Count, encoding.GeneCount, 0);
        foreach (Row row in rows)
        {
            int bar = row.Text.IndexOf('|');
            if (bar < 0)
                throw row.Error("there is no '|'. Write an individual as 'task order | options'.");
            int length = row.Text[(bar + 1)..].IndexOf('|');
            Span<ushort> genes = population.Append();
            ReadPart(row.Slice(0, bar), genes[..tasks], "task");
            ReadPart(row.Slice(bar + 1, length < 0 ? row.Text.Length - bar - 1 : length), genes[tasks..], "option");
            if (encoding.FindFault(genes) is string fault)
                throw row.Error($"{fault}. List each task once, and then an option for each station.");
        }

        return population.Genes(0, rows.Count).ToArray();
    }

    private static void ReadPart(Row part, Span<ushort> genes, string what)
    {
        List<string> words = part.Words(genes.Length, what == "task" ? "every task, before the '|'" : "an option for each station, after the '|'");
        for (int position = 0; position < genes.Length; position++)
            genes[position] = (ushort)(part.Integer(words[position], what, 1, ushort.MaxValue) - 1);
    }
}
