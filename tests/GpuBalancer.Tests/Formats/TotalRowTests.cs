using System.IO.Compression;
using System.Text.RegularExpressions;
using GpuBalancer.Formats;
using static GpuBalancer.Tests.Formats.UserTable;

namespace GpuBalancer.Tests.Formats;

/// <summary>"Jumla", "Osa" and "Yhteensä" stand for words that the reader does not know.</summary>
public sealed class TotalRowTests : IDisposable
{
    private const string Header = "code,operation,time,predecessors|";
    private const string Frame = "T1,cut,11,|T2,drill,7,T1|", Door = "T3,glue,13,T2|T4,sand,6,T3|T5,pack,4,T4|";
    private const string Line = Header + Frame + Door;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Line + "ZZ,Total,41,", "7")]
    [InlineData(Line + "T6,Total,45,", "7")]
    [InlineData(Line + "ZZ,Jumla,41,", "7")]
    [InlineData(Line + "T6,Jumla,41,", "7")]
    [InlineData(Line + ",Jumla,41,", "7")]
    [InlineData(Line + ",,41,Total", "7")]
    [InlineData(Line + "ZZ,Jumla,42,", "7")]
    [InlineData(Line + ",,0,|,,-,|,,41,", "7, 8, 9")]
    [InlineData(Line + "Takt time (s),,15,", "7")]
    [InlineData(Header + "T0,Jumla,41,|" + Frame + Door, "2")]
    [InlineData(Header + "T0,Jumla,41,|" + Frame + Door + "T9,Jumla,41,", "2, 8")]
    [InlineData(Header + Frame + ",,0,|" + Door, "4")]
    [InlineData(Header + Frame + "T8,Osa,18,|" + Door + "T9,Osa,23,", "4, 8")]
    [InlineData(Header + Frame + "T7,Osa,18,|" + Door + "T8,Osa,23,|T9,Jumla,41,", "4, 8, 9")]
    [InlineData(Header + "T0,Jumla,41,|T8,Osa,18,|" + Frame + "T9,Osa,23,|" + Door, "2, 3, 6")]
    [InlineData(Header + Frame + "T7,Frame total,18,|" + Door + "T9,Jumla,41,", "4, 8")]
    [InlineData(Header + Frame + ",,18,|" + Door + ",,23,|,,82,", "4, 8, 9")]
    [InlineData(Header + Frame + "Total,,18,|" + Door + "Total,,23,", "4, 8")]
    public void A_total_is_skipped_and_told(string table, string skipped)
    {
        Instance instance = Load(table);

        Assert.Equal(("T1 T2 T3 T4 T5", "11 7 13 6 4"), (Tasks(instance), Times(instance)));
        Assert.Contains($"skipped as titles, totals or notes: row {skipped}", instance.Reading);
    }

    [Theory]
    [InlineData("task,time|cut,11|drill,7|glue,13|sand,6|yhteensä,37", 4)]
    [InlineData("task,time|A,0.33|B,0.33|C,0.33|D,0.67|E,0.67|Jumla,2.34", 5)]
    [InlineData("task,time|A,0:45|B,1:10|C,0:20|Jumla,2:15", 3)]
    [InlineData("task,time (mm.ss)|A,0.45|B,1.10|C,0.20|Jumla,2.15", 3)]
    [InlineData("task,time (s)|A,45|B,55|C,20|Jumla,2 min", 3)]
    [InlineData("task,time,unit|A,45,s|B,1,min|C,20,s|Jumla,125,s", 3)]
    [InlineData("task,time model 1,time model 2,side|A,4,5,L|B,3,9,R|C,8,,L|Jumla,15,14,|[Line]|setting,value|mated-station number,2", 3)]
    [InlineData("task,time robot 1,time robot 2|A,4,5|B,3,9|C,8,2|Jumla,15,16|[Line]|setting,value|number of stations,2", 3)]
    [InlineData("task,time|a,4|b,3|c,7|d,2|e,8|f,10|g,17", 4)]
    public void A_sum_is_seen_through_rounding_units_and_several_columns(string table, int tasks) =>
        Assert.Equal(tasks, Load(table).TaskCount);

    [Fact]
    public void A_total_of_added_columns_is_skipped() =>
        Assert.Equal("5 4 8", Times(Load("task,walk,work|A,2,3|B,,4|C,8,|Jumla,10,7", "time=B+C")));

    [Theory]
    [InlineData(Line + "ZZ,Jumla,41,|Tahti,,15,|Teho,,83%,", "row 8, 9")]
    [InlineData(Line + "Total,,41,|Shift 1 output,,480,|Average,,8.2,", "row 8")]
    [InlineData(Line + "Total,,99,|Tahti,,15,", "row 8")]
    public void Figures_below_the_total_are_no_tasks(string table, string rows)
    {
        Instance instance = Load(table);

        Assert.Equal("T1 T2 T3 T4 T5", Tasks(instance));
        Assert.Contains($"not taken for tasks: {rows}.", Assert.Single(instance.Warnings.Except([instance.Caution!])));
    }

    [Theory]
    [InlineData("task,time,predecessors|A,1,|B,2,A|C,3,B", "A B C")]
    [InlineData("task,time,predecessors|A,10,|B,1,A|C,2,A|D,3,A|E,4,A", "A B C D E")]
    [InlineData("task,time,predecessors|A,1,|B,2,A|C,3,B|Total check,6,C", "A B C Total check")]
    [InlineData("task,time,predecessors,not with|A,1,,E|B,2,A,|C,3,B,|D,4,C,|E,10,,", "A B C D E")]
    [InlineData("task,time,predecessors|A,2,|B,3,|C,5,|D,9,A|E,4,D", "A B C D E")]
    [InlineData("task,time,predecessors|A,5,|B,5,|C,7,|D,7,", "A B C D")]
    [InlineData("task,time,predecessors|A,5,|B,4,|Subtotal,9,|C,7,|D,3,", "A B C D")]
    [InlineData("task,time,predecessors|cut,5,|Total inspection,3,|glue,7,|A,0,", "cut Total inspection glue A")]
    [InlineData("task,predecessors,time,,|A,,5,,|B,,4,Total,16|C,,7,,", "A B C")]
    public void A_task_whose_time_is_a_sum_by_chance_is_kept(string table, string tasks)
    {
        Instance instance = Load(table);

        Assert.Equal(tasks, Tasks(instance));
        Assert.Empty(instance.Warnings.Except([instance.Caution!]));
    }

    [Theory]
    [InlineData("task,time,predecessors|A,1,|B,2,|C,3,", 3)]
    [InlineData(Line + "T6,cure,41,T5", 6)]
    [InlineData(Line + "T6,cure,47,", 6)]
    public void A_task_that_may_be_a_total_is_kept_with_a_warning(string table, int tasks)
    {
        Instance instance = Load(table);

        Assert.Equal(tasks, instance.TaskCount);
        string warning = Assert.Single(instance.Warnings, warning => warning != instance.Caution);
        Assert.Equal(tasks - 1, Load(table, Assert.Single(Remedies(warning))).TaskCount);
    }

    [Theory]
    [InlineData("task,time,predecessors|1,1,|2,2,1|3,3,2|4,6,", 4, 3)]
    [InlineData("task,time|press,40|cut,10|glue,10|sand,12|pack,8", 5, 4)]
    [InlineData("task,time|a,4|b,3|c,7|d,2|e,8|f,10", 6, 4)]
    [InlineData("task,time|cut,11|drill,7|glue,13|sand,6|yhteensä,37|tahti,15", 6, 4)]
    [InlineData(Line + "ZZ,Total,41,T5", 6, 5)]
    [InlineData(Line + "ZZ,Jumla,47,", 6, 5)]
    [InlineData(Line + "ZZ,Jumla,47,|Tahti,,15,", 7, 5)]
    [InlineData(Header + "ZZ,Jumla,47,|" + Frame + Door, 6, 5)]
    [InlineData(Line + "T6,Jumla,41,|T7,Tahti,15,", 7, 5)]
    [InlineData(Line + "Total,,41,|T6,label,3,", 6, 5)]
    public void Where_both_readings_remain_each_has_a_remedy_that_works(string table, int asTasks, int asTotals)
    {
        string message = Refusal(table);

        Assert.Contains("may be a task or the total", message);
        Assert.Equal([asTasks, asTotals], Remedies(message).Select(remedy => Load(table, remedy).TaskCount));
    }

    [Fact]
    public void The_reading_tells_how_to_keep_a_row_that_was_taken_for_a_total()
    {
        const string table = Line + "T6,cure,41,";

        string remark = Assert.Single(Load(table, "time=C").Reading, line => line.Contains("taken for a total"));

        Assert.StartsWith("row 7 ('T6') is taken for a total: its time is the sum of 5 rows above it.", remark);
        Assert.Equal(["time=C,totals=none"], Remedies(remark));
        Assert.Equal(6, Load(table, Remedies(remark)[0]).TaskCount);
        Assert.Contains("'70', which is no row", Refusal(table, "totals=70"));
    }

    [Fact]
    public void A_time_that_keeps_the_total_from_adding_up_is_reported_first() =>
        Assert.Contains("cell C3: the time 'tbd' is not a number", Refusal(Line.Replace("drill,7", "drill,tbd") + "ZZ,Jumla,41,"));

    [Fact]
    public void A_nameless_row_that_is_no_sum_is_refused_until_it_is_named()
    {
        Assert.Contains("cell A7: the task has no name", Refusal(Line + ",,30,"));
        Assert.Equal([6, 5], new[] { Load(Line + "T6,,30,").TaskCount, Load(Line + "Total,,30,").TaskCount });
    }

    [Theory]
    [InlineData("SUM(C2:C4)", 5)]
    [InlineData("ROUND(SUBTOTAL(9,$C$2:$C$4)*1.1,0)", 5)]
    [InlineData("SUM(F7:H7)", 6)]
    [InlineData("SUM(F2:F4)", 6)]
    public void A_formula_that_adds_up_its_own_column_is_a_total_whatever_its_range(string formula, int tasks)
    {
        IEnumerable<Cell[]> rows = Line.Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(row => Array.ConvertAll(row.Split(','), Cell.Of)).Append([new("T6"), new("Jumla"), Cell.Of(31m)]);
        using (FileStream stream = File.Create(folder["a.xlsx"]))
            XlsxWriter.Write(stream, [("Tasks", rows)]);
        using (ZipArchive book = ZipFile.Open(folder["a.xlsx"], ZipArchiveMode.Update))
        {
            using Stream part = book.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            string xml = new StreamReader(part).ReadToEnd();
            part.SetLength(0);
            part.Write(System.Text.Encoding.UTF8.GetBytes(
                Regex.Replace(xml, "<c[^>]*><v>31</v>", _ => $"<c r=\"C7\"><f>{formula}</f><v>31</v>")));
        }

        Assert.Equal(tasks, Instance.Load(folder["a.xlsx"]).TaskCount);
    }

    [Theory]
    [InlineData("1 a|2 b|3 c|4 d|5 e")]
    [InlineData("1 cut|2 drill|3 glue|4 sand|5 cure")]
    [InlineData("1 cut|2 Total|3 glue|4 Takt time|5 cure")]
    public void Converting_keeps_tasks_that_look_like_totals(string names)
    {
        string source = folder.Write("a.alb", ("<number of tasks>|5|<task times>|1 1|2 2|3 3|4 4|5 10|<precedence relations>|1,3|"
            + $"<task names>|{names}|<end>").Replace('|', '\n'));

        Assert.Equal(0, Tool.Run("convert", source, "--out", folder["b.csv"]).Status);
        Assert.Equal("1 2 3 4 10", Times(Instance.Load(folder["b.csv"])));
    }

    [Fact]
    public void Random_lines_lose_no_task_in_silence_and_keep_no_total()
    {
        Random random = new(1);
        int unchanged = 0;
        for (int round = 0; round < 500; round++)
        {
            int[] times = [.. Enumerable.Range(0, random.Next(4, 14)).Select(_ => random.Next(1, 13))];
            string table = "task,time,predecessors|" + string.Concat(times.Select((time, task) =>
                $"{task + 1},{time},{(task > 0 && round % 2 == 0 && random.Next(3) > 0 ? random.Next(task) + 1 : "")}|"));

            if (ReadOrAsk(table) is not Instance plain)
                continue;
            Assert.True(plain.TaskCount == times.Length || plain.Reading.Any(line => line.Contains("taken for a total")), table);
            if (plain.TaskCount < times.Length)
                continue;
            unchanged++;
            Assert.True(ReadOrAsk($"{table}Jumla,{times.Sum()},")?.TaskCount == times.Length, table);
        }

        Assert.InRange(unchanged, 485, 500);

        static Instance? ReadOrAsk(string table)
        {
            try
            {
                return Load(table);
            }
            catch (InputException error) when (error.Message.Contains("may be a task or the total"))
            {
                return null;
            }
        }
    }
}
