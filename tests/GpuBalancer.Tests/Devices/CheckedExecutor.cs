using GpuBalancer.Kernels;

namespace GpuBalancer.Tests.Devices;

/// <summary>Runs a kernel's C# on memory that checks every index, which the host's own memory does not.</summary>
internal sealed class CheckedExecutor : IExecutor
{
    public void Step<TKernel>(TKernel kernel, LaunchState state, int step) where TKernel : unmanaged, IKernel
    {
        for (int item = 0; item < state.Items; item++)
        {
            if (state.Progress[item] == step && kernel.Run(new Memory(state, item), step))
                state.Progress[item] = state.Progress[state.Items] = step + 1;
        }
    }

    private readonly struct Memory(LaunchState state, int item) : IKernelMemory
    {
        public static int Lanes => 1;

        public static bool SharesWarp => true;

        public int Lane => 0;

        public int Replica => item % state.Replicas;

        public ref int this[int index] => ref state.Scratch[state.At(index, item, state.Items, state.ScratchLength)];

        public static int LowestBit(int bits) => int.TrailingZeroCount(bits);

        public static int RootRoundedUp(long square) => Roots.OnHost(square);

        public int Half(int index) => (this[index >> 1] >> (16 * (index & 1))) & 0xFFFF;

        public void SetHalf(int index, int value) => this[index >> 1] ^= (Half(index) ^ checked((ushort)value)) << (16 * (index & 1));

        public int Table(int index) => state.Tables[index];

        public int TableFromByte(int offset) => state.Tables[offset >> 2] >> (offset % 4 * 8);

        public int Input(int index) => state.Inputs[state.At(index, item / state.Replicas, state.Rows, state.InputLength)];

        public int InputInt(int index) => Input(index) | (Input(index + 1) << 16);

        public void Copy(int source, int target, int length)
        {
            for (int index = 0; index < length; index++)
                this[target + index] = this[source + index];
        }

        public void Output(int index, int value) => state.Outputs[state.At(index, item, state.Items, state.OutputLength)] = value;

        public void Sync()
        {
        }

        public int Least(int value) => value;

        public int Sum(int value) => value;
    }
}
