using System.Globalization;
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

    /// <summary>Refuses an instance whose model is too large even with the fewest stations.</summary>
    public static void RequireBuildable(Instance instance) => Require(instance, Find(instance, null).Terms);

    public static LineModel Build(Instance instance, Box box)
    {
        (double terms, Func<LineModel> build) = Find(instance, box);
        Require(instance, terms);
        return build();
    }

    /// <summary>Why a proof does not hold for the instance as written, or null.</summary>
    public static string? Rounding(Instance instance) => instance is DisassemblyInstance { RoundsCoarsely: true }
        ? "at this cycle time the model rounds times to fewer than 6 decimals, so nothing counts as proven. Use a larger unit."
        : null;

    private static (double Terms, Func<LineModel> Build) Find(Instance instance, Box? box) => instance switch
    {
        EquippedInstance line => (EquippedModel.Terms(line, box), () => new EquippedModel(line, box!)),
        MultiMannedInstance line => (MultiMannedModel.Terms(line, box), () => new MultiMannedModel(line, box!)),
        TwoSidedInstance line => (TwoSidedModel.Terms(line), () => new TwoSidedModel(line, box!)),
        DisassemblyInstance line => (DisassemblyModel.Terms(line, box), () => new DisassemblyModel(line, box!)),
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
