using System.Globalization;
using GpuBalancer.Devices;
using GpuBalancer.Problems.Disassembly;
using GpuBalancer.Problems.Equipped;
using GpuBalancer.Problems.MultiManned;
using GpuBalancer.Problems.TwoSided;

namespace GpuBalancer.Exact.Models;

/// <summary>The model of each problem.</summary>
internal static class ModelCatalog
{
    /// <summary>A model of this many terms takes about a gigabyte, and far longer to prove than anyone waits.</summary>
    public const long MostTerms = 5_000_000;

    /// <summary>The squared idle time of a proven front is right to this, times the square of a cycle time below 1.</summary>
    private const double MostSquaresError = 1e-3;

    /// <summary>Refuses an instance whose model is too large even with the fewest stations.</summary>
    public static void RequireBuildable(Instance instance) => Require(instance, Terms(instance, null));

    /// <exception cref="OperationCanceledException">The run was stopped meanwhile.</exception>
    public static LineModel Build(Instance instance, Box box, IStopSignal stop)
    {
        Require(instance, Terms(instance, box));
        return instance switch
        {
            EquippedInstance line => new EquippedModel(line, box, stop),
            MultiMannedInstance line => new MultiMannedModel(line, box, stop),
            TwoSidedInstance line => new TwoSidedModel(line, box, stop),
            _ => new DisassemblyModel((DisassemblyInstance)instance, box, stop),
        };
    }

    /// <summary>By objective and in the file's units, how far the model's value of a line can be from the true one.</summary>
    public static double[] Errors(Instance instance) =>
        instance is DisassemblyInstance product ? [0, product.Scale.SquaresError, 0] : new double[instance.Objectives.Count];

    /// <summary>Whether the model's objectives are too far from the true ones for a proof.</summary>
    public static bool RoundsCoarsely(Instance instance) => instance is DisassemblyInstance product
        && product.Scale.SquaresError > MostSquaresError * Math.Pow(Math.Min(1, product.CycleTime / product.Scale.Factor), 2);

    private static double Terms(Instance instance, Box? box) => instance switch
    {
        EquippedInstance line => EquippedModel.Terms(line, box),
        MultiMannedInstance line => MultiMannedModel.Terms(line, box),
        TwoSidedInstance line => TwoSidedModel.Terms(line),
        DisassemblyInstance line => DisassemblyModel.Terms(line, box),
        _ => throw new InputException($"a {instance.Problem} line has no exact model. Use solve."),
    };

    private static void Require(Instance instance, double terms)
    {
        if (terms > MostTerms)
        {
            throw new InputException(string.Create(CultureInfo.InvariantCulture,
                $"{instance.Name}: the exact model would have about {terms:N0} terms, over the limit of {MostTerms:N0}. Use solve, "
                + $"which also gives lower bounds."));
        }
    }
}
