using System.Runtime.CompilerServices;

namespace GpuBalancer.Kernels;

/// <summary>
/// The disassembly paper's decoder: a station closes at the first part that does not fit, its return to the first part included.
/// The input row is the sequence of parts, then the direction at each position.
/// </summary>
internal readonly struct NextFitKernel(ProductTables product) : IKernel
{
    private readonly ProductTables product = product;

    /// <summary>After each part's position, scratch holds each position's station, counted from 1.</summary>
    public int Stations => product.Parts;

    public int ScratchLength => 2 * product.Parts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TMemory>(TMemory memory, int step) where TMemory : struct, IKernelMemory
    {
        ProductTables at = product;
        int parts = at.Parts, stations = 0, blocked = 0;
        long squares = 0, demand = 0;
        for (int position = 0; position < parts; position++)
            memory[memory.Input(position)] = position;
        for (int position = 0; position < parts; position++)
        {
            blocked += at.IsFree(memory, memory.Input(position), memory.Input(parts + position), 0, position) ? 0 : 1;
            demand += (position + 1L) * memory.Table(at.Demands + memory.Input(position));
        }

        for (int start = 0; start < parts; stations++)
        {
            int first = memory.Input(start), firstDirection = memory.Input(parts + start), end = parts;
            long path = memory.Table(at.Times + first), load = path;
            memory[parts + start] = stations + 1;
            for (int next = start + 1; next < end; next++)
            {
                int part = memory.Input(next), direction = memory.Input(parts + next);
                path += at.Change(memory, memory.Input(next - 1), memory.Input(parts + next - 1), part, direction)
                    + memory.Table(at.Times + part);
                long closed = path + at.Change(memory, part, direction, first, firstDirection);
                (load, end) = closed > at.CycleTime ? (load, next) : (closed, end);
                memory[parts + next] = stations + 1;
            }

            squares += (at.CycleTime - load) * (at.CycleTime - load) / ProductTables.SquareDivisor;
            start = end;
        }

        memory.OutputObjective(0, blocked > 0 ? Penalty.Infeasible + blocked : stations);
        memory.OutputObjective(1, blocked > 0 ? Penalty.Infeasible + blocked : squares);
        memory.OutputObjective(2, blocked > 0 ? Penalty.Infeasible + blocked : demand);
        return false;
    }
}
