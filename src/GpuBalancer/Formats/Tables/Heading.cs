using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuBalancer.Formats;

/// <summary>What a column of a task table holds.</summary>
internal enum Role
{
    Unknown,
    Ignored,

    // Each of these may name the tasks, and the later ones are the likelier.
    Description,
    Task,
    Number,

    Time,
    Setup,
    Energy,
    Predecessors,
    Successors,
    Together,
    Apart,
    FixedStations,
    ExcludedStations,
    Station,
    Side,
    Demand,
    Tool,
    Position,
    Blockers,
    Attribute,

    // Only the user gives these. By their headers they are looked for last, among the columns that are left.
    Machine,
    Deviation,
}

/// <summary>A header cell's meaning.</summary>
/// <param name="Role">What the column holds.</param>
/// <param name="Of">Whose it is: "model 1 robot 2", "worker", "worker 2", "together 1", "x+"; or empty.</param>
internal readonly partial record struct Heading(Role Role, string Of = "")
{
    /// <summary>
    /// Parts of the usual words in some twenty languages, the more specific first. A leading blank marks the start of a word, and a
    /// trailing one its end.
    /// </summary>
    private static readonly (Role Role, string[] Parts)[] Vocabulary = Array.ConvertAll(
        new (Role, string)[]
        {
            (Role.Ignored, " number of | no of | count | anzahl| all pred| all succ|positional| weight| rank | total follow"
                + "| total succ| total pred|previous station|prior station|next station|previous time"),

            // "Must precede" and "tasks that must precede" are opposites, so the content decides.
            (Role.Unknown, " precede | précède "),
            (Role.Predecessors, " succeeds "),
            (Role.Together, "same station|together with|positive zon|zoned with|linked|share with|share station|share a station"),
            (Role.Apart, "not with|apart from|negative zon|incompatib|different station"),
            (Role.ExcludedStations, "excluded station|excluded from station|forbidden station|not allowed station|disallowed station"
                + "|not at station|gesperrte station"),
            (Role.FixedStations, "fixed station|fixed to|fixed at|allowed station|feste station"),
            (Role.Successors, " succ|sucesor|sucessor|nachfolg|follower|followed by| precedes | poprzedza | next "
                + "|dependents|suivant|następ|opvolger|efterföl|následn|последу|后续|紧后|後続|후행|ardıl"),
            (Role.Predecessors, "predec|prédéc| pred | preds | preced|précéd|prerequis|vorgäng|vorgaeng|vorganger| "
                + "depend|antécéd|anteced|anteces|anterior|antérior|poprzed|voorganger|föregå|předch"
                + "|edeltä|предшеств|紧前|前置|先行|선행|öncül| previous | prior | requires | follows "),
            (Role.Station, "station|estaci|stanowisk|станц|工位"),
            (Role.Setup, " setup| set up|changeover|rüst"),
            (Role.Energy, " energ"),
            (Role.Ignored, " dev |stdev|stddev|deviation|abweich| sd |σ|sigma|varian|cumul|kumul| idle| start| finish| end | slack | "
                + "takt| cost| kosten|écart type|ecart type|desviaci|desvio|标准差|標準偏差"),
            (Role.Time, "time |times |duration|durée|duree|duraci|duraç|durata|duur |zeit|dauer|temps|tiempo|tempo|czas|tijd| tid "
                + "|čas|idő|süre| aika|время|длитель|时间|工时|時間|시간| sec | secs |second|sekund|segundo|minut"
                + "| min | mins | ct | smv | sam | tmu | hours "),
            (Role.Side, " side | seite | côté | lado | direction "),
            (Role.Demand, " demand "),
            (Role.Tool, " tool "),
            (Role.Description, "descr|beschreib|bezeichn| name | nom | nombre | nome | naam | opis | nazwa|libell|назван|описан|名称|内容"),
            (Role.Number, " id | no | nr | num | number |nummer|numéro|número|numero| code | n° | nº | # | № |编号|番号"),
            (Role.Task, "task|operation|opération|operaci|operaç|operazion|operacj| op | ops "
                + "|element|activit|actividad|atividade|arbeitsg|vorgang|aufgabe|tâche| tache|tarea|tarefa|attivit| step| job | part "
                + "|czynno|zadani| taak|görev|операц|задач|工序|任务|作業|작업"),
        },
        entry => (entry.Item1, entry.Item2.Split('|')));

    public bool IsName => Role is Role.Description or Role.Task or Role.Number;

    public static Heading Read(string text)
    {
        if (text.StartsWith(AttributeColumns.Prefix, StringComparison.OrdinalIgnoreCase))
            return new Heading(Role.Attribute);
        if (text.Length is 0 or > 80)
            return default;
        string plain = text.ToLowerInvariant();
        if (Direction().Match(plain) is { Success: true } way)
            return new Heading(Role.Blockers, way.Groups[1].Value);
        if (plain is "x" or "y" or "z")
            return new Heading(Role.Position, plain);

        string words = $" {Gaps().Replace(Humps().Replace(text, " "), " ").ToLowerInvariant().Trim()} ";
        Role role = Array.Find(Vocabulary, entry => Array.Exists(entry.Parts, part => words.Contains(part, StringComparison.Ordinal))).Role;
        role = role switch
        {
            Role.Unknown or Role.Side or Role.Demand or Role.Tool or Role.Description or Role.Number or Role.Task
                when TimeLetters.MarkTimes(text, hasOtherMeaning: role != Role.Unknown) => Role.Time,
            Role.Together when Negation().IsMatch(words) => Role.Apart,
            Role.FixedStations when Negation().IsMatch(words) => Role.Ignored,
            Role.Predecessors when Converse().IsMatch(words) => Role.Successors,
            Role.Successors when Converse().IsMatch(words) => Role.Predecessors,
            _ => role,
        };
        string owner = string.Join(' ',
            Owner().Matches(words).Select(match => match.Groups[1].Success ? $"{match.Groups[1]} {Count(match.Groups[2].Value)}" : "worker")
                .OrderBy(part => part[0] != 'm'));
        return role is Role.Time or Role.Setup or Role.Energy ? new Heading(role, owner)
            : role == Role.Unknown && owner is not ("" or ['w', ..]) ? new Heading(Role.Time, owner)
            : new Heading(role);

        static int Count(string label) => int.TryParse(label, CultureInfo.InvariantCulture, out int number) ? number : label[0] - 'a' + 1;
    }

    /// <summary>How many of a name, a time and a link a row announces. A row with a number in it is data.</summary>
    public static int CoreRoles(SheetRow row) => row.Cells.Length > 4096
        || row.Cells.Count(cell => Amounts.LooksLikeOne(cell)) is int numbers && numbers > 0 && numbers >= row.Filled / 4.0
        ? 0
        : row.Cells.Select(cell => Read(cell.Text)).Select(
            heading => heading.IsName ? 1 : heading.Role switch { Role.Time => 2, Role.Predecessors or Role.Successors => 3, _ => 0 })
            .Where(kind => kind > 0).Distinct().Count();

    [GeneratedRegex(@"^blockers? *([xyz][+-])$")]
    private static partial Regex Direction();

    [GeneratedRegex(" (not|never|cannot|can t|don t|mustn t|nicht) | disallowed ")]
    private static partial Regex Negation();

    /// <summary>A task that is the "predecessor of" others has them for successors.</summary>
    [GeneratedRegex("(cessor|requisite|prior|follower|vorgänger|nachfolger) (of|to|for|von) $")]
    private static partial Regex Converse();

    [GeneratedRegex(@"[^\p{L}\p{Nd}#°№]+")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{Nd})")]
    private static partial Regex Humps();

    [GeneratedRegex(@"(?<= )(?:(model|robot|cobot|together|worker(?= [0-9])) ([0-9]{1,4}|[a-z])|worker)(?= )")]
    private static partial Regex Owner();
}
