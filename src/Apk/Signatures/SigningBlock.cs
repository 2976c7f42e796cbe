namespace PmsActors.Apk;

/// <summary>
/// The APK Signing Block, which sits just before the zip's central directory: its size, pairs of an id and a value,
/// its size again and a magic text. To Android a block with a damaged frame is no block, and it goes on to scheme v1.
/// </summary>
internal readonly struct SigningBlock(Bytes pairs)
{
    private const int SizeField = 8;
    private const int FooterSize = 24;

    private static ReadOnlySpan<byte> Magic => "APK Sig Block 42"u8;

    /// <summary>Android's findApkSigningBlock. Where the file has none, the result holds no pairs.</summary>
    public static SigningBlock Read(Stream file, CentralDirectory directory)
    {
        if (directory.Offset < SizeField + FooterSize || directory.Offset + directory.Size != directory.EndRecord)
            return default;

        var footer = Bytes.Read(file, directory.Offset - FooterSize, FooterSize);
        var size = footer.I64(0);
        if (!footer.Span.EndsWith(Magic) || size is < FooterSize or > Limits.SigningBlockBytes || SizeField + size > directory.Offset)
            return default;

        var block = Bytes.Read(file, directory.Offset - size - SizeField, SizeField + (int)size);
        return block.I64(0) == size ? new SigningBlock(block.Slice(SizeField, size - FooterSize)) : default;
    }

    public Bytes? Find(uint id)
    {
        for (var rest = pairs; rest.Length >= SizeField;)
        {
            var size = rest.I64(0);
            if (size < sizeof(uint) || size > rest.Length - SizeField)
                return null;

            var pair = rest.Slice(SizeField, size);
            if (pair.U32(0) == id)
                return pair.From(sizeof(uint));
            rest = rest.From(SizeField + size);
        }
        return null;
    }
}
