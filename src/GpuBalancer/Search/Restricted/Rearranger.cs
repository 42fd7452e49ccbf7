using System.Runtime.InteropServices;
using GpuBalancer.Lines;

namespace GpuBalancer.Search.Restricted;

/// <summary>
/// Random moves that keep precedence, clusters, fixed stations and the limits on equipment. Each touches two stations, and can be undone.
/// </summary>
internal sealed class Rearranger(Arrangement line, PrecedenceGraph graph, Clusters clusters, IStationModel model, RandomSource random)
{
    private const int UsualReach = 2;

    private readonly int[] choices = model.Choices;
    private readonly bool doesOrderMatter = model.DoesOrderMatter;
    private readonly List<int> savedHere = [], savedThere = [], going = [], coming = [];
    private readonly List<(int[] Array, int Index, int Value)> overwritten = [];

    public int Here { get; private set; }

    public int There { get; private set; }

    public bool ChangedEquipment { get; private set; }

    /// <summary>False if the move that was drawn is not possible. It must be undone even then.</summary>
    public bool Move()
    {
        overwritten.Clear();
        ChangedEquipment = choices.Length > 1 && random.Below(8) == 0;
        return ChangedEquipment ? Refit() : MoveTasks();
    }

    public void Undo()
    {
        for (int entry = overwritten.Count - 1; entry >= 0; entry--)
            overwritten[entry].Array[overwritten[entry].Index] = overwritten[entry].Value;
        if (ChangedEquipment || Here < 0)
            return;
        Copy(savedHere, line.Tasks[Here]);
        Copy(savedThere, line.Tasks[There]);
        line.Renumber(Here);
        line.Renumber(There);
    }

    private static void Copy(List<int> source, List<int> target)
    {
        CollectionsMarshal.SetCount(target, source.Count);
        CollectionsMarshal.AsSpan(source).CopyTo(CollectionsMarshal.AsSpan(target));
    }

    private void Set(int[] array, int index, int value)
    {
        overwritten.Add((array, index, array[index]));
        array[index] = value;
    }

    /// <summary>Other equipment for one workplace; or an exchange, where none of that kind is left.</summary>
    private bool Refit()
    {
        int[] equipment = line.Equipment;
        int slot = random.Below(equipment.Length), old = equipment[slot];
        int other = random.Chance(0.3) ? random.Below(equipment.Length) : slot;
        int choice = other == slot ? choices[random.Below(choices.Length)] : equipment[other], holder = Array.IndexOf(equipment, choice);
        if (choice == old)
            return false;
        Set(equipment, slot, choice);
        if (other == slot && !model.IsWithinLimits(equipment) && (other = holder) < 0)
            return false;
        if (other != slot)
            Set(equipment, other, old);
        (Here, There) = (slot / model.Workplaces, other / model.Workplaces);
        return true;
    }

    /// <summary>
    /// Takes a task's cluster to another station, maybe in exchange for one there; or the task alone to another spot of its own.
    /// </summary>
    private bool MoveTasks()
    {
        int task = random.Below(graph.Count), here = line.StationOf[task];
        int cluster = clusters.Of[task], reach = random.Chance(0.8) ? UsualReach : line.Stations;
        (int first, int last) = Window(cluster);
        (first, last, Here) = (Math.Max(first, here - reach), Math.Min(last, here + reach), -1);
        int there = first + random.Below(last - first + 1);
        if (there == here ? !doesOrderMatter : !clusters.Allows(cluster, there))
            return false;

        (Here, There) = (here, there);
        Copy(line.Tasks[here], savedHere);
        Copy(line.Tasks[there], savedThere);
        int partner = savedThere.Count > 0 && random.Chance(0.5) ? savedThere[random.Below(savedThere.Count)] : -1;
        if (partner >= 0)
            TradePlaces(task, partner);
        else if (model.PlacesOf(task) is { Length: > 1 } places && random.Chance(0.6))
            Set(line.PlaceOf, task, places[random.Below(places.Length)]);

        Lift(going, task, here, there, isAlone: here == there);
        if (partner < 0 || here == there)
            return Drop(going, there);
        Lift(coming, partner, there, here, isAlone: false);
        (first, last) = Window(clusters.Of[partner]);
        return first <= here && here <= last && clusters.Allows(clusters.Of[partner], here) && Drop(going, there) && Drop(coming, here);
    }

    private void TradePlaces(int task, int partner)
    {
        (int mine, int theirs) = (line.PlaceOf[task], line.PlaceOf[partner]);
        if (mine == theirs || model.Workplaces == 1 || !model.PlacesOf(task).Contains(theirs) || !model.PlacesOf(partner).Contains(mine))
            return;
        Set(line.PlaceOf, task, theirs);
        Set(line.PlaceOf, partner, mine);
    }

    private (int First, int Last) Window(int cluster)
    {
        (int first, int last) = (0, line.Stations - 1);
        foreach (int before in clusters.Graph.Predecessors[cluster])
            first = Math.Max(first, line.StationOf[clusters.Members[before][0]]);
        foreach (int after in clusters.Graph.Successors[cluster])
            last = Math.Min(last, line.StationOf[clusters.Members[after][0]]);
        return (first, last);
    }

    /// <summary>Lifted tasks count as being at their target, without a position.</summary>
    private void Lift(List<int> block, int task, int station, int target, bool isAlone)
    {
        (List<int> tasks, int kept) = (line.Tasks[station], 0);
        block.Clear();
        for (int position = 0; position < tasks.Count; position++)
        {
            int other = tasks[position];
            if (isAlone ? other == task : clusters.Of[other] == clusters.Of[task])
            {
                block.Add(other);
                (line.StationOf[other], line.PositionOf[other]) = (target, -1);
            }
            else
            {
                (tasks[kept], line.PositionOf[other]) = (other, kept++);
            }
        }

        CollectionsMarshal.SetCount(tasks, kept);
    }

    private bool Drop(List<int> block, int station)
    {
        (int low, int high) = (0, line.Tasks[station].Count);
        foreach (int task in block)
        {
            foreach (int before in graph.Predecessors[task])
                low = line.StationOf[before] == station ? Math.Max(low, line.PositionOf[before] + 1) : low;
            foreach (int after in graph.Successors[task])
                high = line.StationOf[after] == station && line.PositionOf[after] >= 0 ? Math.Min(high, line.PositionOf[after]) : high;
        }

        if (low > high)
            return false;
        line.Tasks[station].InsertRange(low + random.Below(high - low + 1), CollectionsMarshal.AsSpan(block));
        line.Renumber(station);
        return true;
    }
}
