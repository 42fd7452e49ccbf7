namespace GpuBalancer.Lines;

/// <summary>How a problem's stations map to an <see cref="Arrangement"/>, and what they can hold.</summary>
internal interface IStationLayout
{
    /// <summary>How many have equipment of their own at one station.</summary>
    int Workplaces { get; }

    int MostStations { get; }

    ReadOnlySpan<int> PlacesOf(int task);

    /// <summary>The tasks that must come first if one takes a place, where precedence does not say all.</summary>
    int[] BlockersOf(int task, int place) => [];

    /// <summary>Whether a station can do its tasks within a time.</summary>
    bool Fits(Arrangement line, int station, long limit);

    /// <summary>False only if the tasks are sure not to.</summary>
    bool FitOneStation(IEnumerable<int> tasks);

    IEnumerable<(int Equipment, IReadOnlyList<AssignedTask> Tasks)> WorkplacesOf(Station station);

    int PlaceOf(AssignedTask task, int workplace) => workplace;
}
