namespace PmsActors.Apk;

/// <summary>
/// XML as aapt compiles it: a string pool, the resource ids of the attribute names, and then one chunk for each start
/// tag and end tag. Android's ResXMLTree.
/// </summary>
internal static class BinaryXml
{
    /// <summary>The root element, or null in a document that has none.</summary>
    /// <exception cref="InvalidDataException">The bytes are not binary XML.</exception>
    public static Element? Parse(Bytes file)
    {
        // The outer chunk's type goes unchecked, as on a device; obfuscators count on that.
        var chunks = Chunk.At(file).Children();

        StringPool? strings = null;
        Bytes attributeIds = default;
        foreach (var chunk in chunks)
        {
            if (chunk.Type == ChunkType.StringPool)
                strings = new StringPool(chunk);
            else if (chunk.Type == ChunkType.AttributeIds)
                attributeIds = chunk.Body;
            else if (chunk.Type is >= ChunkType.StartNamespace and <= ChunkType.Text)
                return BuildTree(chunks, strings ?? throw new InvalidDataException("No string pool."), attributeIds);
        }
        throw new InvalidDataException("No XML nodes.");
    }

    private static Element? BuildTree(IEnumerable<Chunk> chunks, StringPool strings, Bytes attributeIds)
    {
        Element? root = null;
        var open = new Stack<Element>();
        foreach (var chunk in chunks)
        {
            if (chunk.Type == ChunkType.StartElement)
            {
                var element = new Element(chunk, strings, attributeIds);
                if (open.TryPeek(out var parent))
                    parent.Children.Add(element);
                open.Push(element);
                root ??= element;
            }
            else if (chunk.Type == ChunkType.EndElement && open.TryPop(out var closed) && closed == root)
            {
                break;
            }
        }
        return root;
    }
}
