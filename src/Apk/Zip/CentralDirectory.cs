namespace PmsActors.Apk;

/// <summary>
/// Where a zip's table of contents lies, according to the record that ends the file. <c>ZipArchive</c> keeps this to
/// itself, but the signing block is found from it, and it tells how much opening the archive would cost.
/// </summary>
/// <param name="EndRecord">The offset of that last record.</param>
internal readonly record struct CentralDirectory(long Offset, long Size, long EndRecord)
{
    private const int EndRecordSize = 22;

    private static ReadOnlySpan<byte> EndSignature => "PK\x05\x06"u8;

    /// <summary>Null unless the file ends as a plain zip must: no zip64, and nothing after the comment.</summary>
    public static CentralDirectory? Find(Stream file)
    {
        var tailSize = (int)Math.Min(file.Length, EndRecordSize + ushort.MaxValue);
        if (tailSize < EndRecordSize)
            return null;

        var tail = Bytes.Read(file, file.Length - tailSize, tailSize);
        var start = tail.Span[..^(EndRecordSize - EndSignature.Length)].LastIndexOf(EndSignature);
        if (start < 0)
            return null;

        var record = tail.From(start);
        var (disk, entries, commentSize) = (record.U16(4), record.U16(10), record.U16(20));
        var directory = new CentralDirectory(Offset: record.U32(16), Size: record.U32(12), file.Length - record.Length);

        var defersToZip64 = disk == ushort.MaxValue || entries == ushort.MaxValue || directory.Offset == uint.MaxValue;
        var isSound = record.Length == EndRecordSize + commentSize && directory.Offset + directory.Size <= directory.EndRecord;
        return isSound && !defersToZip64 ? directory : null;
    }
}
