using System.Runtime.CompilerServices;

namespace GpuBalancer.Pareto;

/// <summary>The hypervolume that one point would add to a front of three objectives, without that of the front itself.</summary>
internal sealed class Contribution
{
    /// <summary>The box reaches this share of the front's range beyond its worst values.</summary>
    private const double Margin = 0.1;

    /// <summary>The corners of the area that is still the point's own, in the last two objectives: rising, and falling.</summary>
    private readonly List<(double Second, double Third)> steps = [];

    /// <summary>As a share of the range of the front and the point together. The front is in lexicographic order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<long> point, Points front)
    {
        Span<double> corner = stackalloc double[3];
        double box = 1;
        for (int objective = 0; objective < corner.Length; objective++)
        {
            (long least, long most) = (point[objective], point[objective]);
            for (int member = 0; member < front.Count; member++)
                (least, most) = (Math.Min(least, front[member, objective]), Math.Max(most, front[member, objective]));
            double range = Math.Max(most - least, 1);
            (corner[objective], box) = (most + Margin * range, box * range);
        }

        steps.Clear();
        steps.Add((point[1], corner[2]));
        steps.Add((corner[1], point[2]));
        (double volume, double swept, double area) = (0, point[0], Area(point[2]));
        for (int member = 0; member < front.Count && area > 0; member++)
        {
            if (!Cover(Math.Max(front[member, 1], point[1]), Math.Max(front[member, 2], point[2])))
                continue;
            double first = Math.Max(front[member, 0], swept);
            (volume, swept, area) = (volume + area * (first - swept), first, Area(point[2]));
        }

        return (volume + area * (corner[0] - swept)) / box;
    }

    /// <summary>Takes away what a member dominates. False if that is nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Cover(double second, double third)
    {
        int place = 0;
        for (; steps[place].Second <= second; place++)
        {
            if (steps[place].Third <= third)
                return false;
        }

        place -= steps[place - 1].Second == second ? 1 : 0;
        while (place < steps.Count && steps[place].Third >= third)
            steps.RemoveAt(place);
        steps.Insert(place, (second, third));
        return true;
    }

    private double Area(double floor)
    {
        double area = 0;
        for (int step = 1; step < steps.Count; step++)
            area += (steps[step].Second - steps[step - 1].Second) * (steps[step - 1].Third - floor);
        return area;
    }
}
