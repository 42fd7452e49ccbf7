using System.Collections.Concurrent;
using GpuBalancer.Kernels;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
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
    private static readonly ConcurrentDictionary<(Type Kernel, string Target), Lazy<CompiledKernel>> Compiled = [];

    public static Context CreateContext() =>
        Context.Create(builder => builder.Optimize(OptimizationLevel.O1).Inlining(InliningMode.Aggressive).EnableAlgorithms());

    public static PTXCompiledKernel ToPtx<TKernel>(CudaArchitecture architecture, CudaInstructionSet instructionSet)
        where TKernel : unmanaged, IKernel =>
        (PTXCompiledKernel)Compile<TKernel>(
            $"{architecture} {instructionSet}", context => new PTXBackend(context, architecture, instructionSet, null!));

    public static CompiledKernel ToOpenCl<TKernel>(CLAccelerator device) where TKernel : unmanaged, IKernel =>
        Compile<TKernel>($"{device.PlatformName} {device.Name}",
            context => new CLBackend(context, device.Capabilities, device.Vendor, device.CLStdVersion));

    private static CompiledKernel Compile<TKernel>(string target, Func<Context, Backend> createBackend) where TKernel : unmanaged, IKernel
    {
        return Compiled.GetOrAdd((typeof(TKernel), target), new Lazy<CompiledKernel>(Generate)).Value;

        CompiledKernel Generate()
        {
            using Context context = CreateContext();
            using Backend backend = createBackend(context);
            Action<Index1D, TKernel, LaunchBuffers, int> entry = KernelEntry.Run;
            return backend.Compile(EntryPointDescription.FromImplicitlyGroupedKernel(entry.Method), KernelSpecialization.Empty);
        }
    }
}
