using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;

namespace GpuBalancer.Devices;

/// <summary>
/// A device buffer with a page-locked twin on the host for transfers. Each is allocated when first needed, and only grows.
/// </summary>
internal sealed class DeviceArray<T>(Accelerator accelerator) : IDisposable where T : unmanaged
{
    private MemoryBuffer1D<T, Stride1D.Dense>? buffer;
    private PageLockedArray1D<T>? staging;

    public ArrayView<T> View(int length)
    {
        // An empty view has no address to pass to a kernel.
        length = Math.Max(length, 1);
        if (buffer is null || buffer.Length < length)
        {
            buffer?.Dispose();
            buffer = null;
            buffer = accelerator.Allocate1D<T>(length);
        }

        return buffer.View.BaseView.SubView(0, length);
    }

    public Span<T> Staging(int length)
    {
        if (staging is null || staging.Length < length)
        {
            // ILGPU binds the context for its other calls, but not to lock pages.
            using ScopedAcceleratorBinding binding = accelerator.BindScoped();
            staging?.Dispose();
            staging = null;
            staging = accelerator.AllocatePageLocked1D<T>(Math.Max(length, 1));
        }

        return staging.Span[..length];
    }

    /// <summary>Starts copying what was written to <see cref="Staging"/>.</summary>
    public ArrayView<T> Upload(AcceleratorStream stream, int length)
    {
        ArrayView<T> view = View(length);
        CopyUp(stream, view);
        return view;
    }

    public void CopyUp(AcceleratorStream stream, ArrayView<T> target) =>
        target.CopyFromCPUUnsafeAsync(stream, ref MemoryMarshal.GetReference(Staging(target.IntLength)), target.Length);

    /// <summary>Copies a view to the host, and waits for it. The values last until the next transfer.</summary>
    public ReadOnlySpan<T> Download(AcceleratorStream stream, ArrayView<T> source)
    {
        Span<T> values = Staging(source.IntLength);
        source.CopyToCPUUnsafeAsync(stream, ref MemoryMarshal.GetReference(values), values.Length);
        stream.Synchronize();
        return values;
    }

    public void Dispose()
    {
        buffer?.Dispose();
        staging?.Dispose();
    }
}
