using System.Diagnostics.Tracing;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace GpuBalancer.Precompile;

/// <summary>Notes every method that the runtime compiles in this process.</summary>
internal sealed class CompiledMethods : EventListener
{
    private const EventKeywords Compiler = (EventKeywords)0x10;

    /// <summary>The flag of a method that has no metadata, such as a stub.</summary>
    private const uint Dynamic = 0x1;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly HashSet<nint> handles = [];
    private readonly TaskCompletionSource<nint[]> upToMarker = new();

    /// <summary>The generic ones, with their type arguments. The precompiler finds all others by itself.</summary>
    public IEnumerable<MethodBase> Instantiations()
    {
        // Events arrive late, but in the order of their time.
        Marker();
        return upToMarker.Task.WaitAsync(Patience).Result
            .Select(handle => MethodBase.GetMethodFromHandle(RuntimeMethodHandle.FromIntPtr(handle), declaringType: default)!)
            .Where(method => method.DeclaringType is Type type && (type.IsGenericType || method.IsGenericMethod));
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
            EnableEvents(eventSource, EventLevel.Verbose, Compiler);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName?.StartsWith("MethodLoadVerbose", StringComparison.Ordinal) != true)
            return;
        if ((string)Field("MethodName") == nameof(Marker) && (string)Field("MethodNamespace") == typeof(CompiledMethods).FullName)
            upToMarker.TrySetResult([.. handles]);
        else if (((uint)Field("MethodFlags") & Dynamic) == 0)
            handles.Add((nint)(ulong)Field("MethodID"));

        object Field(string name) => eventData.Payload![eventData.PayloadNames!.IndexOf(name)]!;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Marker()
    {
    }
}
