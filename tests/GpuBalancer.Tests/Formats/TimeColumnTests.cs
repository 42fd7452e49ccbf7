using GpuBalancer.Formats;
using static GpuBalancer.Tests.Formats.UserTable;

namespace GpuBalancer.Tests.Formats;

public class TimeColumnTests
{
    [Theory]
    [InlineData("machine time", "hand time")]
    [InlineData("kone", "käsi")]
    [InlineData("C", "B")]
    public void Of_two_columns_of_times_the_user_takes_one_or_their_sum(string first, string second)
    {
        string table = $"task,{first},{second}|cut,,3|sew,6,1.5|fold,,4|trim,-,2|hem,5,";

        string message = Refusal(table);

        Assert.Contains($"column B ('{first}') or in column C ('{second}')", message);
        Assert.Equal("3 7.5 4 2 5", Times(Load(table, Remedies(message)[1])));
        Assert.Contains("cell B2: the time is missing", Refusal(table, Remedies(message)[0]));
    }

    [Theory]
    [InlineData("Chair S", "Chair L")]
    [InlineData("Chair (S)", "Chair (L)")]
    [InlineData("CHAIR (S)", "CHAIR (L)")]
    [InlineData("S Chair", "L Chair")]
    [InlineData("T-shirt", "Polo")]
    [InlineData("Desk Min", "Desk Max")]
    [InlineData("Men's", "Kids")]
    public void A_letter_or_a_short_word_in_a_products_name_does_not_choose_its_column(string first, string second) =>
        Assert.Contains($"('{first}') or in column C ('{second}')", Refusal($"task,{first},{second}|A,4,5|B,7,8|C,2,6"));

    [Theory]
    [InlineData("task,Oak,Ash|1,3,4|2,0,3|3,8,9|4,2,5|5,7,7", "Oak", "Ash")]
    [InlineData("task,Chair S,Chair L|1,0,4|2,1,3|3,2,9|4,2,5|5,3,7", "Chair S", "Chair L")]
    public void Times_that_happen_to_be_numbers_of_tasks_are_no_links(string table, string first, string second) =>
        Assert.Contains($"the times may be in column B ('{first}') or in column C ('{second}')", Refusal(table));

    [Theory]
    [InlineData("walk (s)", "s")]
    [InlineData("walk [s/pc]", "s")]
    [InlineData("Zeit in s", "s")]
    [InlineData("time_s", "s")]
    [InlineData("TIME S", "s")]
    [InlineData("Time (H)", "h")]
    [InlineData("Time per piece s", "s")]
    [InlineData("t (min)", "min")]
    [InlineData("Время, с", "s")]
    [InlineData("t", null)]
    [InlineData("Time Chair S", null)]
    [InlineData("time model H", null)]
    [InlineData("Time (min) Chair H", "min")]
    public void A_letter_is_a_unit_only_where_it_is_written_as_one(string header, string? unit)
    {
        Instance instance = Load($"task;{header};area|A;4;5|B;7;8|C;2;6");

        Assert.Equal(("4 7 2", unit), (Times(instance), instance.Settings.TimeUnit));
    }

    [Theory]
    [InlineData("Task(s)")]
    [InlineData("S. No.")]
    public void A_letter_in_the_header_of_the_names_marks_no_times(string header) => Assert.True(Heading.Read(header).IsName);

    [Theory]
    [InlineData("cycle time", "30,,,")]
    [InlineData("machine time", "0,,0,")]
    [InlineData("time of day", "am,pm,,")]
    public void A_column_without_task_times_is_no_rival(string header, string cells) => Assert.Equal("4 4 4 4",
        Times(Load($"task,time,{header}|" + string.Join('|', cells.Split(',').Select((cell, task) => $"T{task},4,{cell}")))));

    [Fact]
    public void Parts_in_different_units_are_added_in_seconds_and_an_empty_sum_is_told()
    {
        Instance instance = Load("task,walk (s),work (min),predecessors|A,20,1,|B,,0.5,A|C,,,B", "time=B+C");

        Assert.Equal(("80 30 0", "s"), (Times(instance), instance.Settings.TimeUnit));
        Assert.Contains("empty in row 4", Assert.Single(instance.Warnings));
        Assert.Contains("cell B2: the time '-2' is negative", Refusal("task,walk,work|A,-2,5|B,1,1", "time=B+C"));
        Assert.Contains("names column C ('b') twice", Refusal("task,a,b|A,2,5|B,1,1", "time=B+C"));
    }

    [Fact]
    public void Each_robots_time_may_have_parts_and_a_stray_time_can_be_left_unread()
    {
        const string table =
            "task,time robot 1,time robot 2,walk,mean time|A,4,9,1,6.5|B,5,8,2,6.5|[Line]|setting,value|number of stations,1";

        Instance whole = Load(table, Assert.Single(Remedies(Refusal(table))));
        Instance added = Load(table, "time_robot_1=B+D");

        Assert.Equal(("robotic", "robotic"), (whole.Problem, added.Problem));
        Assert.Equal(["9", "12"], new[] { whole, added }.Select(line => Samples.Front(Solver.Solve(line, new() { Iterations = 3 }))));
    }

    [Fact]
    public void The_times_of_models_are_not_offered_as_a_sum() =>
        Assert.Equal(["time=B"],
            Remedies(Refusal("task,time model 1,time model 2|A,4,5|B,7,8|[Line]|setting,value|problem,disassembly")));

    [Theory]
    [InlineData("id,Seated,Gloves|1,1,0|2,0,1|3,1,1|4,1,0")]
    [InlineData("id,Seated|1,1|2,0|3,1|4,1|Total,3")]
    public void Columns_of_0_and_1_are_no_times(string table) => Assert.Contains("only 0 and 1 in column B ('Seated')", Refusal(table));

    [Fact]
    public void A_column_of_0_and_1_holds_links_only_if_the_user_says_so()
    {
        const string table = "id,Kesto,Gloves|1,5,0|2,8,1|3,6,1|4,9,0";

        Instance instance = Load(table);

        Assert.Equal(("5 8 6 9", 0), (Times(instance), instance.Graph.Arcs.Count()));
        Assert.Contains("The 0 and 1 of column C ('Gloves')", Assert.Single(instance.Warnings));
        Assert.Equal(2, Load(table, "predecessors=C").Graph.Arcs.Count());
    }

    [Theory]
    [InlineData("id,time,Ennen,Gloves|1,5,0,0|2,8,1,1|3,6,2,1|4,9,3,0", 3)]
    [InlineData("id,time,Ennen 1,Ennen 2|1,5,0,0|2,8,1,0|3,6,2,0|4,9,3,1", 4)]
    [InlineData("id,time,predecessors|1,1,0|2,1,1|3,1,1|4,1,1", 3)]
    [InlineData("1,5,0|2,8,1|3,6,1|4,9,1", 3)]
    public void Links_to_task_1_are_told_from_flags(string table, int arcs) => Assert.Equal(arcs, Load(table).Graph.Arcs.Count());
}
