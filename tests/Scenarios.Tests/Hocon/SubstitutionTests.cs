using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

public class SubstitutionTests
{
    [Theory]
    [InlineData("a = ${b}, b = 1, b = 2", "{a:2,b:2}")]
    [InlineData("a = 1, b = v${a} \"${a}\"", "{a:1,b:'v1 ${a}'}")]
    [InlineData("a { x = 1, y = ${a.x} }, a.x = 2", "{a:{x:2,y:2}}")]
    [InlineData("a { x = ${b.y}, y = 1 }, b { x = ${a.y}, y = 2 }", "{a:{x:2,y:1},b:{x:1,y:2}}")]
    [InlineData("a = ${b.x}, b = ${c}, c.x = null", "{a:null,b:{x:null},c:{x:null}}")]
    public void A_substitution_sees_the_final_value(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Theory]
    [InlineData("a { x = 1, y = 2 }, b = ${a} { y = 3 }", "{a:{x:1,y:2},b:{x:1,y:3}}")]
    [InlineData("a.n.x = 1, b = { n.y = 2 } ${a}", "{a:{n:{x:1}},b:{n:{y:2,x:1}}}")]
    [InlineData("a.x = 1, b.y = 2, b = ${a}", "{a:{x:1},b:{y:2,x:1}}")]
    [InlineData("all { a.x = 1, b = ${all.a} { y = 2 } }", "{all:{a:{x:1},b:{x:1,y:2}}}")]
    public void An_object_inherits_from_a_substituted_one(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Theory]
    [InlineData("a = ${?no}", "{}")]
    [InlineData("a = ${?no}${?none}", "{}")]
    [InlineData("a = 1, a = ${?no}", "{a:1}")]
    [InlineData("a = [1, ${?no}] ${?no}", "{a:[1]}")]
    [InlineData("a = x${?no}y", "{a:'xy'}")]
    [InlineData("a = ${?a}", "{}")]
    [InlineData("a = ${?b}, b = ${?a}", "{}")]
    public void An_optional_substitution_that_finds_nothing_vanishes(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Theory]
    [InlineData("a = x, a = ${a}y, a = ${a}z", "{a:'xyz'}")]
    [InlineData("a.b = [1], a { b = ${a.b} [2] }", "{a:{b:[1,2]}}")]
    [InlineData("a.b.c = 1, a = ${a.b}, a.b = 2", "{a:{b:2,c:1}}")]
    [InlineData("a = 1, b = ${a}, a = ${b}", "{a:1,b:1}")]
    public void A_key_that_refers_to_itself_sees_its_earlier_value(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Theory]
    [InlineData("a += 1, a += [2]", "{a:[1,[2]]}")]
    [InlineData("a.b = [1], c = ${a} { b += 2 }", "{a:{b:[1]},c:{b:[1,2]}}")]
    public void Plus_equals_appends_to_a_list(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Fact]
    public void A_hidden_substitution_is_never_looked_up() => Assert.Equal("{a:1}", Meaning("a = ${no}, a = 1"));

    [Fact]
    public void The_environment_is_not_read()
    {
        Assert.NotNull(Environment.GetEnvironmentVariable("PATH"));
        Assert.Equal("{}", Meaning("a = ${?PATH}"));
        Assert.Equal("${PATH} is not defined in the scenario.", Refusal("a = ${PATH}").Cause);
    }

    [Theory]
    [InlineData("apks.notes = 1\nb = ${apks.ntoes}", "2:5: ${apks.ntoes} is not defined in the scenario. Did you mean 'notes'?")]
    [InlineData("a = ${a}", "1:5: ${a} refers to the key it defines, and finds no earlier value there.")]
    [InlineData("a = ${b}\nb = ${a}", "1:5: The substitutions form a cycle: ${b} -> ${a} -> ${b}.")]
    [InlineData("b = ${a}, a = 1, a = ${b}", "1:5: The substitutions form a cycle: ${a} -> ${b} -> ${a}.")]
    [InlineData("a { b = ${a} }", "1:5: The substitutions form a cycle: they put an object inside itself.")]
    [InlineData("a = [${a}]", "1:6: The substitutions form a cycle: they put a list inside itself.")]
    [InlineData("a = 1\na += 2", "2:3: '+=' adds to a list, but the key holds a number.")]
    public void A_substitution_without_a_value_is_explained(string text, string message) =>
        Assert.Equal($"test.conf:{message}", Refusal(text).Message);
}
