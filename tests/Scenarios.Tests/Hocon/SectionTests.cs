using PmsActors.Scenarios.Hocon;
using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

public class SectionTests
{
    private enum Check { NoCrash, BroadcastOrder }

    [Fact]
    public void Quotes_make_no_difference_to_a_type()
    {
        var section = Root("text = 7.10, number = \"12\", flag = off, choice = broadcast-order");

        Assert.Equal(
            ("7.10", 12, false, Check.BroadcastOrder),
            (section.Text("text"), section.Number("number"), section.Flag("flag"), section.Choice<Check>("choice")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a = null")]
    public void An_absent_or_null_key_gives_nothing(string text)
    {
        Assert.Null(Root(text).Text("a"));
        Assert.Empty(Root(text).List("a"));
        Assert.Empty(Root(text).Child("a").Fields);
    }

    [Theory]
    [InlineData("512", 512)]
    [InlineData("2 kB", 2000)]
    [InlineData("1.5MiB", 1_572_864)]
    public void A_size_has_a_unit(string size, long bytes) => Assert.Equal(bytes, Root($"a = {size}").Bytes("a"));

    [Theory]
    [InlineData("250", 250)]
    [InlineData("0.5s", 500)]
    [InlineData("2 minutes", 120_000)]
    public void A_duration_has_a_unit(string duration, long milliseconds) =>
        Assert.Equal(TimeSpan.FromMilliseconds(milliseconds), Root($"a = {duration}").Duration("a"));

    [Theory]
    [InlineData("-1 B")]
    [InlineData("9 EiB")]
    [InlineData("1 pint")]
    public void A_size_that_cannot_be_is_refused(string size) => Assert.Throws<BadInputException>(() => Root($"a = {size}").Bytes("a"));

    [Theory]
    [InlineData("1.5", "Expected a whole number for apk.version, but found 1.5.")]
    [InlineData("[1]", "Expected a whole number for apk.version, but found a list.")]
    [InlineData("3000000000", "Expected a number from -2147483648 to 2147483647 for apk.version, but found 3000000000.")]
    public void A_wrong_type_names_the_key(string value, string cause) =>
        Assert.Equal($"test.conf:1:15: {cause}", MessageOf(() => Root($"apk.version = {value}").Child("apk").Number("version")));

    [Theory]
    [InlineData("uesrs", "Did you mean 'users'?")]
    [InlineData("colour", "The known keys are android, users.")]
    public void An_unknown_key_suggests_the_nearest(string key, string hint) => Assert.Equal(
        $"test.conf:1:8: Unknown key '{key}' in device. {hint}",
        MessageOf(() => Root($"device.{key} = 1").Child("device").Only("android", "users")));

    [Fact]
    public void An_unknown_choice_lists_the_known_ones() => Assert.Equal(
        "test.conf:1:5: Expected one of no-crash, broadcast-order for a, but found 'nocrash'. Did you mean 'no-crash'?",
        MessageOf(() => Root("a = nocrash").Choice<Check>("a")));

    private static Section Root(string text) => Read(text).AsSection("");

    private static string MessageOf(Func<object?> read) => Assert.Throws<BadInputException>(read).Message;
}
