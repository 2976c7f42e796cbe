using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>Something that steps race for, and how the steps since the last fence have touched it.</summary>
internal sealed class Resource
{
    public List<Touch> Touches { get; } = [];
}

internal readonly record struct Touch(Step Step, Resource Resource, Footprint Footprint)
{
    public bool IsEverything { get; } = Footprint.IsEverything;

    public bool ConflictsWith(in Touch other) =>
        Resource == other.Resource && (IsEverything || other.IsEverything || Footprint.ConflictsWith(other.Footprint));
}
