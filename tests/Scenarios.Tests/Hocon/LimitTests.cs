using PmsActors.Scenarios.Hocon;
using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

public class LimitTests
{
    private const string TooDeep = "The nesting is more than 64 levels deep.";
    private const string TooFar = "Substitutions expand the scenario past 16 MiB.";

    [Fact]
    public void Lists_may_nest_64_deep_and_no_deeper()
    {
        Assert.Single(Read(Nested(64)).Fields);
        Assert.Equal(TooDeep, Refusal(Nested(65)).Cause);
        Assert.Equal(TooDeep, Refusal(Nested(100_000)).Cause);

        static string Nested(int depth) => $"a = {new string('[', depth)}{new string(']', depth)}";
    }

    [Fact]
    public void A_path_counts_as_nesting() => Assert.Equal(TooDeep, Refusal($"{string.Join('.', Enumerable.Repeat('a', 100))} = 1").Cause);

    [Fact]
    public void Substitutions_count_as_nesting() =>
        Assert.Equal(TooDeep, Refusal("k0 = 1\n" + Lines(65, i => $"k{i + 1} = [${{k{i}}}]")).Cause);

    [Fact]
    public void Text_over_16_MiB_is_refused() =>
        Assert.StartsWith("The scenario is larger than 16 MiB", Refusal(new string(' ', Limits.Size + 1)).Cause, StringComparison.Ordinal);

    [Theory]
    [InlineData("ha", "@@")]
    [InlineData("[1]", "@ @")]
    [InlineData("[]", "[@, @]")]
    [InlineData("{}", "{ left = @, right = @ }")]
    public void A_value_that_doubles_on_every_line_is_refused_before_it_is_built(string first, string next)
    {
        var text = $"k0 = {first}\n" + Lines(50, i => $"k{i + 1} = {next.Replace("@", $"${{k{i}}}")}");

        Assert.InRange(BytesAllocatedBy(() => Assert.Equal(TooFar, Refusal(text).Cause)), 0, 4 << 20);
    }

    [Fact]
    public void Merges_that_double_on_every_line_are_refused() => Assert.Equal(TooFar, Refusal("a0.x = 1, b0.y = 1\n" + Lines(50, i => $$"""
        a{{i + 1}} { left = ${a{{i}}} ${b{{i}}}, right = ${b{{i}}} ${a{{i}}} }
        b{{i + 1}} { left = ${b{{i}}} ${a{{i}}}, right = ${a{{i}}} ${b{{i}}} }
        """)).Cause);

    [Fact]
    public void A_long_chain_of_substitutions_does_not_overflow_the_stack() =>
        Assert.Equal("7", Show(Read(Lines(30_000, i => $"k{i} = ${{k{i + 1}}}") + "k30000 = 7").Fields[0].Value));

    [Theory]
    [InlineData("key# = 1")]
    [InlineData("a.b.key# = 1")]
    [InlineData("a += #")]
    [InlineData("a = ${?a} word")]
    [InlineData("a = ${?a} { key# = 1 }")]
    public void Four_times_the_lines_take_about_four_times_the_memory(string line)
    {
        Assert.InRange(Cost(8_000), 0, 5 * Cost(2_000));

        long Cost(int lines) => BytesAllocatedBy(() => Read(Lines(lines, i => line.Replace("#", $"{i}"))));
    }

    private static long BytesAllocatedBy(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
