namespace PmsActors.Scenarios.Hocon;

/// <summary>A strict, typed view of an object. A key that is absent or null gives null; a wrong type is an error.</summary>
/// <param name="path">Names the object in errors. It is empty at the root.</param>
internal sealed class Section(HoconObject value, string path)
{
    private readonly Dictionary<string, HoconValue> values = value.Fields.ToDictionary(field => field.Key, field => field.Value);

    public Origin Origin => value.Origin;

    public IReadOnlyList<HoconField> Fields => value.Fields;

    public HoconValue? this[string key] =>
        values.GetValueOrDefault(key) is { } found and not HoconScalar { Kind: ScalarKind.Null } ? found : null;

    /// <summary>Refuses any other key, since a mistyped one would otherwise be ignored in silence.</summary>
    public Section Only(params string[] knownKeys) =>
        Fields.FirstOrDefault(field => !knownKeys.Contains(field.Key)) is { } unknown ? throw UnknownKey(unknown, knownKeys) : this;

    public Section Child(string key) => (this[key] ?? new HoconObject(Origin, [])).AsSection(PathOf(key));

    public IReadOnlyList<HoconValue> List(string key) => this[key]?.AsList(PathOf(key)) ?? [];

    public string? Text(string key) => this[key]?.AsText(PathOf(key));

    public int? Number(string key) => this[key]?.AsNumber(PathOf(key));

    public long? Bytes(string key) => this[key]?.AsBytes(PathOf(key));

    public TimeSpan? Duration(string key) => this[key]?.AsDuration(PathOf(key));

    public bool? Flag(string key) => this[key]?.AsFlag(PathOf(key));

    public T? Choice<T>(string key) where T : struct, Enum => this[key]?.AsChoice<T>(PathOf(key));

    private string PathOf(string key) => path is "" ? key : $"{path}.{key}";

    private BadInputException UnknownKey(HoconField field, string[] knownKeys)
    {
        var place = path is "" ? "" : $" in {Excerpt.Of(path)}";
        var hint = Spelling.Hint(field.Key, knownKeys);
        if (hint is "" && knownKeys is not [])
            hint = $" The known keys are {string.Join(", ", knownKeys)}.";
        return new(field.Origin, $"Unknown key {Excerpt.Quoted(field.Key)}{place}.{hint}");
    }
}
