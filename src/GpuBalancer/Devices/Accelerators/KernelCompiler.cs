using System.Collections.Concurrent;
using System.Reflection;
using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Frontend.Intrinsic;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuBalancer.Devices;

/// <summary>
/// Generates a kernel's code, once in a process for each kind of device. What ILGPU emits depends on what its context compiled before,
/// so every kernel gets a fresh context: the code that the tests execute is then the code that a card loads.
/// </summary>
internal static class KernelCompiler
{
    private static readonly ConcurrentDictionary<(MethodInfo Entry, string Target), Lazy<CompiledKernel>> Compiled = [];

    /// <summary>A device has an instruction for these. Only the host's compiler needs them spelt out.</summary>
    static KernelCompiler()
    {
        foreach (string name in new[] { nameof(Branchless.Min), nameof(Branchless.Max) })
            RemappedIntrinsics.AddRemapping(typeof(Branchless), typeof(IntrinsicMath), name, typeof(int), typeof(int));
    }

    public static Context CreateContext() =>
        Context.Create(builder => builder.Optimize(OptimizationLevel.O1).Inlining(InliningMode.Aggressive).EnableAlgorithms());

    public static PTXCompiledKernel ToPtx(KernelShape shape, CudaArchitecture architecture, CudaInstructionSet instructionSet) =>
        (PTXCompiledKernel)Compile(
            shape.Entry, $"{architecture} {instructionSet}", context => new PTXBackend(context, architecture, instructionSet, null!));

    public static CompiledKernel ToOpenCl(KernelShape shape, CLAccelerator device) =>
        Compile(shape.Entry, $"{device.PlatformName} {device.Name}",
            context => new CLBackend(context, device.Capabilities, device.Vendor, device.CLStdVersion));

    private static CompiledKernel Compile(MethodInfo entry, string target, Func<Context, Backend> createBackend)
    {
        return Compiled.GetOrAdd((entry, target), new Lazy<CompiledKernel>(Generate)).Value;

        CompiledKernel Generate()
        {
            using Context context = CreateContext();
            using Backend backend = createBackend(context);
            return backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(entry), KernelSpecialization.Empty);
        }
    }
}
