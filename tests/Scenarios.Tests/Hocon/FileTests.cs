using System.Text;
using PmsActors.Scenarios.Hocon;
using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

public sealed class FileTests : IDisposable
{
    private const string Clean = "title = \"café – €5\"\nsteps {\n  text = \"\"\"one\ntwo\"\"\" # comment\n}\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16LE", false)]
    [InlineData("utf-16LE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Encoding_line_ends_and_tabs_change_nothing(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = (marked ? "\uFEFF" : "") + Clean.Replace("\n", "\r\n").Replace(" = ", "\t=\t").Replace("  ", "\t");

        var root = HoconReader.ReadFile(folder.Write("main.conf", encoding.GetBytes(text)));

        Assert.Equal(Meaning(Clean), Show(root));
        Assert.Equal([(1, 1), (2, 1)], root.Fields.Select(field => (field.Origin.Line, field.Origin.Column)));
    }

    [Fact]
    public void A_stray_byte_in_utf8_is_refused_by_its_line() =>
        Assert.Equal(2, RefusalOf(folder.Write("main.conf", [.. "a = \"café\"\nb = \"caf"u8, 0xE9, (byte)'"'])).Origin.Value.Line);

    [Fact]
    public void A_file_cut_inside_a_character_is_refused() => Assert.Equal(
        "The file is damaged, or is not text. Save it as UTF-8.",
        RefusalOf(folder.Write("main.conf", [0xFF, 0xFE, 0x61])).Cause);

    [Theory]
    [InlineData("missing.conf", "There is no such file.")]
    [InlineData("", "It is a folder, not a file.")]
    public void A_path_that_is_no_file_is_refused(string name, string reason) =>
        Assert.Equal($"Cannot read '{folder.PathOf(name)}': {reason}", RefusalOf(folder.PathOf(name)).Message);

    [Fact]
    public void A_file_may_have_16_MiB_and_no_more()
    {
        var full = "#".PadRight(Limits.Size, '#');

        Assert.Empty(HoconReader.ReadFile(folder.Write("full.conf", full)).Fields);
        Assert.Contains("larger than 16 MiB", RefusalOf(folder.Write("over.conf", $"{full}#")).Cause, StringComparison.Ordinal);
    }

    private static BadInputException RefusalOf(string path) => Assert.Throws<BadInputException>(() => HoconReader.ReadFile(path));
}
