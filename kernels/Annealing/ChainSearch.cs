using System.Runtime.CompilerServices;
using static GpuBalancer.Kernels.Scalarisation;

namespace GpuBalancer.Kernels;

/// <summary>
/// Simulated annealing, one temperature a step. It writes the solution of the best fitness that it meets.
/// </summary>
internal static class ChainSearch
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Run<TModel, TMemory>(ref TModel model, TMemory memory, int step, int quantiles)
        where TModel : struct, IChainModel where TMemory : struct, IKernelMemory
    {
        if (step == 0)
        {
            for (int word = 0; word < OutWork; word++)
                memory.Output(word, 0);
            memory[Work] = 0;
            memory[NowTemperature] = memory.Word(Temperature);
            memory.SetLong(BestEnergy, long.MaxValue - 1);
            model.Read(memory);
        }

        memory.SetLong(Energy, model.BeginStage(memory));
        // Once a stage, a solution that only equals the best is kept too, so that the search drifts along plateaus.
        Keep(ref model, memory, memory.Long(BestEnergy));
        int moves = memory.Word(Moves), seed = memory.Word(Seed) + step;
        for (int move = 0; move < moves; move++)
        {
            long bits = CounterRandom.At(seed, move);
            long ceiling = memory.Long(Energy) + ((long)memory[NowTemperature] * memory.Table(quantiles + (int)(bits >>> 54)) >> 8);
            long energy = model.Try(memory, bits, ceiling);
            if (energy <= ceiling)
            {
                memory.SetLong(Energy, energy);
                Keep(ref model, memory, memory.Long(BestEnergy) - 1);
            }
        }

        memory[NowTemperature] = (int)((long)memory[NowTemperature] * memory.Word(Cooling) >> 16);
        memory[Work] += 8 * moves;
        memory.Output(OutWork, memory[Work]);
        return step + 1 < memory.Word(Stages) && memory[Work] < 1 << 30;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep<TModel, TMemory>(ref TModel model, TMemory memory, long bar)
        where TModel : struct, IChainModel where TMemory : struct, IKernelMemory
    {
        long fitness = model.Fitness(memory);
        if (fitness <= bar)
        {
            memory.SetLong(BestEnergy, fitness);
            model.Write(memory);
        }
    }
}
