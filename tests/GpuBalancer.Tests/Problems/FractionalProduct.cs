using System.Globalization;

namespace GpuBalancer.Tests.Problems;

/// <summary>
/// A seeded tiny product whose moves are thirds or sevenths, and its front in exact arithmetic. Times are counted in whole parts of a
/// second, and nothing of the product's own code is used.
/// </summary>
internal sealed class FractionalProduct
{
    private readonly int parts, speed, unit, cycleTime;
    private readonly int[] times, demands;
    private readonly int[][] distances;
    private readonly List<(int Before, int After)> arcs = [];
    private readonly List<(int First, int Second)> together = [];

    /// <summary>The cycle time is the exact load of some station wherever that is whole, since that is where rounding goes wrong.</summary>
    public FractionalProduct(int seed)
    {
        Random random = new(seed);
        (parts, speed, unit) = (random.Next(3, 6), new[] { 3, 7, 21, 120 }[random.Next(4)], new[] { 1, 1, 1000, 30_000 }[random.Next(4)]);
        int step = speed == 120 ? 40 : 1;
        times = Each(() => random.Next(1, 4) * unit);
        demands = Each(() => random.Next(3));
        distances = Each(() => Each(() => random.Next(speed / step + 1) * step * unit));
        for (int part = 1; part < parts; part++)
        {
            arcs.AddRange(random.Next(3) == 0 ? [(random.Next(part), part)] : []);
            together.AddRange(random.Next(4) == 0 ? [(part - 1, part)] : []);
        }

        int[] station = [.. Enumerable.Range(0, random.Next(2, parts + 1))];
        distances[0][1] += (int)((speed - Load(station) % speed) % speed);
        cycleTime = Math.Max(times.Max(), (int)(Load(station) / speed));

        T[] Each<T>(Func<T> value) => [.. Enumerable.Range(0, parts).Select(_ => value())];
    }

    public string Text => string.Create(CultureInfo.InvariantCulture, $"""
        <problem>
        disassembly
        <number of tasks>
        {parts}
        <cycle time>
        {cycleTime}
        <task times>
        {string.Join('\n', times.Select((time, part) => $"{part + 1} {time}"))}
        <task demand>
        {string.Join('\n', demands.Select((demand, part) => $"{part + 1} {demand}"))}
        <moving speed>
        {speed}
        <moving distances>
        {string.Join('\n', distances.Select(row => string.Join(' ', row)))}
        <precedence relations>
        {string.Join('\n', arcs.Select(arc => $"{arc.Before + 1},{arc.After + 1}"))}
        <positive zoning>
        {string.Join('\n', together.Select(pair => $"{pair.First + 1},{pair.Second + 1}"))}
        <end>
        """);

    /// <summary>By rising objectives; empty if no solution exists.</summary>
    public List<double[]> Front()
    {
        List<(long Stations, long Squares, long Demand)> points = [.. Solutions([]).Select(Point).Distinct().Order()];
        return [.. points
            .Where(point => !points.Exists(other => other != point
                && other.Stations <= point.Stations && other.Squares <= point.Squares && other.Demand <= point.Demand))
            .Select(point => new[] { point.Stations, (double)point.Squares / speed / speed, point.Demand })];
    }

    private (long, long, long) Point(List<int[]> solution) => (
        solution.Count,
        solution.Select(station => (long)cycleTime * speed - Load(station)).Sum(idle => idle * idle),
        solution.SelectMany(station => station).Select((part, position) => (position + 1L) * demands[part]).Sum());

    /// <summary>Times the speed.</summary>
    private long Load(int[] station) => station.Select((part, place) =>
        (long)times[part] * speed + (station.Length == 1 ? 0 : distances[part][station[(place + 1) % station.Length]])).Sum();

    private IEnumerable<List<int[]>> Solutions(List<int[]> start)
    {
        int[] gone = [.. start.SelectMany(station => station)];
        if (gone.Length == parts)
            return start.TrueForAll(IsAllowed) ? [start] : [];
        return Enumerable.Range(0, parts).Except(gone).Where(part => arcs.TrueForAll(arc => arc.After != part || gone.Contains(arc.Before)))
            .SelectMany(part => Solutions([.. start, [part]])
                .Concat(start.Count == 0 ? [] : Solutions([.. start[..^1], [.. start[^1], part]])));
    }

    private bool IsAllowed(int[] station) => Load(station) <= (long)cycleTime * speed
        && together.TrueForAll(pair => station.Contains(pair.First) == station.Contains(pair.Second));
}
