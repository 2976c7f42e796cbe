using PmsActors.Scenarios.Hocon;
using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

public class SyntaxTests
{
    [Theory]
    [InlineData("""{"a": {"b": 1}, "c": [true, null]}""")]
    [InlineData("a { b = 1 }, c = [true, null,],")]
    [InlineData("a.b : 1\nc = [\n  true\n  null\n]")]
    [InlineData("# one\na // two\n{ b = # three\n 1 }\nc = [true\n, null] // four")]
    public void Braces_commas_and_comments_change_nothing(string text) => Assert.Equal("{a:{b:1},c:[true,null]}", Meaning(text));

    [Theory]
    [InlineData("")]
    [InlineData(" \n# nothing")]
    [InlineData("{}")]
    public void A_document_may_be_empty(string text) => Assert.Equal("{}", Meaning(text));

    [Theory]
    [InlineData("\"a.b\".c = 1", "{a.b:{c:1}}")]
    [InlineData("a b c = 1", "{a b c:1}")]
    [InlineData("3.14 = 1", "{3:{14:1}}")]
    [InlineData("a.\"\".b = 1", "{a:{:{b:1}}}")]
    [InlineData("includes = 1, \"include\" = include", "{includes:1,include:'include'}")]
    public void A_key_is_split_at_unquoted_dots(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Theory]
    [InlineData("7.10", "7.10")]
    [InlineData("-1e+3", "-1e+3")]
    [InlineData("7.1.1", "'7.1.1'")]
    [InlineData("\"12\"", "'12'")]
    [InlineData("truer", "'truer'")]
    [InlineData("/data/app// comment", "'/data/app'")]
    public void A_scalar_keeps_its_kind_and_spelling(string value, string meaning) => Assert.Equal($"{{a:{meaning}}}", Meaning($"a = {value}"));

    [Theory]
    [InlineData("""  "\"\\\/\n\u00e9\ud83d\ude00 # kept"  """, "\"\\/\né😀 # kept")]
    [InlineData("\"\"\"one\n\\n ${two}\"\"\"", "one\n\\n ${two}")]
    [InlineData("\"\"\"say \"hi\"\"\"\"", "say \"hi\"")]
    public void Quotes_have_escapes_and_triple_quotes_have_none(string value, string text) =>
        Assert.Equal($"{{a:'{text}'}}", Meaning($"a = {value}"));

    [Theory]
    [InlineData("a =  pm  install \"-r\" 2  ", "{a:'pm  install -r 2'}")]
    [InlineData("a = [1] [2]", "{a:[1,2]}")]
    [InlineData("a = [1 2, [3] [4]]", "{a:['1 2',[3,4]]}")]
    [InlineData("a = { x = 1 } { y = 2 }", "{a:{x:1,y:2}}")]
    public void Values_on_one_line_are_joined(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Theory]
    [InlineData("a.b.x = 1, c = 2, a { b { y = 3 } }", "{a:{b:{x:1,y:3}},c:2}")]
    [InlineData("a = [1], a = [2]", "{a:[2]}")]
    [InlineData("a.x = 1, a = null, a.y = 2", "{a:{y:2}}")]
    public void Objects_merge_and_anything_else_replaces(string text, string meaning) => Assert.Equal(meaning, Meaning(text));

    [Fact]
    public void Keys_and_values_know_where_they_were_written()
    {
        var outer = Read("# title\nouter.inner = [\n  one, two ]").Fields[0];
        var inner = ((HoconObject)outer.Value).Fields[0];

        Assert.Equal(
            ["test.conf:2:1", "test.conf:2:7", "test.conf:2:15", "test.conf:3:8"],
            new[] { outer.Origin, inner.Origin, inner.Value.Origin, inner.Value.AsList("inner")[1].Origin }.Select(origin => $"{origin}"));
    }

    [Theory]
    [InlineData("a = 1\nb = [1,\n2", "2:5: This '[' is never closed.")]
    [InlineData("a {\n b = 1", "1:3: This '{' is never closed.")]
    [InlineData("a = 1\n}\nb = 2", "2:1: This '}' closes nothing.")]
    [InlineData("a = [1}", "1:7: Expected ']' to close the '[' opened at line 1, column 5, but found '}'.")]
    [InlineData("a = \"x\nb = 1", "1:5: This quote is not closed on its line.")]
    [InlineData("a = \"\"\"x", "1:5: This \"\"\" is never closed.")]
    [InlineData("a = \"C:\\data\"", "1:8: '\\d' is not an escape.")]
    [InlineData("a = \"\\u12\"", "1:6: Four hexadecimal digits must follow")]
    [InlineData("a = \"\\ud83d\"", "1:5: This text holds \\ud83d, which is only half of a character.")]
    [InlineData("a =", "1:4: Expected a value, but found the end of the file.")]
    [InlineData("a\n\n", "1:1: Expected '=', ':' or '{' after the key 'a'")]
    [InlineData("a = 1,, b = 2", "1:7: Unexpected ','.")]
    [InlineData("a = 1 b = 2", "1:9: Unexpected '='.")]
    [InlineData("a = $SESSION", "1:5: Expected a value, but found '$'. Put text that holds it in double quotes.")]
    [InlineData("a = ${b", "1:8: Expected '}' to close the '${'")]
    [InlineData("a..b = 1", "1:3: A dot in a path needs a key on each side.")]
    [InlineData("a = [1] x", "1:9: Cannot join a list and text into one value.")]
    [InlineData("[1]", "1:1: A scenario is a set of keys and values, not a list.")]
    [InlineData("a = \u001b[2J", "1:5: Expected a value, but found '\\u001b'.")]
    public void A_mistake_gives_file_line_and_cause(string text, string message) =>
        Assert.StartsWith($"test.conf:{message}", Refusal(text).Message, StringComparison.Ordinal);
}
