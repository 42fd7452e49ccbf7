namespace GpuBalancer.Auto;

/// <summary>
/// The tuning values of <c>auto</c>. None comes from a paper. Each list of values was chosen by trial, to span the range that works, and
/// the ablation benchmark has fixed each to every one of its values. Where one value did as well as adapting, alone and together with the
/// others, it is a constant here. Temperatures and penalties count a typical task's time as 1.
/// </summary>
internal static class Tuning
{
    /// <summary>In the order of their declarations below.</summary>
    public static readonly List<Parameter> All = [];

    // Set by trial, and outside the ablation. Credit assignment: the part of its starting share that every value keeps, the rewards after
    // which the past counts half, and the most that one job can earn.
    public const double LeastShare = 0.2, RewardMemory = 150, MostReward = 8;

    // Likewise. Which member of the front a job starts from: the best in the first objective, the best in another, or any by its index.
    public const double FirstEndChance = 0.14, OtherEndChance = 0.03, ByIndexChance = 0.4;

    /// <summary>Likewise. How often a job goes on from the best infeasible solution, where there is one.</summary>
    public const double InfeasibleChance = 0.4;

    /// <summary>Likewise. While nothing is feasible, how often a beam goes on from the farthest start, where there is one.</summary>
    public const double FarthestChance = 0.75;

    /// <summary>By then the search has bounded the front's slow end, which keeps the dynamic programme small.</summary>
    public const int RoundsBeforeProgramme = 10;

    /// <summary>By then the first solutions have given way to good ones, so few questions are wasted.</summary>
    public const int RoundsBeforeBranching = 3;

    // Set by trial. Annealing of single-manned lines: the last temperature, and the first penalty on squared excess load. The weights of
    // the stations change after so many proposals for each task, by this much for a typical task's time above the mean load.
    public const double EndTemperature = 0.01, QuadraticPenalty = 1, ProposalsPerWeighting = 2.5, Reweighting = 0.4;

    // Likewise. Their schedule: see its type. A first beam aims this far above the cycle time of the fluid line, which has no setups.
    public const int SingleMannedVisits = 20, EquipmentVisitsByIterations = 320, OpeningRounds = 3;
    public const double FluidGap = 1.04, FluidGapWithSetups = 1.15;
    public static readonly Effort OpeningEffort = new(3, 3);

    // Likewise. Crossover: the segments that it weighs for each mate, and the share of its price that a displaced task is taken to lose.
    public const int SegmentsPerMate = 24;
    public const double MismatchPrice = 0.08;

    // Constants by the ablation. Beams with equipment: the bonus on long tasks, and the factor on the best rate that pruning assumes.
    public const double SizeBonus = 0.1, Optimism = 1.05;


    // Set by trial. Multi-manned beams: the crews tried for each station, and the chance out of 256 that hiring passes over a worker.
    public const int CrewTries = 24, SkipRate = 140;

    // Their noise on the price of energy.
    public const double PriceSpread = 0.3;

    // Their weights on the work behind a task, in its priority and in its price; and on the work that a station gets done.
    public const double CrewTailPriority = 1.5, CrewTailBonus = 0.2, ProgressWeight = 1.5;

    // Two-sided chains: the share of the smooth stand-in for the cycle time, and the weight of squared excess within it.
    public const double SidedShape = 0.85, SidedHardness = 2.5;

    // Repairs under the user's own rules: the target's place between mean and peak load, and the weight of cost.
    public const double RepairSlack = 0.7, RepairCostWeight = 1;

    // How large a job is, and how much of a solution it rebuilds. The best value changes with the length of the line and of the run.
    public static readonly Parameter<Effort> SimpleEffort = Of<Effort>(nameof(SimpleEffort),
        [new(0, 0.4), new(0, 3), new(0.05, 0.01), new(0.3, 0.03), new(0.3, 0.4), new(1.2, 0.03), new(5, 0.1), new(20, 0.1)],
        [0.5, 0.5, 1, 1, 0.5, 1, 1, 0.5]);
    public static readonly Parameter<Effort> EquipmentEffort = Of<Effort>(nameof(EquipmentEffort),
    [
        new(0, 0.3), new(0, 1.5), new(0, 6), new(0.3, 0.1), new(0.3, 0.8), new(1.2, 1.6), new(1.2, 6), new(5, 0.4), new(5, 5),
    ], [0.7, 2, 2, 0.3, 0.7, 1.2, 1, 0.3, 1]);
    public static readonly Parameter<Effort> CrewEffort = Of<Effort>(nameof(CrewEffort),
        [new(0.2, 0), new(1, 0), new(4, 0), new(0, 2), new(0, 20)]);
    public static readonly Parameter<Effort> ChainEffort =
        Of<Effort>(nameof(ChainEffort), [new(0, 0.3), new(0, 2), new(0, 12), new(0, 150)]);
    public static readonly Parameter<Effort> RepairEffort = Of<Effort>(nameof(RepairEffort), [new(0, 1), new(0, 4), new(0, 16)]);
    public static readonly Parameter<Depth> SimpleDepth =
        Of<Depth>(nameof(SimpleDepth), [new(1, 30, true), new(1, 300, true), new(1, 3000, true), new(2, 30, false), new(2, 300, false)]);
    public static readonly Parameter<Depth> EquipmentDepth = Of<Depth>(nameof(EquipmentDepth),
    [
        new(1, 1, false), new(3, 1, false), new(1, 30, false), new(2, 30, false),
        new(1, 30, true), new(1, 100, true, true), new(1, 1000, true, true),
    ], [0.5, 0.5, 3, 1.5, 1, 0.7, 0.3]);
    public static readonly Parameter<double> SimpleSegment = Of(nameof(SimpleSegment), [1, 0.4, 0.2, 0.08], [6, 1, 1, 1]);
    public static readonly Parameter<double> EquipmentSegment = Of(nameof(EquipmentSegment), [1, 0.4, 0.2, 0.08], [1.5, 1, 1, 1]);
    public static readonly Parameter<double> FocusedSegment = Of(nameof(FocusedSegment), [0.6, 0.3, 0.15, 0.05]);
    public static readonly Parameter<double> CrewSegment = Of(nameof(CrewSegment), [1, 0.4, 0.15, 0.03]);

    // Kinds of move. With one value some solutions, ends of the front or proofs would be out of reach.
    public static readonly Parameter<bool> Backward = Of(nameof(Backward), [false, true]);
    public static readonly Parameter<bool> FromTheTurn = Of(nameof(FromTheTurn), [false, true], [4, 1]);
    public static readonly Parameter<bool> Strict = Of(nameof(Strict), [false, true]);
    public static readonly Parameter<int> BeamReplacements = Of(nameof(BeamReplacements), [BeamPlanner.Free, 0, 1, 2], [4, 1, 1, 0.3]);
    public static readonly Parameter<(int Replacements, int Swaps)> EquipmentChange =
        Of(nameof(EquipmentChange), [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1)], [2, 2, 1, 0.7, 0.7]);
    public static readonly Parameter<int> ExplorationRate = Of(nameof(ExplorationRate), [0, 25, 150], [2, 1, 0.5]);
    public static readonly Parameter<double> WeightSkew = Of(nameof(WeightSkew), [1, 3, ScalarisationPlanner.Alone]);
    public static readonly Parameter<bool> ShortensLine = Of(nameof(ShortensLine), [false, true]);
    public static readonly Parameter<bool> AddsStations = Of(nameof(AddsStations), [false, true], [6, 1]);
    public static readonly Parameter<int> StationChange = Of(nameof(StationChange), [0, -1, 1], [2, 1, 1]);

    // Every value of each of these did worse than adapting on some kind of line, though often within the noise.
    public static readonly Parameter<double> LinearPenalty = Of(nameof(LinearPenalty), [1.0, 2, 4, 8]);
    public static readonly Parameter<double> ChainTemperature = Of(nameof(ChainTemperature), [0.004, 0.02, 0.08, 0.3, 1]);
    public static readonly Parameter<double> ChainCooling = Of(nameof(ChainCooling), [0.03, 0.2], [2, 1]);
    public static readonly Parameter<double> RemovalShape = Of(nameof(RemovalShape), [0, 0.1, 0.7]);
    public static readonly Parameter<double> ReferenceDistance = Of(nameof(ReferenceDistance), [0, 0.03, 0.25]);
    public static readonly Parameter<bool> ChainRestarts = Of(nameof(ChainRestarts), [false, true], [8, 1]);
    public static readonly Parameter<bool> ChainRepairs = Of(nameof(ChainRepairs), [false, true], [2, 1]);
    public static readonly Parameter<bool> RepairRestarts = Of(nameof(RepairRestarts), [false, true], [3, 1]);
    public static readonly Parameter<bool> Refills = Of(nameof(Refills), [false, true]);

    /// <summary>One value gives fronts as good, but fails more often to find any solution of a long line with many restrictions.</summary>
    public static readonly Parameter<double> RepairTemperature = Of(nameof(RepairTemperature), [0.005, 0.02, 0.1, 0.5, 3]);

    /// <summary>Set by trial. Whether a beam builds a whole solution for a budget anywhere along the front.</summary>
    public static readonly Parameter<bool> AnyBudget = Of(nameof(AnyBudget), [false, true], [2, 1]);

    // Likewise. Whether a job without a beam crosses two members; how many mates it weighs, and from how many places away on the front.
    public static readonly Parameter<bool> Crosses = Of(nameof(Crosses), [false, true]);
    public static readonly Parameter<int> Mates = Of(nameof(Mates), [3, 16]);
    public static readonly Parameter<int> MateDistance = Of(nameof(MateDistance), [2, 8]);

    /// <summary>Likewise. A beam's weight on the <see cref="PackingPrices"/>, where they suit.</summary>
    public static readonly Parameter<double> PackingWeight = Of(nameof(PackingWeight), [0, 0.4, 1], [1, 0.5, 2]);

    // Set by trial. Under restrictions: the least price of a breach in annealing, and a beam's bonus on tasks that are due soon.
    public static readonly Parameter<double> BreachPrice = Of(nameof(BreachPrice), [0.03, 0.2, 2]);
    public static readonly Parameter<double> DeadlinePull = Of(nameof(DeadlinePull), [0, 0.15, 0.6, 2]);
    public static readonly Parameter<double> DeadlineBonus = Of(nameof(DeadlineBonus), [0, 0.02, 0.1, 0.5]);

    // Likewise. Whether a job without a beam regroups the copies of parallel stations; and a beam's weight on what tasks need besides time.
    public static readonly Parameter<bool> Regroups = Of(nameof(Regroups), [false, true], [2, 1]);
    public static readonly Parameter<double> NeedWeight = Of(nameof(NeedWeight), [0.03, 0.15, 0.5, 1.5]);

    /// <summary>Likewise. With copies or limits, the share of the gap to the fluid cycle time that a beam's target leaves.</summary>
    public static readonly Parameter<double> Leap = Of(nameof(Leap), [1, 0.7, 0.4, 0.12], [2, 1, 1, 1]);

    // Likewise. While nothing is feasible: the share of the chains that only seek feasibility, and their temperature in breaches.
    public const double FeasibilityChance = 0.7;
    public static readonly Parameter<double> FeasibilityTemperature = Of(nameof(FeasibilityTemperature), [0.02, 0.08, 0.3]);

    /// <summary>Set by trial. With one objective, a factor on a chain's first temperature.</summary>
    public static readonly Parameter<double> Reheating = Of(nameof(Reheating), [1.0, 12], [2, 1]);

    /// <summary>Set by trial. Whether a multi-manned chain is hot enough to change its cost. Small lines need that.</summary>
    public static readonly Parameter<bool> HiresFreely = Of(nameof(HiresFreely), [false, true]);

    // Set by trial. Two-sided lines at a takt: the share of a side that a chain lets off for idle time; the chance out of 256 that a beam
    // tries a station with one side, where it must have some; and its price of giving a task to the side that is ahead.
    public const double TaktShape = 0.7, MatedLeadPrice = 0.5;
    public const int BareRate = 48;

    // Likewise. Their rounds; what a beam aims at; and its choices of robots for a station, with the fills for each.
    public static readonly Parameter<Effort> TaktEffort =
        Of<Effort>(nameof(TaktEffort), [new(0.3, 0), new(1.5, 0), new(6, 0), new(0, 2), new(0, 12)]);
    public static readonly Parameter<MatedAim> MatedAims = Of(nameof(MatedAims), Enum.GetValues<MatedAim>());
    public static readonly Parameter<(int Tries, int Fills)> MatedDepth = Of(nameof(MatedDepth), [(12, 1), (6, 6), (4, 24)]);

    /// <summary>Likewise. The most ready tasks that such a beam tries for a station, as a multiple of those that one holds.</summary>
    public static readonly Parameter<int> MatedCandidates = Of(nameof(MatedCandidates), [3, 12], [2, 1]);

    // Likewise. A beam's factor on the prices of tasks, and its bonus on those that are hard to place. Within a station: the priority for
    // each cycle of work behind a task, the noise, and the price of waiting.
    public static readonly Parameter<double> MatedMarkup = Of(nameof(MatedMarkup), [1, 1.1, 1.5]);
    public static readonly Parameter<double> MatedBonus = Of(nameof(MatedBonus), [0.005, 0.03, 0.2]);
    public static readonly Parameter<double> MatedTailPriority = Of(nameof(MatedTailPriority), [0.1, 0.5, 2.5]);
    public static readonly Parameter<double> MatedNoise = Of(nameof(MatedNoise), [0.3, 1, 3]);
    public static readonly Parameter<double> MatedWaitPrice = Of(nameof(MatedWaitPrice), [2.0, 8, 40]);

    /// <summary>Set by trial. The share of proposals that lanes judge as if all waiting went. Small lines need more of those.</summary>
    public static readonly Parameter<double> WaitingOptimism = Of(nameof(WaitingOptimism), [0.06, 0.6], [2, 1]);

    /// <summary>Likewise. On a line of more tasks than this, that share falls in proportion.</summary>
    public const double SmallLine = 30;

    // Set by trial. Multi-manned beams: the premium on a seat and the noise with which workers are ranked; and within a station the
    // priority of long tasks, its noise, and the price of waiting.
    public static readonly Parameter<double> SeatPremium = Of(nameof(SeatPremium), [0.1, 0.5, 2]);
    public static readonly Parameter<double> RankingNoise = Of(nameof(RankingNoise), [0, 0.06, 0.3]);
    public static readonly Parameter<double> CrewSizePriority = Of(nameof(CrewSizePriority), [0, 0.1, 0.3]);
    public static readonly Parameter<double> CrewNoise = Of(nameof(CrewNoise), [0.06, 0.2, 0.6]);
    public static readonly Parameter<double> CrewWaitPrice = Of(nameof(CrewWaitPrice), [2.0, 10]);

    // Set by trial. Chains with several objectives: the proposals for each task that make one long, and its own first temperatures.
    public const int LongChain = 100;
    public static readonly Parameter<double> LongChainTemperature =
        Of(nameof(LongChainTemperature), [0.02, 0.05, 0.12, 0.3, 1], [1, 1, 1, 3, 3]);

    /// <summary>Likewise. The share of a chain's stages after which uneven loads have their full price.</summary>
    public const double SoftShare = 0.7;

    // Likewise. Whether it constrains only the objective that rare moves change, and whether it starts from a lead of the front.
    public static readonly Parameter<bool> ConstrainsStructure = Of(nameof(ConstrainsStructure), [false, true], [1, 3]);
    public static readonly Parameter<bool> FollowsLead = Of(nameof(FollowsLead), [false, true]);

    /// <summary>Likewise. A lead is the most promising of this many members.</summary>
    public const int LeadDraws = 30;

    // Set by trial. Disassembly lines: their rounds, and a beam's segment, its guiding order, and the stations that it adds or saves.
    public static readonly Parameter<Effort> RemovalEffort =
        Of<Effort>(nameof(RemovalEffort), [new(0, 0.3), new(0, 3), new(0, 30), new(3, 0), new(12, 0), new(50, 0)], [2, 1, 1, 2, 4, 2]);
    public static readonly Parameter<double> RemovalSegment = Of(nameof(RemovalSegment), [1, 0.4, 0.15]);
    public static readonly Parameter<Guidance> RemovalGuidance = Of(nameof(RemovalGuidance), Enum.GetValues<Guidance>());
    public static readonly Parameter<int> RemovalStationChange = Of(nameof(RemovalStationChange), [0, -1, 1], [2, 1, 1]);

    // Likewise. The first temperature of a guiding order; and the factors on the prices of idle time and of a station that the front gives.
    public static readonly Parameter<double> DemandTemperature = Of(nameof(DemandTemperature), [0.3, 1, 3, 10]);
    public static readonly Parameter<double> IdleWeight = Of(nameof(IdleWeight), [0.01, 0.1, 0.5, 3]);
    public static readonly Parameter<double> StationWeight = Of(nameof(StationWeight), [0.3, 1, 3]);

    // Likewise: see RemovalAim. The last is the share of the way back to a station's first part that counts while the station is open.
    public static readonly Parameter<double> RemovalUrgency = Of(nameof(RemovalUrgency), [0.3, 1.5, 4]);
    public static readonly Parameter<double> RemovalSizeBonus = Of(nameof(RemovalSizeBonus), [0, 0.3, 0.6]);
    public static readonly Parameter<int> RemovalCandidates = Of(nameof(RemovalCandidates), [8, 16, 24]);
    public const double WayBackWeight = 0.8;

    // Any one of these can be fixed. Fixed together they lose on tight simple lines, long cobot lines or disassembly, which need variety.
    public static readonly Parameter<double> Tightness = Of(nameof(Tightness), [0.98, 0.99, 0.997, 1, 1.007], [0.3, 1, 1, 2, 0.6]);
    public static readonly Parameter<double> SimpleSizeBonus = Of(nameof(SimpleSizeBonus), [0.002, 0.01, 0.05, 0.25, 1]);
    public static readonly Parameter<int> SimpleSizePriority = Of(nameof(SimpleSizePriority), [32, 256]);
    public static readonly Parameter<double> SimpleTailBonus = Of(nameof(SimpleTailBonus), [0, 0.003, 0.02, 0.1]);
    public static readonly Parameter<double> TailBonus = Of(nameof(TailBonus), [0.1, 0.3, 0.6], [0.5, 1, 1]);
    public static readonly Parameter<int> Noise = Of(nameof(Noise), [10, 60, 200, 500], [2, 2, 1, 0.5]);
    public static readonly Parameter<int> Sharpness = Of(nameof(Sharpness), [2, 3, 4], [0.5, 2, 2]);
    public static readonly Parameter<double> CostWeight = Of(nameof(CostWeight), [0.7, 1, 1.25, 1.7], [0.3, 2, 2, 0.3]);
    public static readonly Parameter<double> SpendingWeight = Of(nameof(SpendingWeight), [0, 0.7, 2, 5], [0.2, 1, 2, 0.5]);
    public static readonly Parameter<double> StartTemperature = Of(nameof(StartTemperature), [0.025, 0.05, 0.1, 0.2]);
    public static readonly Parameter<double> TargetSlack = Of(nameof(TargetSlack), [0.2, 0.45, 0.7]);
    public static readonly Parameter<double> ChainPressure = Of(nameof(ChainPressure), [0.3, 2, 10, 50]);
    public static readonly Parameter<double> Steepness = Of(nameof(Steepness), [1.0, 4, 30]);

    private static Parameter<T> Of<T>(string name, T[] values, double[]? shares = null)
    {
        Parameter<T> parameter = new(name, values, shares);
        All.Add(parameter);
        return parameter;
    }
}
