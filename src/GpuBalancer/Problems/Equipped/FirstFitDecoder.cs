using GpuBalancer.Devices;
using GpuBalancer.Devices.Host;
using GpuBalancer.Kernels.Equipped;
using GpuBalancer.Search;

namespace GpuBalancer.Problems.Equipped;

/// <summary>The first-fit decoder of the robotic and cobot papers.</summary>
internal sealed class FirstFitDecoder : IDecoder
{
    private readonly EquippedLine line;

    public FirstFitDecoder(EquippedLine line, Settings settings)
    {
        this.line = line;
        FirstFitKernel kernel = new(line.Layout, increment: settings.Choice("cycle-search", "bisection", "increment") == "increment");
        Encoding = new EquippedEncoding(line);
        Shape = new RowShape(Encoding.GeneCount, 2 * line.Layout.Objectives);
        Program = new KernelProgram<FirstFitKernel>(kernel, line.Tables, Shape, kernel.ScratchLength) { Stepwise = kernel.Increment };
    }

    public IEncoding Encoding { get; }

    public RowShape Shape { get; }

    public KernelProgram<FirstFitKernel> Program { get; }

    public IKernelRunner LoadOn(IDevice device) => device.Load(Program);

    public unsafe IReadOnlyList<Station> Decode(ReadOnlySpan<ushort> genes)
    {
        FirstFitKernel kernel = Program.Kernel;
        FirstFit decoder = kernel.Decoder;
        int[] scratch = new int[kernel.ScratchLength];
        List<Station> stations = [];
        fixed (int* tables = line.Tables, scratchPointer = scratch, output = new int[Shape.Output])
        fixed (ushort* input = genes)
        {
            HostMemory memory = new(tables, input, scratchPointer, output, 0);
            for (int step = 0; kernel.Run(memory, step);)
                step++;
            // An infeasible individual gives the part of a line that its last pass placed.
            if (scratch[kernel.SavedLimit] != CycleSearch.None)
                decoder.Pass(memory, scratch[kernel.SavedLimit]);
            for (int station = 0, start = 0; station < decoder.StationCount(memory); start = scratch[decoder.StationEnds + station++])
            {
                Span<int> tasks = scratch.AsSpan(decoder.Sequence)[start..scratch[decoder.StationEnds + station]];
                if (kernel.IsOpen(memory, station))
                    stations.Add(line.ToStation(decoder.Option(memory, station), tasks));
            }
        }

        return stations;
    }
}
