namespace PmsActors.Apk.Tests;

public class ArchiveTests
{
    private static readonly byte[] Unsigned = Samples.Load("unsigned");

    public static TheoryData<string, byte[]> NotArchives => new()
    {
        { "empty", [] },
        { "text", "This is a note, and longer than the record that ends a zip."u8.ToArray() },
        { "no entries", Zips.Of() },
        { "cut short", Unsigned[..^1] },
        { "a byte too many", [.. Unsigned, 0] },
        { "one name twice", Zips.Of([.. Unsigned.Entries(), .. Unsigned.Entries()]) },
        { "zip64", Unsigned.Patched(Unsigned.Length - 6, -1) },
    };

    [Theory]
    [MemberData(nameof(NotArchives))]
    public void What_a_device_cannot_open_is_not_an_archive(string _, byte[] file) => Assert.Equal(
        new ApkFile { Size = file.Length, Defect = new(ApkDefectKind.NotAnArchive, "AndroidManifest.xml") },
        file.AsApk());

    [Fact]
    public void An_archive_needs_a_manifest_of_exactly_that_name() => Assert.Equal(
        new(ApkDefectKind.NoManifest, "AndroidManifest.xml"),
        Zips.Of(("androidmanifest.xml", Unsigned.Entry(Zips.ManifestEntry))).AsApk().Defect);

    [Fact]
    public void A_zip_comment_does_not_hide_the_signing_block()
    {
        byte[] commented = [.. Samples.Load("signed-v2-only")[..^2], 2, 0, .. "hi"u8];

        Assert.Equal([Samples.NotesKey], commented.AsApk().Signing.V2);
    }

    [Fact]
    public void Abis_are_the_folders_that_hold_a_library() => Assert.Equal(["arm64-v8a", "armeabi-v7a"], Samples.Read("native").Abis);

    [Theory]
    [InlineData("lib/x86/libc++_shared.so", "x86")]
    [InlineData("lib/x86/gdbserver", "x86")]
    [InlineData("lib/x86/extra/liba.so", "x86/extra")]
    [InlineData("lib/x86/a.so", "")]
    [InlineData("lib/x86/liba.so.1", "")]
    [InlineData("lib/x86/lib a.so", "")]
    [InlineData("assets/lib/x86/liba.so", "")]
    public void A_library_is_known_by_its_name(string entry, string abi) =>
        Assert.Equal(abi, string.Concat(Unsigned.With(entry, []).AsApk().Abis));

    [Fact]
    public void A_stream_is_read_from_its_beginning_and_left_open()
    {
        var stream = new MemoryStream(Unsigned) { Position = 10 };

        Assert.Equal(Samples.Read("unsigned"), ApkReader.Read(stream));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_missing_file_is_an_error_and_not_a_defect() => Assert.Throws<FileNotFoundException>(() => Samples.Read("missing"));

    [Fact]
    public void A_disk_that_fails_at_any_read_is_an_error_and_not_a_defect()
    {
        var file = Samples.Load("references");
        var healthy = new FailingDisk(file, failAt: -1);
        ApkReader.Read(healthy);

        Assert.NotEqual(0, healthy.Reads);
        Assert.All(Enumerable.Range(0, healthy.Reads), read => Assert.Throws<IOException>(() => ApkReader.Read(new FailingDisk(file, read))));
    }

    private sealed class FailingDisk(byte[] file, int failAt) : MemoryStream(file)
    {
        public int Reads { get; private set; }

        public override int Read(byte[] buffer, int offset, int count) =>
            Reads++ == failAt ? throw new IOException("Bad sector.") : base.Read(buffer, offset, count);
    }
}
