using static GpuBalancer.Tests.Formats.UserTable;

namespace GpuBalancer.Tests.Formats;

/// <summary>The features of real lines in tables as people type them.</summary>
public class FeatureColumnTests
{
    private const string OnStations = "|[Line]|setting,value|number of stations,2";

    [Theory]
    [InlineData("time worker 1,time worker 2", ",")]
    [InlineData("Time Worker Anna (s),Time Worker Ben Ali (s)", "Anna,Ben Ali")]
    [InlineData("Operator A,Operator B", "A,B")]
    [InlineData("worker 7 time,worker 12 time", "7,12")]
    public void Headers_that_name_workers_give_each_a_station(string headers, string names)
    {
        Instance line = Load($"task,{headers},predecessors|a,4,-,|b,n/a,3,a|c,2,6,b");

        Assert.Equal(("worker-assignment", 2, "4 -|- 3|2 6"), (line.Problem, line.Settings.Stations, AllTimes(line)));
        Assert.Equal(names, WorkerNames(line));
    }

    [Theory]
    [InlineData("task,operator walk time,operator work time|a,4,5|b,3,6")]
    [InlineData("task,Anna,Ben|a,4,5|b,3,6")]
    public void Columns_that_may_be_parts_models_or_workers_are_not_guessed(string table)
    {
        string[] remedies = Remedies(Refusal(table));

        Assert.Equal(["time=B", "time=B+C", "models=B+C", "workers=B+C"], remedies);
        Assert.Equal((2, 2), (Load(table, remedies[2]).Settings.Models, Load(table, remedies[3]).Workers.Count));
    }

    [Theory]
    [InlineData("task,Operator A,Operator B|1,7,-|2,8,1|3,9,2", "7 -|8 1|9 2")]
    [InlineData("task,Operator A,Operator B,Operator C|a,7,5,-|b,8,4,1", "7 5 -|8 4 1")]
    public void A_workers_times_are_not_lost_for_looking_like_links_or_flags(string table, string times) =>
        Assert.Equal((times, 0), (AllTimes(Load(table)), Load(table).Graph.Arcs.Count()));

    [Fact]
    public void Bare_names_are_workers_once_the_user_says_so()
    {
        const string table = "task,Anna (s),Ben (s),predecessors|a,4,-,|b,5,3,a";
        InstanceOptions named = new() { Problem = "worker-assignment" };

        Assert.Equal("Anna,Ben", WorkerNames(Load(table, named)));
        Assert.Equal(("Ben,Anna", "- 4|3 5"), (WorkerNames(Load(table, "workers=C+B")), AllTimes(Load(table, "workers=C+B"))));
        Assert.Equal("- 4|3 5", AllTimes(Load(table, "time_worker_1=C,time_worker_2=B")));
        Assert.Contains("workers=B+C", Refusal("task,Sam,Anna|a,4,5|b,5,3", named));
    }

    [Fact]
    public void Workers_or_marks_of_models_beside_a_plain_time_leave_the_line_simple()
    {
        Instance skills = Load("task,time,worker 1,worker 2|a,4,80,90|b,5,70,100");
        Instance marks = Load("task,time,model A,model B|a,4,x,|b,5,x,x");

        Assert.Equal(("4|5", "4|5"), (AllTimes(skills), AllTimes(marks)));
        Assert.Contains(skills.Reading, line => line.Contains("--columns workers=C+D"));
    }

    [Theory]
    [InlineData("task,time model 2,time model 1|a,4,-|b,,3", "0 4|3 0")]
    [InlineData("task,time model S,time model L|a,4,5|b,2,3", "4 5|2 3")]
    [InlineData("task,time robot 1,time robot 2|a,4,-|b,Inf,3", "4 -|- 3")]
    [InlineData("task,time model 1 worker 1,time model 1 worker 2,time model 2 worker 1,time model 2 worker 2|a,4,-,,|b,1,2,3,4",
        "4 - 0 0|1 2 3 4")]
    public void A_dash_is_no_time_for_a_model_and_impossible_for_a_robot_or_worker(string table, string times) =>
        Assert.Equal(times, AllTimes(Load(table + OnStations)));

    [Theory]
    [InlineData("", "cell C2: the time is missing. Give one, or write '-'")]
    [InlineData("x", "cell C2: the time 'x' is not a number")]
    public void A_workers_cell_that_could_mean_either_is_refused(string cell, string message) =>
        Assert.Contains(message, Refusal($"task,time worker 1,time worker 2|a,4,{cell}|b,5,3|c,1,1"));

    [Fact]
    public void On_a_two_sided_line_a_dash_for_one_robot_is_not_taken_for_no_time()
    {
        const string header = "task,side,time model 1 robot 1,time model 1 robot 2|", takt = "|[Line]|setting,value|cycle time,9";

        Assert.Equal("0 0|5 6", AllTimes(Load($"{header}a,L,-,-|b,R,5,6{takt}")));
        Assert.Contains("cell D2: the time '-' is not a number", Refusal($"{header}a,L,4,-|b,R,5,6{takt}"));
    }

    [Fact]
    public void Machines_and_deviations_are_read_and_each_column_names_its_option()
    {
        Instance line = Load("task,time (min),Machine type,std dev (s),floor area|a,2,Over lock,30,3|b,1,OVERLOCK,,2|c,1,-,6,1");

        Assert.Equal([("Over lock", 0.5m), ("Over lock", null), (null, 0.1m)], line.Tasks.Select(task => (task.Machine, task.Deviation)));
        Assert.All(["--max-machines", "--service-level", "--limit \"floor area=BOUND\""],
            option => Assert.Contains(line.Reading, remark => remark.Contains(option)));
    }

    [Theory]
    [InlineData("deviation %", "5", "7")]
    [InlineData("deviation from takt", "5", "7")]
    [InlineData("machine", "0.5", "0.7")]
    [InlineData("machine", "0", "1")]
    public void A_column_that_only_looks_like_a_feature_is_not_read(string header, string first, string second) =>
        Assert.All(Load($"task,time,{header}|a,4,{first}|b,5,{second}").Tasks,
            task => Assert.True(task is { Machine: null, Deviation: null }));

    [Fact]
    public void A_faulty_deviation_stops_the_reading_only_if_a_service_level_needs_it()
    {
        const string table = "task,time,sd|a,4,high|b,5,1";

        Assert.Contains(Load(table).Reading, line => line.Contains("are not read: line.csv, line 2, cell C2"));
        Assert.Contains("cell C2: the deviation 'high' is not a number", Refusal(table, new InstanceOptions { ServiceLevel = 0.9m }));
    }

    [Fact]
    public void An_option_without_its_column_offers_the_candidates()
    {
        const string table = "task,time,Gerät,spread|a,4,saw,1.5|b,5,drill,0.5";
        (InstanceOptions machines, InstanceOptions level) = (new() { MaxMachines = 1 }, new() { ServiceLevel = 0.9m });

        Assert.Equal("saw", Load(table, machines with { Columns = Remedies(Refusal(table, machines))[0] }).Tasks[0].Machine);
        Assert.Equal(1.5m, Load(table, level with { Columns = Remedies(Refusal(table, level))[0] }).Tasks[0].Deviation);
        Assert.Contains("name one with numbers: 'time', 'spread'", Refusal(table, Limit("area", 4)));
    }

    [Theory]
    [InlineData("task,Kesto,Area (m2)|a,4,2.5|b,5,", "area", "Area (m2)")]
    [InlineData("task,time,bending time|a,4,2.5|b,5,-", "bending time", "bending time")]
    [InlineData("task,time,part weight|a,4,2.5|b,5,", "Part Weight", "part weight")]
    public void A_limit_makes_its_column_an_attribute(string table, string name, string attribute)
    {
        Instance byOption = Load(table, Limit(name, 3)), bySetting = Load($"{table}|[Line]|setting,value|limit {name},3");

        Assert.All([byOption, bySetting], line => Assert.Equal(("4|5", 2.5m, 0, 3m),
            (AllTimes(line), line.Tasks[0].Attributes[attribute], line.Tasks[1].Attributes.Count,
                line.Settings.AttributeBounds![attribute])));
    }

    [Theory]
    [InlineData("task,time,area (m2),area (ft2)|a,4,1,11|b,5,2,22", "may be in column C ('area (m2)') or in column D")]
    [InlineData("task,time,area|a,4,-1|b,5,2", "line 2: the value of 'area' '-1' is negative")]
    [InlineData("task,time,area|a,4,big|b,5,2", "cell C2: the value of 'area' 'big' is not a number")]
    [InlineData("task,time,area|a,4,|b,5,", "no task has that attribute")]
    public void A_limit_on_a_doubtful_column_is_refused(string table, string message) =>
        Assert.Contains(message, Refusal(table, Limit("area", 3)));

    [Fact]
    public void Setups_are_a_list_or_a_matrix_in_any_unit()
    {
        Instance line = Load("task,time (min)|a,4|b,5|[Forward setups]|from,to,time (s)|a,b,30|[Backward setups]|from,b,a|b,2,|a,,1");

        Assert.Equal((0.5m, 0), (line.ForwardSetupTime("a", "b"), line.ForwardSetupTime("b", "a")));
        Assert.Equal((2, 1, 0), (line.BackwardSetupTime("b", "b"), line.BackwardSetupTime("a", "a"), line.BackwardSetupTime("b", "a")));
        Assert.Contains("cell B6: 'c' is not a task", Refusal("task,time|a,4|b,5|[Forward setups]|from,to,time|a,c,3"));
    }

    private static InstanceOptions Limit(string name, decimal bound) =>
        new() { AttributeBounds = new Dictionary<string, decimal> { [name] = bound } };

    private static string WorkerNames(Instance line) => string.Join(',', line.Workers.Select(worker => worker.Name));
}
