using GpuBalancer.Formats;

namespace GpuBalancer.Problems.Disassembly;

/// <summary>What happens between two parts, in the file's own units: moving, changing the tool, and turning.</summary>
internal sealed class Changeovers
{
    private const string None = "none", Straight = "straight", Given = "given";

    private readonly double[][]? distances, positions, toolChanges;
    private readonly int[][]? tools;
    private readonly double speed;
    private readonly double[] turns = [0, 0];

    public Changeovers(TaggedFile file, int parts, string? moves)
    {
        distances = file.Optional(Tags.Distances)?.Matrix(parts, "part");
        positions = file.Optional(Tags.Positions)?.SignedTable("part", parts, 3, "a part and its x, y and z");
        Section? speedSection = file.Optional(Tags.Speed), toolSection = file.Optional(Tags.Tools);
        Section? turnSection = file.Optional(Tags.TurnTimes);
        speed = speedSection?.Numbers(1, "the speed")[0] ?? 1;
        if (speed == 0)
            throw speedSection!.Error("is zero. Give a positive value.");
        turns = turnSection?.Numbers(2, "the times of a quarter turn and of a half turn") ?? turns;
        if (toolSection is not null || file.Has(Tags.ToolChanges))
        {
            Section matrix = file.Required(Tags.ToolChanges);
            (toolChanges, tools) =
                (matrix.Matrix(matrix.Rows.Count, "tool"), file.Required(Tags.Tools).Table("part", parts, 1, default, "tool"));
            toolSection!.Rows.ForEach(row => row.Index(row.Words()[1], "tool", toolChanges.Length));
        }

        Moves = moves ?? (distances is not null ? Given : positions is not null ? Straight : None);
        string? missing = Moves switch
        {
            None => null,
            Straight => positions is null ? Tags.Positions : null,
            Given => distances is null ? Tags.Distances : null,
            _ => throw new InputException($"the setting moves is '{Moves}'. Give {None} or {Straight} or {Given}."),
        };
        if (missing is not null)
            throw new InputException($"{file.Name}: moves={Moves} needs <{missing}>. Add it, or choose other moves.");
    }

    /// <summary>The paper's case 1, 2 or 3, by name.</summary>
    public string Moves { get; }

    /// <summary>What keeps a move from being a decimal number: the speed's digits without their factors 2 and 5, so 3 for 120.</summary>
    public double SpeedDivisor
    {
        get
        {
            if (Moves == None)
                return 1;
            decimal digits = (decimal)Math.Min(speed, 1e18);
            while (digits != decimal.Truncate(digits))
                digits *= 10;
            foreach (int factor in (int[])[2, 5])
            {
                while (digits % factor == 0)
                    digits /= factor;
            }

            return (double)digits;
        }
    }

    /// <summary>By part, counted from 1; or null.</summary>
    public IEnumerable<int>? Tools => tools?.Select(tool => tool[0]);

    /// <summary>Moving and changing the tool. One part alone has neither.</summary>
    public double Between(int from, int to)
    {
        if (from == to)
            return 0;
        double distance = Moves switch { Given => distances![from][to], Straight => Distance(positions![from], positions[to]), _ => 0 };
        return distance / speed + (toolChanges?[tools![from][0] - 1][tools[to][0] - 1] ?? 0);
    }

    /// <summary>Opposite directions differ in bit 0 only.</summary>
    public double Turn(int from, int to) => from == to ? 0 : turns[(from ^ to) == 1 ? 1 : 0];

    private static double Distance(double[] a, double[] b) =>
        Math.Sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]));
}
