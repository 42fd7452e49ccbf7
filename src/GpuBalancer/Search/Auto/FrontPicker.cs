using GpuBalancer.Pareto;

namespace GpuBalancer.Search.Auto;

/// <summary>Chooses the archive member that a job starts from.</summary>
internal static class FrontPicker
{
    /// <summary>Now and then an end. Otherwise evenly by index, or evenly along an objective, which favours members beside gaps.</summary>
    public static int Pick(Points front, RandomSource random)
    {
        int objective = random.Below(front.Dimensions), least = 0, most = 0;
        for (int member = 1; member < front.Count; member++)
        {
            least = front[member, objective] < front[least, objective] ? member : least;
            most = front[member, objective] > front[most, objective] ? member : most;
        }

        if (random.Chance(objective == 0 ? 0.14 : 0.03))
            return least;
        if (random.Chance(0.4))
            return random.Below(front.Count);
        double value = random.Between(front[least, objective], front[most, objective]);
        int nearest = least;
        for (int member = 0; member < front.Count; member++)
            nearest = Math.Abs(front[member, objective] - value) < Math.Abs(front[nearest, objective] - value) ? member : nearest;
        return nearest;
    }
}
