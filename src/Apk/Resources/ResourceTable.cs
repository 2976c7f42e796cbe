namespace PmsActors.Apk;

/// <summary>
/// resources.arsc: Android's ResTable. The id 0xPPTTEEEE means entry EEEE of type TT (string, bool, ...) in package PP.
/// Each type has a spec, which says along which axes each entry varies, and a chunk of values per configuration.
/// </summary>
internal sealed class ResourceTable
{
    // Every axis but the platform version, which cannot change while an app is installed.
    private const uint ChangingAxes = 0x7bff;

    private readonly Dictionary<uint, Bytes> specs = [];
    private readonly Dictionary<uint, List<TypeChunk>> types = [];
    private StringPool? strings;

    private ResourceTable() { }

    public static ResourceTable Empty { get; } = new();

    /// <exception cref="InvalidDataException">The bytes are not a resource table.</exception>
    public static ResourceTable Parse(Bytes file)
    {
        var table = new ResourceTable();
        foreach (var chunk in Chunk.At(file).Children())
        {
            if (chunk.Type == ChunkType.StringPool)
                table.strings ??= new StringPool(chunk);
            else if (chunk.Type == ChunkType.Package)
                table.AddPackage(chunk);
        }
        return table;
    }

    /// <summary>Android's resolveReference: follows references as far as they lead, and gives the last value reached.</summary>
    public Value Resolve(Value value)
    {
        for (var hops = 0; hops < Limits.ReferenceHops && value.IsReference && Find(value.Data) is { } next; hops++)
            value = next with { Varies = next.Varies || value.Varies };
        return value;
    }

    private void AddPackage(Chunk package)
    {
        foreach (var chunk in package.Children().Where(chunk => chunk.Type is ChunkType.Type or ChunkType.TypeSpec))
        {
            var type = package.Bytes.U32(8) << 8 | chunk.Bytes.U8(8);
            if (type > ushort.MaxValue)
                throw new InvalidDataException("A package id is a single byte.");

            if (chunk.Type == ChunkType.TypeSpec)
                specs.TryAdd(type, chunk.Body);
            else if (new TypeChunk(chunk) is { Applies: true } values)
                AddValues(type, values);
        }
    }

    private void AddValues(uint type, TypeChunk values)
    {
        if (!types.TryGetValue(type, out var configurations))
            types[type] = configurations = [];
        if (configurations.Count == Limits.ConfigurationsPerType)
            return;

        var firstWorse = configurations.FindIndex(values.IsBetterThan);
        configurations.Insert(firstWorse < 0 ? configurations.Count : firstWorse, values);
    }

    private Value? Find(uint id)
    {
        var (type, entry) = (id >> 16, (ushort)id);
        if (strings is null || !specs.TryGetValue(type, out var spec) || !types.TryGetValue(type, out var configurations))
            return null;

        try
        {
            return configurations.Select(values => values.Find(entry, strings)).FirstOrDefault(value => value is not null) is { } best
                ? best with { Varies = (spec.U32(4 * entry) & ChangingAxes) != 0 }
                : null;
        }
        catch (InvalidDataException)
        {
            // One damaged entry does not take the others with it.
            return null;
        }
    }
}
