namespace PmsActors.Scenarios.Hocon;

/// <summary>A value as it stands once every include, merge and substitution is done.</summary>
internal abstract record HoconValue(Origin Origin);

/// <summary>Each key appears once, in the order in which it was first written.</summary>
internal sealed record HoconObject(Origin Origin, IReadOnlyList<HoconField> Fields) : HoconValue(Origin);

/// <summary>The origin is that of the key, where it was last written.</summary>
internal sealed record HoconField(string Key, Origin Origin, HoconValue Value);

internal sealed record HoconArray(Origin Origin, IReadOnlyList<HoconValue> Items) : HoconValue(Origin);

/// <summary>A number keeps its spelling, so that the version 7.10 does not become 7.1.</summary>
internal sealed record HoconScalar(Origin Origin, ScalarKind Kind, string Text) : HoconValue(Origin);

internal enum ScalarKind { String, Number, Boolean, Null }
