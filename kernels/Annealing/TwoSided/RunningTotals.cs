using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// Sums over the sides of a two-sided line, kept up to date so that a move costs the same on a line of any length. A move takes its one
/// or two stations out of the solution's record, which leaves the rest, and adds them again as they then are, which gives the trial.
/// </summary>
internal readonly struct RunningTotals(Tally tally, int start, int typicalTime)
{
    // A record, two words each: the finishes, their squared excess, the energy beyond standby, the standby power, and the cost.
    // Each model's latest finish follows.
    public const int Finishes = 0, Squares = 2, Active = 4, Standby = 6, Cost = 8, Latest = 10;

    /// <summary>Per model: the level above which a finish is penalised.</summary>
    private readonly int targets = start;

    private readonly Tally tally = tally;
    private readonly int length = Latest + tally.Line.Models;

    /// <summary>2^32 over a typical task's time.</summary>
    private readonly long unit = (1L << 32) / Math.Max(typicalTime, 1);

    public int Trial => Rest + length;

    public int End => Trial + length;

    private int Whole => targets + tally.Line.Models;

    private int Rest => Whole + length;

    /// <summary>Sets the targets to the mean finishes, and sums the whole solution afresh. It is also the trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory
    {
        int sides = 2 * tally.Line.Stations;
        for (int model = 0; model < tally.Line.Models; model++)
        {
            long sum = 0;
            for (int side = 0; side < sides; side++)
                sum += memory[tally.Side(side) + 1 + model];
            memory[targets + model] = (int)(sum / Math.Max(sides, 1));
        }

        for (int word = 0; word < length; word++)
            memory[Trial + word] = 0;
        for (int station = 0; station < tally.Line.Stations; station++)
            Add(memory, Trial, Trial, station, station, 1);
        Accept(memory);
    }

    /// <summary>Call it before the stations change. They may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeOut<TMemory>(TMemory memory, int one, int other) where TMemory : struct, IKernelMemory
    {
        Add(memory, Whole, Rest, one, other, -1);
        int stride = tally.SideLength, end = tally.End;
        for (int model = 0; model < tally.Line.Models; model++)
        {
            int first = tally.Side(2 * one) + 1 + model, second = tally.Side(2 * other) + 1 + model;
            int own = Branchless.Max(
                Branchless.Max(memory[first], memory[first + stride]), Branchless.Max(memory[second], memory[second + stride]));
            // The other stations are searched only if these hold the latest finish.
            int holds = ~Branchless.Less(own, memory[Whole + Latest + model]), latest = memory[Whole + Latest + model] & ~holds;
            for (int left = tally.Side(0) + 1 + model; left < (end & holds); left += 2 * stride)
            {
                int isOut = Branchless.Less(left ^ first, 1) | Branchless.Less(left ^ second, 1);
                latest = Branchless.Max(latest, Branchless.Max(memory[left], memory[left + stride]) & ~isOut);
            }

            memory[Rest + Latest + model] = latest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutBack<TMemory>(TMemory memory, int one, int other) where TMemory : struct, IKernelMemory =>
        Add(memory, Rest, Trial, one, other, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept<TMemory>(TMemory memory) where TMemory : struct, IKernelMemory => memory.Copy(Trial, Whole, length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<TMemory>(TMemory memory, int from, int to, int one, int other, int sign) where TMemory : struct, IKernelMemory
    {
        int models = tally.Line.Models, sides = one == other ? 2 : 4;
        long finishes = 0, squares = 0, active = 0, standby = 0, cost = 0;
        for (int model = 0; model < models; model++)
            memory[to + Latest + model] = memory[from + Latest + model];
        for (int index = 0; index < sides; index++)
        {
            int side = tally.Side(2 * (one + (other - one) * (index >> 1)) + (index & 1)), robot = memory[side];
            long busy = 0;
            for (int model = 0; model < models; model++)
            {
                int finish = memory[side + 1 + model];
                long excess = Branchless.Max(finish - memory[targets + model], 0), inTasks = excess * unit >> 24;
                finishes += finish;
                squares += excess * ((inTasks | ((65535 - inTasks) >> 63)) & 65535);
                busy += memory[side + 1 + models + model];
                memory[to + Latest + model] = Branchless.Max(memory[to + Latest + model], finish);
            }

            active += (memory.Table(tally.Line.OperatingPowers + robot) - memory.Table(tally.Line.StandbyPowers + robot)) * busy;
            standby += memory.Table(tally.Line.StandbyPowers + robot);
            cost += memory.Table(tally.Line.Costs + robot);
        }

        memory.SetLong(to + Finishes, memory.Long(from + Finishes) + sign * finishes);
        memory.SetLong(to + Squares, memory.Long(from + Squares) + sign * squares);
        memory.SetLong(to + Active, memory.Long(from + Active) + sign * active);
        memory.SetLong(to + Standby, memory.Long(from + Standby) + sign * standby);
        memory.SetLong(to + Cost, memory.Long(from + Cost) + sign * cost);
    }
}
