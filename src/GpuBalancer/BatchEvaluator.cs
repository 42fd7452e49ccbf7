using System.Runtime.InteropServices;
using GpuBalancer.Devices;
using GpuBalancer.Formats;
using GpuBalancer.Kernels;
using GpuBalancer.Search;

namespace GpuBalancer;

/// <summary>
/// The papers' decoder as a batch function, for an algorithm of your own. An individual is <see cref="GeneCount"/> values counted
/// from 0: the vectors that the manual's page on file formats lists for the problem. Not thread-safe.
/// </summary>
public sealed class BatchEvaluator : IDisposable
{
    private readonly Instance instance;
    private readonly IDecoder decoder;
    private readonly GuardedRunner runner;
    private readonly Action<string>? warn;

    /// <summary>Loads the decoder. Of the options, the device, the threads and the decoder's settings apply.</summary>
    /// <exception cref="InputException">An option or setting is not valid.</exception>
    /// <exception cref="InfeasibleException">No feasible line exists.</exception>
    /// <exception cref="DeviceException">A device that was named is missing.</exception>
    public BatchEvaluator(Instance instance, SolveOptions? options = null) : this(instance, options ?? new SolveOptions(), null)
    {
    }

    internal BatchEvaluator(Instance instance, SolveOptions options, Action<string>? warn, TimeSpan? answerLimit = null)
        : this(instance, options, warn, () => Engine.Create(options.Device, options.Threads, warn), answerLimit)
    {
    }

    internal BatchEvaluator(Instance instance, SolveOptions options, Action<string>? warn, Func<Engine> createEngine, TimeSpan? answerLimit)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Settings settings = new(options.Settings);
        instance.RequireFeasible();
        (this.instance, this.warn, decoder) = (instance, warn, instance.CreateDecoder(settings));
        settings.RejectUnknown("the decoder", InstanceSettings.Describe(instance.Given));
        Engine = createEngine();
        Engine.AnswerLimit = answerLimit ?? TimeSpan.MaxValue;
        if (Engine.IsNamed)
            Engine.AwaitCards();
        runner = Evaluator.Load(decoder, Engine);
    }

    /// <summary>The length of one individual.</summary>
    public int GeneCount => decoder.Shape.Input;

    internal Engine Engine { get; }

    internal IEncoding Encoding => decoder.Encoding;

    private int Dimensions => decoder.Shape.Output / 2;

    /// <summary>Random individuals, end to end.</summary>
    public ushort[] Draw(int count, long seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Evaluator.Sample(decoder.Encoding, count, seed);
    }

    /// <summary>Writes each individual's objectives, end to end. Those of an infeasible individual are positive infinity.</summary>
    /// <exception cref="ArgumentException">The lengths do not match, or an individual is malformed.</exception>
    /// <exception cref="DeviceException">A device that was named has failed.</exception>
    public void Evaluate(ReadOnlySpan<ushort> individuals, Span<double> objectives)
    {
        int count = Validate(individuals), dimensions = Dimensions;
        ArgumentOutOfRangeException.ThrowIfNotEqual(objectives.Length, count * dimensions);
        Span<long> scaled = MemoryMarshal.Cast<double, long>(objectives);
        runner.RunInSlices(individuals, MemoryMarshal.Cast<long, int>(scaled));
        for (int objective = 0; objective < dimensions; objective++)
        {
            double factor = instance.ObjectiveScales[objective].Unit;
            for (int at = objective; at < scaled.Length; at += dimensions)
                objectives[at] = scaled[at] >= Penalty.Infeasible ? double.PositiveInfinity : scaled[at] / factor;
        }
    }

    /// <summary>
    /// The indices of the feasible, non-dominated individuals, by rising first objective; of equal ones the first. A device drops
    /// most of the others before anything is copied back.
    /// </summary>
    /// <exception cref="ArgumentException">An individual is malformed.</exception>
    /// <exception cref="DeviceException">A device that was named has failed.</exception>
    public int[] FindFront(ReadOnlySpan<ushort> individuals)
    {
        Validate(individuals);
        return BatchFront.Of(runner, decoder.Shape, individuals, warn);
    }

    /// <summary>The line that one individual stands for, or what is wrong with it.</summary>
    /// <exception cref="ArgumentException">The individual is malformed.</exception>
    public Verdict Decode(ReadOnlySpan<ushort> individual)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(Validate(individual), 1);
        return instance.Verify(decoder.Decode(individual));
    }

    /// <summary>Releases the device and the threads.</summary>
    public void Dispose() => Engine.Dispose();

    /// <summary>The decoder as a search meets it, without the checks on input from outside.</summary>
    internal bool EvaluateTrusted(ReadOnlySpan<ushort> individuals, Span<long> objectives, IStopSignal? stop = null) =>
        runner.RunInSlices(individuals, MemoryMarshal.Cast<long, int>(objectives), stop);

    /// <summary>After the first batch, waits until each card has passed its self-test or has been given up.</summary>
    internal void AwaitSelfTests()
    {
        runner.Dispatcher?.AwaitTests();
        runner.Dispatcher?.StartClock();
    }

    private int Validate(ReadOnlySpan<ushort> individuals)
    {
        if (individuals.Length % GeneCount != 0)
            throw new ArgumentException($"The length {individuals.Length} is not a multiple of {GeneCount} genes.", nameof(individuals));
        for (int index = 0; index < individuals.Length / GeneCount; index++)
        {
            if (decoder.Encoding.FindFault(individuals.Slice(index * GeneCount, GeneCount)) is string fault)
                throw new ArgumentException($"In individual {index + 1}, counting everything from 1, {fault}.", nameof(individuals));
        }

        return individuals.Length / GeneCount;
    }
}
