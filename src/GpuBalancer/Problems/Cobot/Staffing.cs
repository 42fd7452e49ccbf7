namespace GpuBalancer.Problems.Cobot;

/// <summary>What a cobot line's workers cost, and its limits. Amounts are scaled; null is no limit.</summary>
/// <param name="WorkerCost">For each worker.</param>
/// <param name="Budget">For cobots only: workers are not paid from it.</param>
/// <param name="MaxRobots">Of all types together.</param>
/// <param name="MaxWorkers">On the whole line.</param>
internal sealed record Staffing(int WorkerCost, int? Budget, int? MaxRobots, int? MaxWorkers);
