namespace GpuBalancer.Kernels;

/// <summary>
/// The input row and the scratch of a beam search on a two-sided line at a takt. Stations, sides, money and energy come in the unit of task
/// prices, so a search minimises one weighted sum.
/// </summary>
internal struct MatedBeamLayout
{
    /// <summary>Input: the choices of robots tried for each partial solution, and the fills with each of those.</summary>
    public const int Tries = BeamSpace.InLength, Fills = Tries + 1;

    /// <summary>Input: the most that chance adds to a task's priority.</summary>
    public const int Noise = Tries + 2;

    /// <summary>Input: the chance, out of 256, that a try leaves one side bare.</summary>
    public const int BareRate = Tries + 3;

    /// <summary>Input: the prices of waiting, and of taking a task on the side that is ahead; for one unit and model.</summary>
    public const int WaitPrice = Tries + 4, LeadPrice = Tries + 5;

    /// <summary>Input: every price of a unit of time is shifted left by this.</summary>
    public const int TimeShift = Tries + 6;

    /// <summary>Input: the most ready tasks that a station starts with.</summary>
    public const int Candidates = Tries + 7;

    public const int StationCharge = Tries + 8, MostSides = Tries + 9, Robots = Tries + 10;

    /// <summary>
    /// A robot's entry: how many are left, the sum of the chances up to it out of 65536, the charge for a side, and the prices of a unit of
    /// its time and of the energy that it takes then beyond standby.
    /// </summary>
    public const int RobotSpare = 0, RobotChance = 1, RobotCharge = 2, RobotTime = 3, RobotEnergy = 4, RobotLength = 5;

    /// <summary>A partial solution has its score, its sides, the work that is left for each set of sides, and its robots by type.</summary>
    public const int SolutionScore = BeamSpace.SolutionOwn, SolutionSides = SolutionScore + 1, SolutionWork = SolutionScore + 2,
        SolutionRobots = SolutionWork + SidedTables.Either;

    /// <summary>
    /// A fill has a frame for each of its lengths. It holds the next task with its tag, and that task's place in the open list; and then
    /// the state before it: the length of that list, the value, a bit for each side in use, the clusters that are begun, the due tasks,
    /// and for each side and model when the side is free. The sums for <see cref="ILimits"/> end it.
    /// </summary>
    public const int FrameEntry = 0, FrameIndex = 1, FrameOpen = 2, FrameValue = 3, FrameSides = 4, FrameBegun = 5, FrameDue = 6,
        FrameFree = 7;

    public SidedTables Line;
    public BeamSpace Space;
    public int Takt;

    /// <summary>Input words per task: its price, its priority, and a time that it takes at least, all in one model.</summary>
    public int Prices, Priorities, Works, InputLength;

    /// <summary>Scratch. By task and model, its finish and when its predecessors have finished, both 0 for earlier stations.</summary>
    public int Finishes, Released;

    /// <summary>The tasks that are ready and not taken; the entries of a try's best load; and the frames.</summary>
    public int Open, Best, Frames;

    public int FrameSums, FrameLength, ScratchLength;

    /// <summary>The lists of arcs say when a task is ready: the line's own, or those of <see cref="ILoadRestrictions"/>.</summary>
    public static MatedBeamLayout Of(SidedTables line, int takt, int successors, int predecessors, int maxWidth, int limitWords)
    {
        MatedBeamLayout at = new() { Line = line, Takt = takt, Prices = Robots + line.Robots * RobotLength };
        (at.Priorities, at.Works, at.InputLength) = (at.Prices + line.Tasks, at.Prices + 2 * line.Tasks, at.Prices + 3 * line.Tasks);
        at.Space = BeamSpace.Of(line.Tasks, successors, predecessors, maxWidth,
            solutionWords: SolutionRobots - SolutionScore + line.Robots, childWords: 0);
        at.Finishes = at.Space.End;
        at.Released = at.Finishes + line.Tasks * line.Models;
        at.Open = at.Released + line.Tasks * line.Models;
        at.Best = at.Open + line.Tasks + 1;
        at.Frames = at.Best + line.Tasks;
        at.FrameSums = FrameFree + 2 * line.Models;
        at.FrameLength = at.FrameSums + limitWords;
        at.ScratchLength = at.Frames + (line.Tasks + 1) * at.FrameLength;
        return at;
    }

    /// <summary>A task's tag is its robot, doubled, plus its side.</summary>
    public static int Entry(int task, int robot, int side) => task | ((2 * robot + side) << BeamOutput.TagShift);

    public readonly int Frame(int depth) => Frames + depth * FrameLength;

    /// <summary>The place of a task's work among the three sums of it.</summary>
    public readonly int WorkIndex<TMemory>(TMemory memory, int task) where TMemory : struct, IKernelMemory =>
        memory.Table(Line.Directions + task) - 1;
}
