using System.Text.RegularExpressions;
using static GpuBalancer.Tests.Formats.UserTable;

namespace GpuBalancer.Tests.Formats;

/// <summary>Each refusal names its cause, and what it says to do is done here: by typing its option, or by editing the file.</summary>
public sealed partial class FollowedRemedyTests : IDisposable
{
    private const string Tasks = "task,time|A,4|B,5|C,7|";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("task,time,A,B,C|A,4,,,|B,5,1,,1|C,7,,,", "which way the links of a matrix", "B>A B>C", "A>B C>B")]
    [InlineData(Tasks + "[precedence]|B,A|B,C", "which way the links of a list", "B>A B>C", "A>B C>B")]
    [InlineData(Tasks + "[precedence]|B,A|C,B", "which way the links of a list", "B>A C>B", "A>B B>C")]
    [InlineData("task,time,from,to|1,4,1,2|2,5,2,3|3,7,1,3", "may be a list of links", "1>2 1>3 2>3", "")]
    [InlineData("task,time,A,B,C|A,4,,x,|B,5,,,x|C,7,,,|D,1,,,|E,2,,,", "several tasks have no column", "A>B B>C", "B>A C>B", "")]
    [InlineData("task,time,predecessor,successor|A,4,B,C|B,5,,|C,7,,", "may be a list of links", "B>C", "A>C B>A")]
    [InlineData("Kazi,A,B,C,D|Muda,4,5,7,2|Kabla,,A,B,B", "If each task has a column", "A>B B>C B>D")]
    [InlineData("task,takt share,predecessors|A,4,|B,5,A", "no column holds the tasks' times", "A>B")]
    [InlineData("Job,A,B,C,D|Manual time,4,5,7,2|Machine time,1,2,3,9|Predecessors,,A,B,B", "in row 2 ('Manual time') or in row 3",
        "A>B B>C B>D", "A>B B>C B>D", "A>B B>C B>D", "A>B B>C B>D")]
    [InlineData("Job,fit,oil,test,yht|Time,1,2,3,6|Predecessors,,fit,oil,", "cell E1: 'yht' may be a task or the total",
        "fit>oil oil>test", "fit>oil oil>test")]
    [InlineData("""[{"id": "A", "oak": 4, "ash": 6}, {"id": "B", "oak": 5, "ash": 2, "preds": ["A"]}]""", "in key 'oak' or in key 'ash'",
        "A>B", "A>B", "A>B", "A>B")]
    [InlineData("no,id,time|1,3,4|2,1,5|3,2,7|4,4,9||from,to|1,2|2,4", "the tasks' names may be in column A ('no') or in", "1>2 2>4")]
    public void Each_option_that_a_refusal_offers_gives_its_reading(string table, string cause, params string[] arcs)
    {
        string message = Refusal(table);

        Assert.Contains(cause, message);
        Assert.Equal(arcs, Remedies(message).TakeLast(arcs.Length).Select(remedy => Arcs(Load(table, remedy))));
    }

    [Theory]
    [InlineData(Tasks + "|from,to|A,B|B,X|A,C", "line 8, cell B8: 'X' is not a task of column A", "X", "C")]
    [InlineData(Tasks + "|from,to|A,B|B,C|C,A", "line 9: this arc closes a precedence cycle", "|C,A", "")]
    [InlineData(Tasks + "|from,to,type|A,B,FS|B,C,OR", "cell C8: 'OR' is a kind of link that is not supported", "OR", "FS")]
    [InlineData(Tasks + "[precedence]|A;B|B+C", "'B+C' is not a pair of tasks", "B+C", "B -> C")]
    [InlineData(Tasks + "[precedence]|task,successor|A,B|,C", "cell A8: the task is missing", "|,C", "|B,C")]
    [InlineData(Tasks + "[precedence]|x,y,z|A,B,C", "neither a list of links nor a precedence matrix", "x,y,z|A,B,C", "from,to|A,B|B,C")]
    [InlineData(Tasks + "|A,B|B,C", "If a list of links starts here", "||", "||from,to|")]
    [InlineData(Tasks + "|eka,toka|A,B|B,C", "If it holds links, head it 'from' and 'to'", "eka,toka", "from,to")]
    [InlineData("task,time,A,B,C|A,4,,3,|B,5,,,1|C,7,,,", "cell D2: '3' is no mark of a precedence matrix", "3", "1")]
    [InlineData("task,time,A,B,Q|A,4,,1,|B,5,,,1|C,7,,,", "cell E1: the matrix names 'Q'", "Q", "C")]
    [InlineData("task,time,A,B,C|A,4,,1,|B,5,x,,1|C,7,,x,", "its mirror image", "x", "")]
    [InlineData("task,time,predecessors|A,4,|C,7,A-B|B,5,A|D,1,A to C", "may mean [A; C; B] or [A; C]", "A-B|B,5,A|D,1,A to C", "B|B,5,A")]
    [InlineData("Task,A,B,C|Time,4,x,7|Predecessors,,A,B", "line 2, cell C2: the time 'x' is not a number", "x", "5")]
    [InlineData("Task,A,B,C|Time,4,5,7|Predecessors,C,A,B", "column D: this arc closes", "s,C", "s,")]
    [InlineData("task,time,pred,task,time,pred|A,4,,C,7,B|B,5,A", "second block, from column D", ",C,7,B|B,5,A", "|B,5,A|C,7,B")]
    [InlineData("Task ID Time Predecessors|A 4|B 5 A|C 7 B", "line 1: the header has 4 words", "Task ID", "Task_ID")]
    [InlineData("task time|A 4|B 5 x|C 7||from to|A B|B C", "around a cell that holds a blank", " x", "")]
    [InlineData("""[{"id":"A","time":4},{"id":"B","time":"x","preds":["A"]},{"id":"C","time":7,"preds":"B"}]""",
        "item 2, key 'time': the time 'x' is not a number", "\"x\"", "5")]
    [InlineData("""[{"id":"A","time":4,"time":5},{"id":"B","time":5,"preds":["A"]},{"id":"C","time":7,"preds":"B"}]""",
        "has the key 'time' twice", "4,\"time\":5", "4")]
    public void The_edit_that_a_refusal_asks_for_gives_the_line(string table, string cause, string wrong, string right)
    {
        Assert.Contains(cause, Refusal(table));
        Assert.Matches("^A>B (A>C )?B>C$", Arcs(Load(table.Replace(wrong, right))));
    }

    [Theory]
    [InlineData("Precedence", "arcs|A;B|B;C")]
    [InlineData("Reihenfolge", "eka,toka|A,B|B,C")]
    [InlineData("Sheet2", "from,to|A,B|B,C")]
    [InlineData("Sheet2", "Week 12|task,predecessors|A,|B,A|C,B")]
    [InlineData("Matrix", ",A,B,C|A,,x,|B,,,x|C,,,")]
    public void A_sheet_that_says_it_holds_links_is_read(string name, string links)
    {
        Instance line = Instance.Load(Workbook(folder, (name, links), ("Work", Tasks)));

        Assert.Equal("A>B B>C", Arcs(line));
        Assert.DoesNotContain(line.Reading, remark => remark.StartsWith("not read", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Sheet2", "eka,toka|A,B|B,C")]
    [InlineData("Plant 2, hall 3", ",A,B,C|A,,x,|B,,,x|C,,,")]
    [InlineData("Flow", "from,to,metres|A,B,4|B,C,9")]
    public void A_sheet_that_may_hold_links_is_read_only_when_the_user_says_so(string name, string links)
    {
        string file = Workbook(folder, ("Work", Tasks), (name, links));

        Assert.Equal(["A>B B>C", ""], Follow(file, $"the links may be on sheet '{name}'"));
    }

    [Fact]
    public void Pairs_that_may_count_from_zero_are_not_shifted()
    {
        const string table = "task,time|1,4|2,5|3,7||from,to|";

        Assert.Contains("may count the tasks from 0", Refusal(table + "0,1|1,2"));
        Assert.Equal("1>2 2>3", Arcs(Load(table + "0,1|1,2|2,3")));
    }

    [Fact]
    public void Of_two_sheets_of_links_the_user_chooses() => Assert.Equal(["A>B", "B>C", ""],
        Follow(Workbook(folder, ("Work", Tasks), ("Old", "from,to|A,B"), ("New", "from,to|B,C")), "on sheet 'Old' or on sheet 'New'"));

    [Theory]
    [InlineData("Incompatible")]
    [InlineData("Zoning")]
    public void Pairs_of_another_relation_are_no_links(string name)
    {
        Instance line = Instance.Load(Workbook(folder, ("Work", Tasks), (name, "from,to|A,B|B,C")));

        Assert.Contains($"not read: sheet '{name}'", line.Reading);
        Assert.Contains("NO PRECEDENCE", Assert.Single(line.Warnings));
    }

    [Fact]
    public void A_sheet_of_links_beside_a_column_of_them_is_added_as_its_warning_says()
    {
        string file = Workbook(folder, ("Work", "task,time,predecessors|A,4,|B,5,A|C,7,"), ("Precedence", "from,to|B,C"));

        string remedy = Assert.Single(Remedies(Assert.Single(Instance.Load(file).Warnings)));

        Assert.Equal("A>B B>C", Arcs(Instance.Load(file, new InstanceOptions { Columns = remedy })));
    }

    [Fact]
    public void A_mistake_on_the_likeliest_sheet_also_names_a_sheet_that_can_be_read() => Assert.Equal(["A>B B>C"], Follow(
        Workbook(folder, ("Template", "task,time,predecessors|A,?,"), ("Linja 2", "x1,x2,x3|A,4,|B,5,A|C,7,B")), "on another sheet"));

    [Fact]
    public void Lists_of_candidates_hold_the_last_one_too()
    {
        IEnumerable<int> many = Enumerable.Range(1, 12);
        string columns = $"task,{string.Join(',', many.Select(column => $"time {(char)('a' + column)}x"))}|A,{string.Join(',', many)}|B,"
            + string.Join(',', many.Select(time => time + 1));
        string file = Workbook(folder, [.. many.Select(week => ($"Week {week}", Tasks))]);

        Assert.Contains("column M ('time mx')", Refusal(columns));
        Assert.Contains("'Week 12'", Assert.Throws<InputException>(() => Instance.Load(file)).Message);
    }

    [Fact]
    public void A_file_of_links_alone_is_sent_to_the_option_for_it()
    {
        string links = folder.Write("links.csv", "from,to\n1,2\n2,3"), tasks = folder.Write("tasks.csv", "task,time\n1,4\n2,5\n3,7");

        Assert.Contains("this file with --precedence", Assert.Throws<InputException>(() => Instance.Load(links)).Message);
        Assert.Equal("1>2 2>3", Arcs(Instance.Load(tasks, new InstanceOptions { Precedence = links })));
    }

    [Fact]
    public void A_file_past_the_limit_of_lines_is_refused_before_it_is_parsed() =>
        Assert.Contains("limit of 1048576 lines", Refusal(Tasks + "\"" + new string('|', 1 << 20)));

    /// <summary>The arcs that each option of the refusal gives.</summary>
    private static IEnumerable<string> Follow(string file, string cause)
    {
        string message = Assert.Throws<InputException>(() => Instance.Load(file)).Message;
        Assert.Contains(cause, message);
        return Remedies(message).Select(remedy => new InstanceOptions { Columns = remedy })
            .Concat(SheetOption().Matches(message).Select(match => new InstanceOptions { Sheet = match.Groups[1].Value }))
            .Select(options => Arcs(Instance.Load(file, options)));
    }

    [GeneratedRegex("--sheet \"([^\"]*)\"")]
    private static partial Regex SheetOption();
}
