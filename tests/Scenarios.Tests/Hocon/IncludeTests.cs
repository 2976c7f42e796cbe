using PmsActors.Scenarios.Hocon;
using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

public sealed class IncludeTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\"base.conf\"")]
    [InlineData("\"base\"")]
    [InlineData("file(\"base.conf\")")]
    [InlineData("required( file(\"base.conf\") )")]
    public void Included_fields_merge_where_the_include_stands(string target)
    {
        folder.Write("scenario/base.conf", "a = 2, b = 2");

        Assert.Equal("{a:2,b:3}", MeaningOf($"a = 1\ninclude {target}\nb = 3"));
    }

    [Fact]
    public void A_name_is_relative_to_the_file_that_gives_it()
    {
        folder.Write("scenario/parts/first.conf", "include \"../second.conf\"");
        folder.Write("scenario/second.conf", "a = 1");

        Assert.Equal("{a:1}", MeaningOf("include \"parts/first.conf\""));
    }

    [Fact]
    public void An_included_file_sees_its_own_keys_before_those_of_the_root()
    {
        folder.Write("scenario/part.conf", "x = own, a = ${x}, b = ${y}");

        Assert.Equal("{x:1,y:2,part:{x:'own',a:'own',b:2}}", MeaningOf("x = 1, y = 2, part { include \"part\" }"));
    }

    [Fact]
    public void A_mistake_in_an_included_file_names_that_file()
    {
        var part = folder.Write("scenario/part.conf", "\na = [");

        Assert.Equal(new Origin(part, 2, 5), RefusalOf("include \"part\"").Origin);
    }

    [Theory]
    [InlineData("\"missing.conf\"", "There is no such file.")]
    [InlineData("\"../outside.conf\"", "It leads outside the scenario's folder.")]
    [InlineData("\"../scenario-two/outside.conf\"", "It leads outside the scenario's folder.")]
    [InlineData("\"/outside.conf\"", "The path must be relative, and stay under the scenario's folder.")]
    [InlineData("\"file://outside.conf\"", "A scenario reads no URL.")]
    [InlineData("url(\"outside.conf\")", "A scenario can include only files under its own folder.")]
    [InlineData("classpath(\"outside.conf\")", "A scenario can include only files under its own folder.")]
    [InlineData("\"main.conf\"", "The includes form a cycle: main.conf -> main.conf.")]
    [InlineData("\"\"", "That is not a file name.")]
    public void Only_another_file_under_the_folder_can_be_included(string target, string reason)
    {
        folder.Write("outside.conf", "a = 1");
        folder.Write("scenario-two/outside.conf", "a = 1");

        Assert.EndsWith(reason, RefusalOf($"include {target}").Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_link_does_not_lead_out_of_the_folder()
    {
        folder.Write("elsewhere/outside.conf", "a = 1");
        Directory.CreateDirectory(folder.PathOf("scenario"));
        Directory.CreateSymbolicLink(folder.PathOf("scenario/link"), folder.PathOf("elsewhere"));

        Assert.EndsWith("It leads outside the scenario's folder.", RefusalOf("include \"link/outside.conf\"").Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(70, 1, "The nesting is more than 64 levels deep.")]
    [InlineData(30, 2, "The scenario has more than 10000 includes.")]
    public void Includes_cannot_go_on_without_end(int files, int includesEach, string cause)
    {
        for (var i = 0; i <= files; i++)
            folder.Write($"scenario/{i}.conf", Lines(i < files ? includesEach : 0, _ => $"include \"{i + 1}\""));

        Assert.Equal(cause, RefusalOf("include \"0\"").Cause);
    }

    [Fact]
    public void Text_without_a_file_includes_nothing() =>
        Assert.EndsWith("only a scenario read from a file can include another.", Refusal("include \"base\"").Cause, StringComparison.Ordinal);

    private string MeaningOf(string scenario) => Show(HoconReader.ReadFile(folder.Write("scenario/main.conf", scenario)));

    private BadInputException RefusalOf(string scenario) => Assert.Throws<BadInputException>(() => MeaningOf(scenario));
}
