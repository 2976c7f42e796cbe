using CsCheck;

namespace PmsActors.Apk.Tests;

/// <summary>However a file is damaged, reading it gives an answer, and the parts that were not touched still read.</summary>
[Trait("Fuzzing", "yes")]
public class DamageTests
{
    private static readonly int Cases = Fuzzing.Cases(500);

    [Fact]
    public void A_file_cut_anywhere_is_not_an_archive()
    {
        var file = Samples.Load("signed-v3");

        ForAll(Gen.Int[0, file.Length - 1].Select(length => file[..length]), cut => Assert.Equal(ApkDefectKind.NotAnArchive, cut.AsApk().Defect?.Kind));
    }

    [Theory]
    [InlineData("unsigned")]
    [InlineData("signed-v1-only")]
    [InlineData("references")]
    public void A_damaged_zip_gives_an_answer(string name) => ForAll(Flipped(Samples.Load(name)), file => Answer(file));

    [Fact]
    public void A_damaged_central_directory_gives_an_answer()
    {
        var file = Samples.Load("references");

        ForAll(Flipped(file, file.IndexOf("PK\x01\x02"u8)..), damaged => Answer(damaged));
    }

    [Theory]
    [InlineData("everything")]
    [InlineData("references")]
    public void A_damaged_manifest_leaves_the_archive_readable(string name) => ForAllDamageTo(
        Samples.Load(name),
        Zips.ManifestEntry,
        apk => Assert.False(apk.Defect?.Kind is ApkDefectKind.NotAnArchive or ApkDefectKind.NoManifest));

    [Fact]
    public void A_damaged_resource_table_never_changes_the_package() => ForAllDamageTo(
        Samples.Load("references"),
        Zips.TableEntry,
        apk => Assert.Equal("com.example.references", apk.Manifest?.Package.Value));

    [Theory]
    [InlineData(TableLayout.Sparse)]
    [InlineData(TableLayout.ShortOffsets)]
    [InlineData(TableLayout.Compact)]
    public void A_damaged_table_of_any_layout_costs_at_most_a_string(TableLayout layout) => ForAllDamageTo(
        Zips.Of(
            (Zips.ManifestEntry, Xml.Compile("<manifest package='a.b' versionName='@7f010000'/>")),
            (Zips.TableEntry, Tables.Of(layout, "@7f010002", null, "name"))),
        Zips.TableEntry,
        apk => Assert.Null(apk.Defect ?? apk.LateDefect));

    [Fact]
    public void A_damaged_jar_signature_gives_a_signer_or_a_defect() => ForAllDamageTo(
        Samples.Load("signed-v1-only"),
        "META-INF/NOTES.RSA",
        apk => Assert.NotEqual(apk.Signing.V1.IsEmpty, apk.Signing.V1Defect is null));

    [Fact]
    public void A_damaged_signing_block_leaves_the_manifest_alone()
    {
        var file = Samples.Load("signed-v3");
        var footer = file.IndexOf("APK Sig Block 42"u8) - 8;
        var block = (footer + 16 - BitConverter.ToInt32(file, footer))..(footer + 24);
        var intact = file.AsApk().Manifest;

        ForAll(Flipped(file, block), damaged => Assert.Equal(intact, Answer(damaged).Manifest));
    }

    private static ApkFile Answer(byte[] file)
    {
        var apk = file.AsApk();
        Assert.Equal(file.Length, apk.Size);
        Assert.NotEqual(apk.Manifest is null, apk.Defect is null);
        Assert.True(apk is { Defect: null } or { LateDefect: null });
        Assert.True(apk.Signing is { V1.IsEmpty: true } or { V1Defect: null });
        Assert.True(apk.Signing is { V2.IsEmpty: true } or { V2Defect: null });
        Assert.True(apk.Signing is { V3.IsEmpty: true } or { V3Defect: null });
        return apk;
    }

    // The entry is damaged before it is zipped, or the inflater would stop most of the damage from getting through.
    private static void ForAllDamageTo(byte[] file, string entry, Action<ApkFile> check)
    {
        var content = file.Entry(entry);
        var others = file.Without(entry).Entries().ToList();
        var cut = Gen.Int[0, content.Length - 1].Select(length => content[..length]);

        ForAll(Gen.Frequency((9, Flipped(content)), (1, cut)), damaged => check(Answer(Zips.Of([.. others, (entry, damaged)]))));
    }

    /// <summary>Overwrites a few bytes, or whole fields with the values that overflow arithmetic.</summary>
    private static Gen<byte[]> Flipped(byte[] file, Range? within = null)
    {
        var (start, length) = (within ?? ..).GetOffsetAndLength(file.Length);
        var absurd = Gen.OneOfConst(0, -1, int.MaxValue, int.MinValue).Select(value => Chunks.U32(value));
        var edit = Gen.Select(Gen.Int[start, start + length - 1], Gen.OneOf(Gen.Byte.Array[1], absurd));
        return edit.Array[1, 4].Select(edits =>
        {
            var copy = file.ToArray();
            foreach (var (offset, bytes) in edits)
                bytes.CopyTo(copy, Math.Min(offset, start + length - bytes.Length));
            return copy;
        });
    }

    // CsCheck's own seed fixes only the first case, so each case is given one. A failure prints it for replay.
    private static void ForAll(Gen<byte[]> files, Action<byte[]> check)
    {
        for (var seed = 0UL; seed < (ulong)Cases; seed++)
            files.Sample(check, seed: new PCG(1, seed).ToString(), iter: 1, threads: 1);
    }
}
