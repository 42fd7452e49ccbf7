using GpuBalancer.Model;
using static GpuBalancer.Tests.Formats.UserTable;

namespace GpuBalancer.Tests.Formats;

/// <summary>The features of real lines in tagged and untagged files, and the options that add them.</summary>
public sealed class TaggedFeatureTests : IDisposable
{
    private const string Head = "<number of tasks>|2|<precedence relations>|1,2|", Plain = Head + "<cycle time>|9|<task times>|1 4|2 5|";
    private const string Areas = "<task attribute names>|1 Area|<task attribute values>|1,1:2|2,1:3|2,2:1|";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("<number of models>|1|<task times>|1 1 4|2 1 5", "simple", "4|5")]
    [InlineData("<number of models>|2|<task times>|2 2 0|1 1 4|1 2 6|2 1 5", "simple", "4 6|5 0")]
    [InlineData("<type of the robots>|2|<task times>|1 4 -|2 inf 5", "robotic", "4 -|- 5")]
    [InlineData("<type of the robots>|2|<number of models>|1|<task times>|1 1 4 Inf|2 1 3 5", "robotic", "4 -|3 5")]
    [InlineData("<problem>|worker-assignment|<task times>|1 4 - 2|2 3 5 1", "worker-assignment", "4 - 2|3 5 1")]
    [InlineData("<problem>|worker-assignment|<type of the robots>|2|<task times>|1 4 -|2 3 5", "worker-assignment", "4 -|3 5")]
    [InlineData("<worker names>|2 Ben Ali|<number of models>|1|<task times>|1 1 4 -|2 1 3 5", "worker-assignment", "4 -|3 5")]
    public void Times_are_read_by_model_and_by_robot_or_worker(string sections, string problem, string times)
    {
        Instance line = Parse($"{Head}<cycle time>|9|{sections}|");

        Assert.Equal((problem, times), (line.Problem, AllTimes(line)));
        Assert.Empty(line.Warnings);
    }

    [Fact]
    public void A_cobot_line_may_have_models_and_either_mark_of_the_impossible()
    {
        Instance line = Parse(Head + "<number of stations>|2|<type of the robots>|1|<cost of the robots>|5|<number of models>|2|"
            + "<task times>|1 1 4 - 3|1 2 5 10000 2|2 1 - 7 Inf|2 2 - 8 -|");

        Assert.Equal(("cobot", "4 5|- -"), (line.Problem, AllTimes(line)));
        Assert.Equal([null, null, 7, 8], line.Tasks.SelectMany(task => task.CobotTimes));
        Assert.Equal([3, 2, null, null], line.Tasks.SelectMany(task => task.TogetherTimes));
    }

    [Fact]
    public void Each_section_reaches_its_task()
    {
        Instance line = Parse(Plain + Areas + "<attribute bounds per station>|1:4.5|<task machines>|2 \"band saw\"|"
            + "<task time deviations>|1 0.5|<setup times forward>|1,2:3|<setup times backward>|2,2:1.5|<linked tasks>|1,2|<line shape>|U|");

        Assert.Equal((0.5m, null, "2"), (line.Tasks[0].Deviation, line.Tasks[0].Machine, line.Tasks[0].SameStationAs.Single()));
        Assert.Equal(("band saw", 3, 1), (line.Tasks[1].Machine, line.Tasks[1].Attributes["Area"], line.Tasks[1].Attributes["2"]));
        Assert.Equal((3, 0, 1.5m), (line.ForwardSetupTime("1", "2"), line.ForwardSetupTime("2", "1"), line.BackwardSetupTime("2", "2")));
        Assert.Equal(("u", 4.5m), (line.Settings.LineShape, line.Settings.AttributeBounds!["Area"]));
    }

    [Theory]
    [InlineData("<task machines>|1 band saw", "line 11: the row has 3 values, but needs 2: a task and its one machine")]
    [InlineData("<task machines>|1 A|1 B", "line 12: task 1 has a second row")]
    [InlineData("<task time deviations>|2 -1", "line 11: the time deviation '-1' is negative")]
    [InlineData("<number of task attributes>|1|<task attribute values>|1,2:4", "line 13: there is no attribute '2'")]
    [InlineData("<task attribute values>|1,1:4|1,1:5", "line 12: task 1 has a second row for attribute '1'")]
    [InlineData("<setup times forward>|1,3:2", "line 11: there is no task '3'")]
    [InlineData("<setup times backward>|1,2:2|1,2:3", "line 12: the setup from '1' to '2' has a second row")]
    [InlineData("<service level>|95", "line 11: the service level is '95'")]
    [InlineData("<task directions>|1 L|2 R|<setup times forward>|1,2:1", "<setup times forward> is not supported on a two-sided line")]
    public void A_fault_in_a_feature_is_reported_at_its_line(string sections, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse($"{Plain}{sections}|")).Message);

    [Fact]
    public void Sections_that_ask_for_nothing_may_stand_in_any_problem()
    {
        Instance line = Parse(Plain + "<task directions>|1 L|2 R|<setup times forward>|<service level>|<line shape>|straight|"
            + "<maximum degree of parallelism>|1|<model mix>|every|");

        Assert.Equal(Features.TwoSided | Features.GivenCycleTime, line.Features);
    }

    [Theory]
    [InlineData("<optimal SALBP-1 value>|5|<rand seed>|7", 0)]
    [InlineData("<rand seed>|7|<line shape>|u", 1)]
    public void Only_remarks_may_follow_the_end_without_a_warning(string rest, int warnings) =>
        Assert.Equal(warnings, Instance.Parse($"{Plain}<end>|{rest}".Replace('|', '\n')).Warnings.Count);

    [Theory]
    [InlineData("Inf", null, "worker-assignment")]
    [InlineData("7", "worker-assignment", "worker-assignment")]
    [InlineData("Inf", "robotic", "robotic")]
    public void An_untagged_matrix_has_a_station_for_each_column_and_only_workers_are_limited(string time, string? named, string problem)
    {
        var line = Instance.Parse($"2\n4 {time} 1\n5 3 1\n1 2\n-1 -1\n", new InstanceOptions { Problem = named });

        Assert.Equal((problem, 3, problem == "robotic"), (line.Problem, line.Settings.Stations, line.Fleet.Limits is null));
        Assert.Empty(line.Warnings);
    }

    [Fact]
    public void A_two_sided_line_takes_a_cycle_time_for_its_stations_and_the_reverse()
    {
        const string sided = Head + "<task times>|1 4|2 5|<task directions>|1 L|2 R|";

        LineSettings atTakt = Parse(sided + "<mated-station number>|2|", new() { CycleTime = 7 }).Settings;
        LineSettings onStations = Parse(sided + "<cycle time>|7|", new() { Stations = 3 }).Settings;

        Assert.Equal((null, 7, 3, null), (atTakt.Stations, atTakt.CycleTime, onStations.Stations, onStations.CycleTime));
    }

    [Fact]
    public void Limits_may_be_repeated_or_listed_and_replace_only_the_bounds_that_they_name()
    {
        string file = Write(Plain + Areas + "1,3:1|<attribute bounds per station>|1:9|3:7|<line shape>|u|");

        Tool.Run("convert", "--limit", "area=5,2=6", file, "--limit=AREA=4", "--line-shape", "straight", "--out", folder["b.alb"]);

        LineSettings settings = Instance.Load(folder["b.alb"]).Settings;
        Assert.Equal(new Dictionary<string, decimal> { ["Area"] = 4, ["2"] = 6, ["3"] = 7 }, settings.AttributeBounds);
        Assert.Equal("straight", settings.LineShape);
    }

    [Theory]
    [InlineData("--limit weight=4", "--limit names 'weight', and no task has that attribute. Use 'Area', '2'.")]
    [InlineData("--limit area=4,5", "Write NAME=BOUND with a decimal point")]
    [InlineData("--max-machines 2", "--max-machines has nothing to act on")]
    [InlineData("--service-level 0.9", "--service-level has nothing to act on")]
    [InlineData("--model-mix average", "--model-mix has nothing to act on")]
    [InlineData("--line-shape v", "Give straight or u")]
    [InlineData("--max-parallel 0", "Give a whole number from 1 to 32")]
    public void An_option_that_cannot_be_honoured_is_refused(string option, string cause)
    {
        Outcome outcome = Tool.Run(["convert", Write(Plain + Areas), .. option.Split(' '), "--out", folder["b.alb"]]);

        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void A_takt_keeps_the_decimals_that_a_shared_load_can_have() => Assert.Equal(1.125m,
        Parse(Plain, new() { Demand = 8, AvailableTime = "9", MaxParallel = 8 }).Settings.CycleTime);

    private static Instance Parse(string sections, InstanceOptions? options = null) =>
        Instance.Parse($"{sections}<end>".Replace('|', '\n'), options);

    private string Write(string sections) => folder.Write("a.alb", $"{sections}<end>".Replace('|', '\n'));
}
