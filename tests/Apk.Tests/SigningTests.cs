using static PmsActors.Apk.Tests.Chunks;

namespace PmsActors.Apk.Tests;

public class SigningTests
{
    private static readonly Seq<string> Notes = [Samples.NotesKey];
    private static readonly Seq<string> Other = [Samples.OtherKey];
    private static readonly Signing Usual = new() { HasJarManifest = true, V1 = Notes, V2 = Notes };

    private static ReadOnlySpan<byte> V2Id => [0x1a, 0x87, 0x09, 0x71];

    private static ReadOnlySpan<byte> V3Id => [0xc0, 0x68, 0x53, 0xf0];

    [Theory]
    [InlineData("notes-v1")]
    [InlineData("notes-v2")]
    [InlineData("notes-split-fonts")]
    public void A_signer_is_the_digest_of_its_certificate(string name) => Assert.Equal(Usual, Samples.Read(name).Signing);

    [Fact]
    public void Another_key_is_another_signer() =>
        Assert.Equal(Usual with { V1 = Other, V2 = Other }, Samples.Read("notes-other-key").Signing);

    [Fact]
    public void Each_scheme_is_read_apart_from_the_others()
    {
        Assert.Equal(Usual with { V2 = [] }, Samples.Read("signed-v1-only").Signing);
        Assert.Equal(new Signing { V2 = Notes }, Samples.Read("signed-v2-only").Signing);
        Assert.Equal(Usual with { V3 = Notes }, Samples.Read("signed-v3").Signing);
    }

    [Fact]
    public void A_rotated_key_shows_only_in_v3() => Assert.Equal(Usual with { V3 = Other }, Samples.Read("signed-v3-rotated").Signing);

    [Fact]
    public void Two_signers_come_in_ordinal_order()
    {
        var both = Notes.Concat(Other).Order(StringComparer.Ordinal).ToSeq();

        Assert.Equal(Usual with { V1 = both, V2 = both }, Samples.Read("signed-twice").Signing);
    }

    [Fact]
    public void An_unsigned_file_has_neither_signers_nor_defects() => Assert.Equal(new Signing(), Samples.Read("unsigned").Signing);

    [Theory]
    [InlineData("META-INF/NOTES.SF", true)]
    [InlineData("META-INF/NOTES.RSA", true)]
    [InlineData("META-INF/MANIFEST.MF", false)]
    public void A_jar_signature_needs_all_three_files(string missing, bool hasJarManifest) =>
        Assert.Equal(new Signing { HasJarManifest = hasJarManifest }, Samples.Load("signed-v1-only").Without(missing).AsApk().Signing);

    [Fact]
    public void A_damaged_jar_signature_is_a_defect() => Assert.Equal(
        "{apk} failed verification of META-INF/NOTES.SF: IO exception verifying jar cert",
        Samples.Load("signed-v1-only").With("META-INF/NOTES.RSA", [1, 2, 3]).AsApk().Signing.V1Defect);

    [Fact]
    public void Repacking_strips_v2_and_the_jar_signature_tells() => Assert.Equal(
        "META-INF/NOTES.SF indicates {apk} is signed using APK Signature Scheme v2, but no such signature was found. Signature stripped?",
        Zips.Of(Samples.Load("notes-v1").Entries()).AsApk().Signing.V1Defect);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(int.MaxValue)]
    public void A_signing_block_of_an_absurd_size_is_no_block(int size)
    {
        var file = Samples.Load("signed-v2-only");

        Assert.Equal(new Signing(), file.Patched(file.IndexOf("APK Sig Block 42"u8) - 8, size).AsApk().Signing);
    }

    [Theory]
    [InlineData(4, 0, "No signers found")]
    [InlineData(4, int.MaxValue, "Failed to read list of signers: Length-prefixed field longer than remaining buffer. Field length: 2147483647, remaining: ")]
    [InlineData(8, 2, "Failed to parse/verify signer #1 block: Remaining buffer too short to contain length of length-prefixed field. Remaining: 2")]
    public void A_wrong_length_in_v2_is_told_in_androids_words(int offset, int length, string defect)
    {
        var file = Samples.Load("notes-v1");
        var signing = file.Patched(file.IndexOf(V2Id) + offset, length).AsApk().Signing;

        Assert.StartsWith(defect, signing.V2Defect, StringComparison.Ordinal);
        Assert.Equal(Usual with { V2 = [] }, signing with { V2Defect = null });
    }

    [Fact]
    public void A_certificate_that_cannot_be_decoded_is_a_defect()
    {
        var file = Samples.Load("signed-v2-only");
        var digests = file.IndexOf(V2Id) + 16;
        var certificate = digests + 4 + BitConverter.ToInt32(file, digests) + 8;

        Assert.Equal(
            "Failed to parse/verify signer #1 block: Failed to decode certificate #1",
            file.Patched(certificate, 0).AsApk().Signing.V2Defect);
    }

    [Fact]
    public void A_v3_signer_for_later_releases_is_passed_over()
    {
        var file = Samples.Load("signed-v3");
        var signedData = file.IndexOf(V3Id) + 12;
        var minSdk = signedData + 4 + BitConverter.ToInt32(file, signedData);

        Assert.Equal(Usual with { V3Defect = "No signers found" }, file.Patched(minSdk, 32).AsApk().Signing);
    }

    [Fact]
    public void V3_allows_one_signer()
    {
        var file = Samples.Load("signed-v3");
        var list = file.IndexOf(V3Id) + 4;
        var signer = file[(list + 4)..][..BitConverter.ToInt32(file, list)];
        byte[] pair = [.. V3Id, .. U32(2 * signer.Length), .. signer, .. signer];
        var block = new SigningBlock(new Bytes(Join([U32(pair.Length, 0), pair])));

        Assert.Equal("APK Signature Scheme V3 only supports one signer: multiple signers found.", BlockScheme.ReadV3(block).Defect);
    }

    [Fact]
    public void Signers_are_read_even_when_the_manifest_is_refused()
    {
        var apk = Samples.Load("signed-v1-only").With(Zips.ManifestEntry, Xml.Compile("<manifest package='nodot'/>")).AsApk();

        Assert.Equal((ApkDefectKind.BadPackageName, Notes), (apk.Defect!.Kind, apk.Signing.V1));
    }
}
