namespace GpuBalancer.Formats;

/// <summary>Reads the header of a list of links.</summary>
internal static class ArcHeader
{
    /// <summary>For each pair of columns, that of the earlier tasks and that of the later ones. Empty if the words do not say.</summary>
    public static List<(int Earlier, int Later)> Ends(SheetRow header, List<SheetRow> body)
    {
        LinkEnd[] ends = Array.ConvertAll(header.Cells, cell => LinkWords.EndOf(cell.Text));
        List<int> names = [.. Enumerable.Range(0, ends.Length).Where(column => NamesTasks(header[column].Text))];
        List<int> links = [.. Enumerable.Range(0, ends.Length).Where(column => Heading.ReadLoosely(header[column].Text).IsLink)];
        if (ends.Count(LinkEnd.Earlier) == 1 && ends.Count(LinkEnd.Later) == 1)
        {
            (int earlier, int later) = (Array.IndexOf(ends, LinkEnd.Earlier), Array.IndexOf(ends, LinkEnd.Later));

            // Beside a predecessor and a successor, "no." may count the tasks or the pairs. The first task lacks a predecessor.
            bool areAllPairs = links.Count == 2 && body.TrueForAll(row => NamesSome(row[earlier]));
            if (names.Count == 0 || links.Count == 0 || areAllPairs)
                return [(earlier, later)];
        }

        if (names.Count == 0 || links.Count == 0)
            return [];

        int name = names.MaxBy(column => Fitness(body, column, links[0]));
        int width = SheetRow.Width(body);
        return [.. links.SelectMany(link => Enumerable.Range(link, Math.Max(1, width - link))
            .TakeWhile(column => column == link || header[column].IsEmpty)
            .Select(column => ends[link] == LinkEnd.Earlier ? (column, name) : (name, column)))];
    }

    public static bool NamesSome(Cell cell) => !TaskNames.IsWordForNone(cell.Text);

    public static bool NamesTasks(string header) => Heading.ReadLoosely(header).IsName && LinkWords.EndOf(header) == LinkEnd.None;

    /// <summary>Of "no." and "task", the tasks are in one that the links refer to, and rather in one that does not only count.</summary>
    private static (bool IsReferredTo, bool IsNoCounter, int Found) Fitness(List<SheetRow> body, int column, int link)
    {
        List<SheetRow> sample = [.. body.Take(TableLayout.SampleRows)];
        TaskNames names = new(sample.Select(row => row[column].Text));
        bool countsRows = sample.Index().All(row => row.Item[column].Text == $"{row.Index + 1}");
        int found = sample.Count(row => names.Readings(row[link]) is [[_, ..], ..]);
        return (found > 0, !countsRows, found);
    }
}
