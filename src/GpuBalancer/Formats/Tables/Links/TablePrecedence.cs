using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>Gives a line its arcs, from wherever its file has them.</summary>
internal sealed class TablePrecedence(TaskColumns table, TableLinks links, LinkSources sources, List<string> remarks)
{
    private readonly TableLayout layout = table.Layout;

    /// <summary>The tables that have been read.</summary>
    public List<LinkTable> Used { get; } = [];

    public void Add()
    {
        AddColumns();
        sources.Given.ForEach(AddTable);
        if (sources.IsInOrder)
            AddOrderOfRows();
        remarks.AddRange(sources.Denied.Select(denied => $"not read: {denied.Description}"));
        if (table.Builder.Arcs.Count > 0 || sources.AreGiven)
            WarnOfOtherSheets();
        else if (sources.Choose(links.Names) is LinkTable found)
            AddTable(found);
        if (layout.Lists(ColumnOptions.Arcs) && Used.Count == 0)
            throw table.Sheet.Error("--columns arcs= is for a list of pairs or a matrix, and there is neither. Remove it.");
        if (table.Builder.Arcs.Count == 0 && table.Rows.Count > 1 && layout.Options.NamesLinkColumns != false
            && !table.Shape.Has(Features.Disassembly))
        {
            WarnOfNoLinks();
        }
    }

    private void Keep(Sheet sheet, List<Arc> arcs)
    {
        foreach (Arc arc in arcs)
        {
            table.Builder.Source.Origins.Add(sheet.PlaceOf(arc.Row).Gives(Field.Predecessor, table.Builder.Arcs.Count));
            table.Builder.Arcs.Add((arc.Before, arc.After));
        }
    }

    private void AddColumns()
    {
        List<Arc> arcs = links.Precedence();
        Keep(table.Sheet, arcs);
        (List<int> predecessors, List<int> successors) = (layout.Columns(Role.Predecessors), layout.Columns(Role.Successors));
        if (!layout.IsWithoutLinks && links.RunBackwards(arcs))
        {
            WarnOfBackwardWork(
                predecessors.Count > 0 ? layout.Option("successors", predecessors) : layout.Option("predecessors", successors));
        }

        table.Use("predecessors", predecessors);
        table.Use("successors", successors);
    }

    private void WarnOfBackwardWork(string remedy) =>
        table.Warn($"as it is read, work runs from the last row to the first. If the links mean the opposite, say so with {remedy}.");

    private void AddTable(LinkTable source)
    {
        List<Arc> arcs = source.Read(links);
        bool? chosen = layout.Options.Chooses(ColumnOptions.Arcs, "forward", "backward");
        bool isForward = chosen ?? source.RunsForward ?? Infer(source, arcs);
        arcs = isForward ? arcs : arcs.ConvertAll(arc => arc.Reversed);
        Keep(source.Sheet, arcs);
        Used.Add(source);
        if (chosen is null && links.RunBackwards(arcs))
            WarnOfBackwardWork(layout.Option(ColumnOptions.Arcs, isForward ? "backward" : "forward"));

        string place = source.Sheet.File != table.Sheet.File ? $" of {source.Sheet.Place}"
            : source.Sheet.Name != table.Sheet.Name ? $" of {source.Sheet.Title}"
            : "";
        string direction = source is ArcMatrix ? $"; each row's task comes {(isForward ? "before" : "after")} those that it marks"
            : !isForward ? "; the second task of each pair comes first"
            : source.IsHeaded ? "" : "; the first task of each pair comes first";
        remarks.Add($"links: {arcs.Count} from {source.Description}{place}{direction}");
        if (source.Unread.ToList() is [_, ..] unread)
            remarks.Add($"not read beside the links: {Texts.List(unread, 12)}");
    }

    /// <summary>People number and list tasks in working order. Pairs that run against it, though, may still be meant so.</summary>
    private bool Infer(LinkTable source, List<Arc> arcs) => links.Way(arcs.ConvertAll(arc => (arc.After, arc.Before))) switch
    {
        > 0 => true,
        < 0 when source.MayRunBackward => false,
        _ => throw source.Sheet.Error($"nothing says which way the links of {source.Description} run, and they do not all follow the "
            + $"order of the tasks. If {source.Directions.Forward}, say {layout.Option(ColumnOptions.Arcs, "forward")}; "
            + $"if {source.Directions.Backward}, {layout.Option(ColumnOptions.Arcs, "backward")}."),
    };

    private void AddOrderOfRows()
    {
        int[] tasks = links.InOrderOfRows();
        Keep(table.Sheet, [.. tasks.Zip(tasks.Skip(1), (before, after) => new Arc(table.Rows[after], before, after))]);
        remarks.Add($"links: each {table.Sheet.RowNoun}'s task follows the one before it");
    }

    private void WarnOfOtherSheets()
    {
        foreach (LinkTable other in sources.OnOtherSheets(links.Names).Where(other => other.IsHeaded || other is ArcMatrix))
            table.Warn($"{other.Sheet.Title} seems to hold links too, and they are not read. To add them, say {sources.Remedy(other)}.");
    }

    private void WarnOfNoLinks()
    {
        List<int> unread = layout.Columns(Role.Unknown).FindAll(column => table.Unread.Contains(column));
        string flags = unread.FindAll(layout.HoldsFlags) is [int first, ..]
            ? $" The 0 and 1 of {layout.Describe(first)} are taken for no and yes."
            : "";
        string offer = layout.Offer("predecessors", unread.FindAll(column => table.Rows.Exists(row => NamesAnother(row, column))));
        table.Warn($"NO PRECEDENCE: the table has no links, so the tasks are balanced as if they could take any order.{flags} If the rows "
            + $"are in working order, say --in-order. If the links are in another file, name it with --precedence FILE.{offer} "
            + $"If any order is right, say {layout.Option("predecessors", "none")}.");
        table.Builder.Source.Caution = table.Builder.Source.Warnings[^1];
    }

    private bool NamesAnother(SheetRow row, int column) =>
        row[column] != row[layout.NameColumn] && links.Names.Readings(row[column]) is [[_, ..], ..];
}
