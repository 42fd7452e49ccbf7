using GpuBalancer.Search;

namespace GpuBalancer.Experiments.Plans;

/// <summary>Which combinations of levels are run. A row has one level of each factor, counted from 0.</summary>
internal static class Designs
{
    public const int MostRows = 100_000;

    /// <summary>The fields whose size is not a prime: their prime, and the lower digits of a polynomial that has no factors.</summary>
    private static readonly Dictionary<int, (int Prime, int Modulus)> PrimePowers = new() { [4] = (2, 3), [8] = (2, 3), [9] = (3, 2) };

    public static List<int[]> Full(int[] counts) => Size(counts) <= MostRows
        ? [.. counts.Aggregate<int, IEnumerable<int[]>>(
            [[]], (rows, count) => rows.SelectMany(row => Enumerable.Range(0, count).Select(level => (int[])[.. row, level])))]
        : throw new InputException($"the factors have over {MostRows} combinations. Use 'design: orthogonal' or 'design: random'.");

    /// <summary>The same sample every time.</summary>
    public static List<int[]> Random(int[] counts, int samples)
    {
        RandomSource random = new(1);
        SortedSet<int[]> rows = new(Comparer<int[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second)));
        while (rows.Count < Math.Min(samples, Size(counts)))
            rows.Add(Array.ConvertAll(counts, random.Below));
        return [.. rows];
    }

    /// <summary>
    /// Rao and Hamming's array of strength two, of which Taguchi's L4, L8, L9, L16, L25 and L27 are cases: rows and columns are vectors
    /// over a finite field, and a cell is their product. A factor with fewer levels than the field repeats some.
    /// </summary>
    public static List<int[]> Orthogonal(int[] counts)
    {
        int field = Enumerable.Range(Math.Max(2, counts.DefaultIfEmpty().Max()), 1000)
            .First(size => PrimePowers.ContainsKey(size) || Enumerable.Range(2, size - 2).All(divisor => size % divisor != 0));
        int length = 1;
        while ((Math.Pow(field, length) - 1) / (field - 1) < counts.Length)
            length++;
        if (Math.Pow(field, length) >= Size(counts))
            return Full(counts);

        (int prime, int modulus) = PrimePowers.GetValueOrDefault(field, (field, 0));
        List<int[]> vectors = Full([.. Enumerable.Repeat(field, length)]);
        List<int[]> columns =
            [.. vectors.Where(vector => Array.Find(vector, digit => digit != 0) == 1).OrderBy(vector => vector.Count(digit => digit != 0))];
        return [.. vectors.Select(row => counts.Zip(columns, (count, column) => row.Zip(column, Times).Aggregate(Plus) % count).ToArray())
            .DistinctBy(row => string.Join(' ', row))];

        // An element's digits, to the base of the prime, are a polynomial's coefficients.
        int Plus(int first, int second) => first + second == 0 ? 0 : (first + second) % prime + prime * Plus(first / prime, second / prime);

        int Repeat(int element, int times) => times == 0 ? 0 : Plus(element, Repeat(element, times - 1));

        int Times(int first, int second) =>
            second == 0
                ? 0
                : Plus(Repeat(first, second % prime),
                    Times(Plus(first * prime % field, Repeat(modulus, first * prime / field)), second / prime));
    }

    private static double Size(int[] counts) => counts.Aggregate(1.0, (product, count) => product * count);
}
