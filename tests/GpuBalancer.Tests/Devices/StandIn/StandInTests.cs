namespace GpuBalancer.Tests.Devices.StandIn;

/// <summary>The tests that share one build of the stand-in.</summary>
[CollectionDefinition]
public class StandInTests : ICollectionFixture<StandInDriver>;
