namespace GpuBalancer.Model;

/// <summary>What a line may have besides tasks, times and precedence. Formats, searches and exact models ask for these.</summary>
[Flags]
internal enum Features
{
    None = 0,

    // What is given.
    GivenStations = 1 << 0,
    GivenCycleTime = 1 << 1,
    MaxCycleTime = 1 << 2,

    // The layout. Without one of these, a station has one workplace and assembles.
    MultiManned = 1 << 3,
    TwoSided = 1 << 4,
    Disassembly = 1 << 5,

    // Kinds of workplace.
    Robots = 1 << 6,
    RobotLimits = 1 << 7,
    RobotPower = 1 << 8,
    Cobots = 1 << 9,
    WorkerCost = 1 << 10,
    StaffingLimits = 1 << 11,
    StationCost = 1 << 12,

    // Tasks.
    SequenceSetups = 1 << 13,
    TaskSetups = 1 << 14,
    TaskEnergy = 1 << 15,
    MixedModels = 1 << 16,
    BalanceMeasures = 1 << 17,

    // Restrictions only take solutions away.
    Zoning = 1 << 18,
    AllowedStations = 1 << 19,
    OwnRules = 1 << 20,

    BuiltInRestrictions = Zoning | AllowedStations,
    Restrictions = BuiltInRestrictions | OwnRules,
    SideBySide = MultiManned | TwoSided,

    // All that goes with each layout, restrictions aside.
    OfSimple = GivenStations | GivenCycleTime | MaxCycleTime,
    OfRobotic = OfSimple | Robots | RobotLimits | SequenceSetups,
    OfCobot = OfSimple | Robots | RobotLimits | Cobots | WorkerCost | StaffingLimits,
    OfSingleManned = OfRobotic | OfCobot,
    OfMultiManned = MultiManned | GivenCycleTime | StationCost | TaskEnergy | MixedModels,
    OfTwoSided = TwoSided | Robots | RobotLimits | RobotPower | TaskSetups | MixedModels | BalanceMeasures,
    OfDisassembly = Disassembly | GivenCycleTime,
}
