using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>Turns what a new point adds to a front into a reward of about 1.</summary>
internal sealed class FrontGain
{
    private double usual;

    /// <summary>
    /// Returns 0 unless the archive improves. An equal point replaces its member, so that the search drifts along plateaus.
    /// </summary>
    public double Offer(Archive archive, ReadOnlySpan<long> point, ReadOnlySpan<ushort> genes)
    {
        (double reward, int before) = (archive.WouldAdmit(point) ? Of(archive.Points, point) : 0, archive.Count);
        if (reward > 0)
            archive.Add(point, genes);
        else if (archive.IndexOf(point) is >= 0 and int member)
            archive.Replace(member, genes);
        // With three objectives new points come cheap. Those that push others out move the front.
        reward *= point.Length > 2 ? Math.Min(0.2 + 0.5 * (before + 1 - archive.Count), 8) : 1;
        return reward;
    }

    /// <summary>With two objectives it grows with the hypervolume gained.</summary>
    private double Of(Points front, ReadOnlySpan<long> point)
    {
        if (front.Dimensions != 2 || front.Count < 2)
            return 1;
        double width = front[front.Count - 1, 0] - front[0, 0], height = front[0, 1] - front[front.Count - 1, 1];
        double right = front[front.Count - 1, 0] + 0.1 * width, ceiling = front[0, 1] + 0.1 * height, from = point[0], area = 0;
        for (int member = 0; member <= front.Count && ceiling > point[1]; member++)
        {
            double to = member < front.Count ? front[member, 0] : right;
            area += Math.Max(0, to - from) * (ceiling - point[1]);
            (from, ceiling) = (Math.Max(from, to), member < front.Count ? front[member, 1] : ceiling);
        }

        double gain = area / (width * height);
        usual = usual == 0 ? gain : 0.95 * usual + 0.05 * gain;
        return usual > 0 ? Math.Clamp(gain / usual, 0.1, 4) : 1;
    }
}
