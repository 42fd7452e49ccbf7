using GpuBalancer.Model;

namespace GpuBalancer.Formats;

/// <summary>
/// The formulas for the setup from each task to the next row of its station, and from the last back to the first. The matrices stand
/// one below the other in a sheet of their own.
/// </summary>
internal sealed class SetupFormulas
{
    private const string Name = "Setup workings";

    /// <summary>Above the number of any row, so that one number sorts by workplace and then by row.</summary>
    private const int Base = 2 * XlsxWriter.MostRows;

    private readonly LivePlan live;
    private readonly Instance line;
    private readonly FormulaTable tasks;
    private readonly List<Func<int, int, double>> matrices = [];

    public SetupFormulas(LivePlan live)
    {
        (this.live, line, tasks) = (live, live.Line, live.ByTask);
        if (line.Product is Product product)
            matrices.Add((from, to) => product.Changeovers.Between(from, to));
        foreach (int[] setups in (line.Setups ?? []).Append(line.ForwardSetups).Append(line.BackwardSetups).OfType<int[]>())
            matrices.Add((from, to) => line.LoadScale.ToUnits(setups[from * line.TaskCount + to]));
    }

    /// <summary>Whether the workbook holds every setup that a move may need.</summary>
    public bool AreComplete => (long)matrices.Count * Count * Count <= LivePlan.MostLookups;

    private int Count => live.Rows.Length;

    /// <summary>Returns the sheet of the matrices, if there is one.</summary>
    public BookSheet? Add()
    {
        if (!live.HasSetups)
            return null;
        if (!AreComplete)
        {
            AddSetups(row => $"IF({live.AtItsPlace("is changed", row)}=0,{Texts.Number(live.Rows[row].Entry!.Setup)},{LivePlan.Unknown})");
            return null;
        }

        AddNextRows();
        AddSetups(row => $"IFERROR({string.Join('+', Terms(row).DefaultIfEmpty("0"))},{LivePlan.Unknown})");
        return new BookSheet(Name, MatrixRows()) { IsHidden = true };
    }

    private void AddSetups(Func<int, string> formula) =>
        live.AddForTasks("setup after", row => BookCell.Of(live.Rows[row].Entry!.Setup, formula(row)));

    private void AddNextRows()
    {
        bool IsLast(int row) => row + 1 == Count || live.Rows[row + 1].Place != live.Rows[row].Place;
        string Before(string place) => $"COUNTIF({tasks["order"].All},\"<\"&{place}*{Base})";
        string Rank(int row) => $"RANK({tasks["order"][row]},{tasks["order"].All},1)";

        live.AddForTasks("order", row => BookCell.Of(
            (live.Rows[row].Place + 1.0) * Base + row + 2, $"{tasks["place"][row]}*{Base}+{tasks["row in plan"][row]}"));
        live.AddForTasks("is last", row => BookCell.Flag(IsLast(row), $"{Rank(row)}={Before($"({tasks["place"][row]}+1)")}"));
        live.AddForTasks("next", row => BookCell.Of(
            1 + (IsLast(row) ? live.RowsAt[live.Rows[row].Place].First() : row + 1),
            $"IFERROR(MATCH(SMALL({tasks["order"].All},IF({tasks["is last"][row]}=1,{Before(tasks["place"][row])},{Rank(row)})+1),"
            + $"{tasks["order"].All},0),{row + 1})"));
    }

    private IEnumerable<string> Terms(int row)
    {
        string all = $"'{Name}'!$A$1:${Sheet.Letters(Math.Max(Count, Blocking.Names.Length) - 1)}"
            + $"${matrices.Count * Count + Blocking.Names.Length}";
        string In(int matrix) => $"INDEX({all},{matrix * Count + row + 1},{tasks["next"][row]})";
        string Known(string number) => $"IF({number}=0,NA(),{number})";

        if (line.Product is not null)
            yield return In(0);
        if (live.Choice("direction") is not null)
        {
            yield return $"INDEX({all},{Count}+{Known(tasks["direction"][row])},{Known(tasks["direction"].At(tasks["next"][row]))})";
        }
        else if (line.Product is Product product)
        {
            yield return Texts.Number(product.Changeovers.Turn(0, 0));
        }

        int robots = line.Setups?.Length ?? 0;
        if (robots > 0)
        {
            yield return robots == 1 ? In(0)
                : $"INDEX({all},({Known(live.AtItsPlace("robot", row))}-1)*{Count}+{row + 1},{tasks["next"][row]})";
        }

        if (line.ForwardSetups is not null)
            yield return $"IF({tasks["is last"][row]}=1,0,{In(robots)})";
        if (line.BackwardSetups is not null)
            yield return $"IF({tasks["is last"][row]}=1,{In(matrices.Count - 1)},0)";
    }

    /// <summary>On a disassembly line, the turns from one direction to another come last.</summary>
    private IEnumerable<BookCell[]> MatrixRows()
    {
        foreach (Func<int, int, double> matrix in matrices)
        {
            foreach (PlanRow from in live.Rows)
            {
                yield return Array.ConvertAll(live.Rows,
                    to => from.Task >= 0 && to.Task >= 0 && matrix(from.Task, to.Task) is > 0 and double setup
                        ? new BookCell(Cell.Of((decimal)setup))
                        : BookCell.Empty);
            }
        }

        IEnumerable<int> directions = Enumerable.Range(0, live.Choice("direction")?.Values.Length ?? 0);
        foreach (int from in directions)
            yield return [.. directions.Select(to => BookCell.Of(line.Product!.Changeovers.Turn(from, to)))];
    }
}
