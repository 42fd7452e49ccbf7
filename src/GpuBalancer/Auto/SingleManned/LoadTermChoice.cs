using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer.Auto;

/// <summary>Makes a kernel from the terms that a line's loads have.</summary>
internal interface ILoadTermUser
{
    IWorkload With<TTerms>(TTerms terms) where TTerms : unmanaged, ILoadTerms;
}

/// <summary>Puts the terms of a line's loads together, so that a kernel is compiled without the others.</summary>
internal static class LoadTermChoice
{
    /// <summary>Adds their tables, and hands them on.</summary>
    public static IWorkload For(SingleMannedLine line, TableBuilder builder, ILoadTermUser user)
    {
        (StationOption first, int tasks) = (line.Kinds[0], line.Layout.Tasks);
        return first.OtherModels.Length == 0
            ? WithMargin(default(NoTerms))
            : WithMargin(new HeaviestModel(first.OtherModels.Length, tasks, builder.Add(Differences(line.Kinds, tasks))));

        IWorkload WithMargin<TTerms>(TTerms terms) where TTerms : unmanaged, ILoadTerms => first.SquaredMargins is long[] squares
            ? WithCopies(new SafetyMargin<TTerms>(builder.Add([.. MemoryMarshal.Cast<long, int>(squares), 0, 0]), terms))
            : WithCopies(terms);
        IWorkload WithCopies<TTerms>(TTerms terms) where TTerms : unmanaged, ILoadTerms =>
            line.HasCopies ? user.With(new ParallelCopies<TTerms>(terms)) : user.With(terms);
    }

    private static int[] Differences(StationOption[] kinds, int tasks)
    {
        int others = kinds[0].OtherModels.Length;
        int[] differences = new int[(kinds.Length * tasks + 1) * others];
        for (int row = 0; row < kinds.Length * tasks; row++)
        {
            (StationOption kind, int task) = (kinds[row / tasks], row % tasks);
            for (int model = 0; model < others; model++)
                differences[row * others + model] = kind.OtherModels[model][task] - kind.Times[task];
        }

        return differences;
    }
}
