namespace GpuBalancer.Kernels;

/// <summary>
/// A move among stations with several workplaces. Either tasks go to other workplaces; or it is a refit, in which one workplace gets
/// another robot or worker, and a second may get the first one's.
/// </summary>
internal struct SideBySideMove
{
    /// <summary>In a refit its task and its partner are -1.</summary>
    public TaskMove Tasks;

    /// <summary>The workplaces of the task before and after, and those of its partner. In a refit, From and PartnerFrom change.</summary>
    public int From, To, PartnerFrom, PartnerTo;

    /// <summary>In a refit, who comes to each of the two.</summary>
    public int Kind, PartnerKind;

    /// <summary>Where the task and its partner go in their stations' orders.</summary>
    public int Position, PartnerPosition;

    public int Breaches;

    public readonly bool IsRefit => Tasks.Task < 0;

    public readonly bool OnlyReorders => (Tasks.Here == Tasks.There) & (From == To) & (PartnerFrom == PartnerTo) & !IsRefit;

    /// <summary>Whether it is a <see cref="Trade"/>.</summary>
    public readonly bool IsTrade =>
        !IsRefit & ((Tasks.Here != Tasks.There) | (From != To)) & (!Tasks.IsSwap | ((To == PartnerFrom) & (PartnerTo == From)));

    /// <summary>Whether a refit takes someone who was not at work.</summary>
    public readonly bool Replaces => (Tasks.Here == Tasks.There) & (From == PartnerFrom);
}
