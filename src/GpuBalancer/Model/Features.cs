namespace GpuBalancer.Model;

/// <summary>What a line may have besides tasks, times and precedence. Formats, searches and exact models ask for these.</summary>
[Flags]
internal enum Features : long
{
    None = 0,

    // What is given.
    GivenStations = 1 << 0,
    GivenCycleTime = 1 << 1,
    MaxCycleTime = 1 << 2,

    // The layout. Without one of the first three, a station has one workplace and assembles.
    MultiManned = 1 << 3,
    TwoSided = 1 << 4,
    Disassembly = 1 << 5,
    UShape = 1 << 6,
    ParallelStations = 1 << 7,

    // Kinds of workplace.
    Robots = 1 << 8,
    RobotLimits = 1 << 9,
    RobotPower = 1 << 10,
    Cobots = 1 << 11,
    WorkerCost = 1 << 12,
    StaffingLimits = 1 << 13,
    StationCost = 1 << 14,
    WorkerAssignment = 1 << 15,

    // Tasks. Deviations alone are only reported; a service level makes them part of the load.
    SequenceSetups = 1 << 16,
    ForwardBackwardSetups = 1 << 17,
    TaskSetups = 1 << 18,
    TaskEnergy = 1 << 19,
    ImpossibleTasks = 1 << 20,
    Deviations = 1 << 21,
    ServiceLevel = 1 << 22,
    MixedModels = 1 << 23,
    DemandShares = 1 << 24,
    AverageMix = 1 << 25,
    BalanceMeasures = 1 << 26,

    // Restrictions only take solutions away.
    Zoning = 1 << 27,
    AllowedStations = 1 << 28,
    MachineLimit = 1 << 29,
    AttributeBounds = 1 << 30,
    OwnRules = 1L << 31,

    Placement = Zoning | AllowedStations,
    StationLimits = MachineLimit | AttributeBounds,
    BuiltInRestrictions = Placement | StationLimits,
    Restrictions = BuiltInRestrictions | OwnRules,
    SideBySide = MultiManned | TwoSided,

    // All that goes with each layout, restrictions aside.
    OfSimple = GivenStations | GivenCycleTime | MaxCycleTime | UShape | ParallelStations | ForwardBackwardSetups | ImpossibleTasks
        | Deviations | ServiceLevel | MixedModels | DemandShares | AverageMix,
    OfRobotic = OfSimple | Robots | RobotLimits | SequenceSetups,
    OfCobot = OfSimple | Robots | RobotLimits | Cobots | WorkerCost | StaffingLimits,
    OfWorkerAssignment = (OfSimple & ~ParallelStations) | WorkerAssignment,
    OfSingleManned = OfRobotic | OfCobot | OfWorkerAssignment,
    OfMultiManned = MultiManned | GivenCycleTime | StationCost | TaskEnergy | MixedModels,
    OfTwoSided = TwoSided | GivenCycleTime | Robots | RobotLimits | RobotPower | TaskSetups | MixedModels | DemandShares | BalanceMeasures,
    OfDisassembly = Disassembly | GivenCycleTime,
}
