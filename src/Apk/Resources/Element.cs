namespace PmsActors.Apk;

/// <summary>An element of binary XML. Attributes are decoded on demand, so damage to one that nobody reads is harmless.</summary>
internal sealed class Element
{
    private const uint None = uint.MaxValue;
    private const int MinAttributeSize = 20;

    private readonly StringPool strings;
    private readonly Bytes attributeIds;
    private readonly Bytes attributes;
    private readonly int attributeSize;
    private readonly uint nameIndex;
    private string? name;

    public Element(Chunk startTag, StringPool strings, Bytes attributeIds)
    {
        (this.strings, this.attributeIds) = (strings, attributeIds);
        Line = startTag.Bytes.I32(8);

        var body = startTag.Body;
        var (start, count) = (body.U16(8), body.U16(12));
        nameIndex = body.U32(4);
        attributeSize = body.U16(10);
        attributes = body.Slice(start, (long)count * attributeSize);
        if (count > 0 && attributeSize < MinAttributeSize)
            throw new InvalidDataException("Attributes overlap.");
    }

    public string Name => name ??= strings.Get(nameIndex);

    public int Line { get; }

    public List<Element> Children { get; } = [];

    /// <summary>The attribute with this resource id. Its name in the pool counts for nothing and is often stripped.</summary>
    public Value? Find(uint id) =>
        First(attribute => IdOf(attribute) == id) is { } found ? Value.At(found.From(12), strings) : null;

    /// <summary>The attribute with this name and no namespace.</summary>
    public Value? Find(string plainName) => Plain(plainName) is { } found ? Value.At(found.From(12), strings) : null;

    /// <summary>Android's getAttributeValue, which prefers the source text if the compiler kept it.</summary>
    public string? FindText(string plainName) => Plain(plainName)?.U32(8) switch
    {
        null => null,
        None => Find(plainName)?.AsText(),
        uint source => strings.Get(source),
    };

    private Bytes? Plain(string plainName) =>
        First(attribute => attribute.U32(0) == None && strings.Get(attribute.U32(4)) == plainName);

    // The ids run parallel to the first strings of the pool.
    private uint? IdOf(Bytes attribute) => attribute.U32(4) is var index && index < attributeIds.Length / 4
        ? attributeIds.U32(4L * index)
        : null;

    private Bytes? First(Predicate<Bytes> wanted)
    {
        for (var offset = 0; offset < attributes.Length; offset += attributeSize)
        {
            if (wanted(attributes.From(offset)))
                return attributes.From(offset);
        }
        return null;
    }
}
