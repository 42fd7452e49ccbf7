namespace GpuBalancer.Lines;

/// <summary>A plain evaluator's answer: scaled objectives and the stations with their times, valid only if there are no faults.</summary>
internal sealed record LineEvaluation(long[] Objectives, IReadOnlyList<Station> Stations, IReadOnlyList<string> Faults);
