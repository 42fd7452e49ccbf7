using GpuBalancer.Kernels;

namespace GpuBalancer.Tests.Devices;

/// <summary>A launch of a kernel, and the outputs that it must give.</summary>
internal sealed record KernelCase(Type Kernel, Action<IExecutor, LaunchState, int> Step, LaunchState Start, int[] Expected)
{
    /// <summary>Such as <c>AnnealingKernel RemovalChain NoRestrictions</c>.</summary>
    public string Name => string.Join(' ', Parts(Kernel).Select(part => part.Name.Split('`')[0]));

    /// <summary>The instance of a recorded launch.</summary>
    public Instance? Instance { get; init; }

    public static KernelCase Of<TKernel>(TKernel kernel, LaunchState start, int[] expected) where TKernel : unmanaged, IKernel =>
        new(typeof(TKernel), (executor, state, step) => executor.Step(kernel, state, step), start, expected);

    /// <summary>A kernel and all the structs that it is put together from, each without its own arguments.</summary>
    public static IEnumerable<Type> Parts(Type kernel) =>
        kernel.GenericTypeArguments.SelectMany(Parts).Prepend(kernel.IsGenericType ? kernel.GetGenericTypeDefinition() : kernel);

    /// <summary>Whether the executor gives the expected outputs, and leaves every word of scratch as the kernel's C# does.</summary>
    public bool Holds(IExecutor executor)
    {
        (LaunchState actual, LaunchState reference) = (Run(executor), Run(new CheckedExecutor()));
        return actual.Outputs.SequenceEqual(Expected) && actual.Scratch.SequenceEqual(reference.Scratch)
            && actual.Progress.SequenceEqual(reference.Progress);
    }

    public LaunchState Run(IExecutor executor)
    {
        LaunchState state = Start.Copy();
        for (int step = 0; state.Progress[^1] == step; step++)
            Step(executor, state, step);
        return state;
    }
}
