using static GpuBalancer.Tests.Formats.UserTable;

namespace GpuBalancer.Tests.Formats;

/// <summary>What is not supported is refused by name, and no remedy turns the user's problem into another.</summary>
public sealed class RemedyTests : IDisposable
{
    private const string Start = "<number of tasks>|3|<cycle time>|9|<task times>|1 4|2 5|3 6|";
    private const string Arcs = "<precedence relations>|";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Start + Arcs + "1 2 1|1 3 2|2 3 2|<end>", "line 11: the third value, 2, marks an OR arc")]
    [InlineData(Start + Arcs + "1,2,3|<end>", "give each a row of its own")]
    [InlineData(Start + Arcs + "1 2|3 2 1|<end>", "line 11: the row has 3 values")]
    [InlineData(Start + Arcs + "1 2|2 1|<end>", "mistyped or reversed")]
    [InlineData(Start + Arcs + "<negative zoning>|1 2 3|<end>", "Give every pair a row of its own")]
    [InlineData(Start + Arcs + "<budget>|5|<end>", "would answer another question")]
    [InlineData(Start + Arcs + "<line shape>|circle|<end>", "line 11: the line shape is 'circle'. Give straight or u")]
    [InlineData(Start + Arcs + "<attribute bounds per station>|1:2,8|<end>", "A lower bound is not supported")]
    [InlineData(Start + Arcs + "<sequence dependencies>|1 2 3|<end>", "another model of setups")]
    [InlineData(Start + Arcs + "<task directions>|1 L|2 R|3 E|<line shape>|u|<end>", "<line shape> is not supported on a two-sided line")]
    [InlineData(Start + "3 7|" + Arcs + "<end>", "delete a row only if it is a copy")]
    [InlineData("<number of tasks>|1|<task times>|1 4 7|" + Arcs + "<end>", "check its problem and its counts")]
    [InlineData("<number of tasks>|1|<task times>|1 -1|" + Arcs + "<end>", "impossible or unknown")]
    [InlineData("2|4 6|5 3|1 2|-1 -1", "--problem worker-assignment or --problem robotic")]
    public void A_tagged_file_is_never_told_to_drop_its_data(string text, string cause)
    {
        string message = Assert.Throws<InputException>(() => Parse(text)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("remove", message, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Arcs_that_are_all_marked_AND_are_ordinary_arcs()
    {
        Instance instance = Parse(Start + Arcs + "1 2 1|2 3 1|<line shape>|straight|<maximum degree of parallelism>|1|<end>");

        Assert.Equal([(0, 1), (1, 2)], instance.Graph.Arcs.Order());
        Assert.Contains("AND arc", Assert.Single(instance.Reading));
    }

    [Fact]
    public void Numbers_after_the_end_of_an_IN2_file_get_a_warning() =>
        Assert.Contains("line 6: the numbers after -1,-1 are not read", Assert.Single(Parse("2|4|5|1,2|-1,-1|1 2").Warnings));

    [Theory]
    [InlineData("task,time|1,4|2,5|3,7||eka,toka|1,2|2,3", "cell A6: a second table about the same tasks starts here")]
    [InlineData("task,time,predecessors|A,4,|B,5,|C,7,A|C,7,B", "put all its links and times into one row")]
    [InlineData("task,time|A,-|B,5|C,6", "Write 0 only if the task takes no time")]
    public void A_table_of_another_form_is_refused_with_its_true_cause(string table, string cause) =>
        Assert.Contains(cause, Refusal(table));

    [Theory]
    [InlineData("task,time,Ennen 1,Ennen 2|oil,2,,|fit,1,oil,test|test,5,oil,", 0, 3)]
    [InlineData("task,time,Ennen 1,Ennen 2|oil,2,,|fit,1,oil,test|test,5,oil,", 1, 3)]
    public void A_remedy_keeps_every_link(string table, int remedy, int arcs) =>
        Assert.Equal(arcs, Load(table, Remedies(Refusal(table))[remedy]).Graph.Arcs.Count());

    [Fact]
    public void A_title_that_reads_like_a_task_can_be_marked_as_its_message_says()
    {
        Assert.Contains("start its name with #", Refusal("task,time|cut,4|Door,|glue,5"));
        Assert.Equal("cut glue", Tasks(Load("task,time|cut,4|#Door,|glue,5")));
    }

    [Fact]
    public void A_sheet_of_settings_does_not_win_because_the_sheet_of_tasks_has_two_readings()
    {
        string file = Workbook(folder, ("About", "key,value|shifts,2|lines,3"), ("Work", "task,Oak,Ash|A,4,5|B,5,8|C,7,2"));

        Assert.Contains("sheet 'About' or 'Work'", Assert.Throws<InputException>(() => Instance.Load(file)).Message);
    }

    [Fact]
    public void An_unknown_column_of_the_robots_is_named() => Assert.Contains("not read: column 'price' of table Robots",
        Load("task,time robot 1|A,4|[Robots]|robot,price|1,9|[Line]|setting,value|number of stations,1").Reading);

    private static Instance Parse(string text) => Instance.Parse(text.Replace('|', '\n'));
}
