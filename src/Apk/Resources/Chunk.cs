namespace PmsActors.Apk;

/// <summary>
/// The unit of both binary XML and resources.arsc: a type, the size of its header and its whole size, then the rest
/// of the header, then a body that may be more chunks.
/// </summary>
/// <param name="Bytes">All of it, since offsets in a header count from the chunk's start.</param>
internal readonly record struct Chunk(ChunkType Type, int HeaderSize, Bytes Bytes)
{
    private const int CommonHeaderSize = 8;

    public Bytes Body => Bytes.From(HeaderSize);

    public static Chunk At(Bytes bytes)
    {
        var (headerSize, size) = (bytes.U16(2), bytes.U32(4));
        return headerSize >= CommonHeaderSize && headerSize <= size
            ? new Chunk((ChunkType)bytes.U16(0), headerSize, bytes.Slice(0, size))
            : throw new InvalidDataException($"A chunk of {size} bytes cannot have a header of {headerSize}.");
    }

    public IEnumerable<Chunk> Children()
    {
        for (var rest = Body; rest.Length >= CommonHeaderSize;)
        {
            var child = At(rest);
            yield return child;
            rest = rest.From(child.Bytes.Length);
        }
    }
}

internal enum ChunkType
{
    StringPool = 0x0001,
    StartNamespace = 0x0100,
    StartElement = 0x0102,
    EndElement = 0x0103,
    Text = 0x0104,
    AttributeIds = 0x0180,
    Package = 0x0200,
    Type = 0x0201,
    TypeSpec = 0x0202,
}
