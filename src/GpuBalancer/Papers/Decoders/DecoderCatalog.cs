using GpuBalancer.Model;
using GpuBalancer.Search;

namespace GpuBalancer.Papers;

/// <summary>The encoding and the decoder that the papers have for each layout. None of them knows restrictions.</summary>
internal static class DecoderCatalog
{
    public static IDecoder CreateDecoder(this Instance line, Settings settings, string user = "the papers' decoder") =>
        line.Has(Features.OwnRules)
            ? throw new InputException($"{line.Name}: {user} does not honour rules of your own. Use the algorithm auto.")
        : line.Has(Features.Restrictions) ? throw new InputException(
            $"{line.Name}: {user} does not honour zoning, or fixed or excluded stations. Use solve with --algorithm auto, or exact.")
        : line.Has(Features.MultiManned) ? new CrewDecoder(line)
        : line.Has(Features.TwoSided) ? new SidedDecoder(line)
        : line.Has(Features.Disassembly) ? new NextFitDecoder(line)
        : new FirstFitDecoder(SingleMannedLine.Of(line), settings);
}
