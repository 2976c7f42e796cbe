using System.Runtime.InteropServices;
using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>Something that steps race for, and how the steps since the last fence have touched it.</summary>
internal sealed class Resource
{
    private readonly List<Touch> touches = [];

    /// <summary>Puts the step that touches it now after those that it conflicts with.</summary>
    public void FindRaces(in Touch touch)
    {
        var earlier = CollectionsMarshal.AsSpan(touches);
        // Latest first, so that a conflict which is already ordered through a later one is not taken for a race.
        for (var index = earlier.Length - 1; index >= 0; index--)
            if (!earlier[index].Step.Precedes(touch.Step) && earlier[index].ConflictsWith(touch))
                touch.Step.RaceWith(earlier[index].Step);
    }

    public void Add(in Touch touch)
    {
        // Whatever would conflict with the earlier touches comes after this one, and so after them.
        if (touch.IsEverything)
            Clear();
        touches.Add(touch);
    }

    public void Clear() => touches.Clear();
}

internal readonly record struct Touch(Step Step, Resource Resource, Footprint Footprint)
{
    public bool IsEverything { get; } = Footprint.IsEverything;

    public bool ConflictsWith(in Touch other) =>
        Resource == other.Resource && (IsEverything || other.IsEverything || Footprint.ConflictsWith(other.Footprint));
}
