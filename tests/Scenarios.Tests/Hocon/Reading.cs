using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios.Tests.Hocon;

/// <summary>Gives values in a compact form, such as <c>{a:[1,'text']}</c>, so that a case fits on a line.</summary>
internal static class Reading
{
    public static HoconObject Read(string text) => HoconReader.ReadText(text, "test.conf");

    public static string Meaning(string text) => Show(Read(text));

    public static BadInputException Refusal(string text) => Assert.Throws<BadInputException>(() => Read(text));

    public static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => $"{line(i)}\n"));

    public static string Show(HoconValue value) => value switch
    {
        HoconObject(_, var fields) => $"{{{string.Join(',', fields.Select(field => $"{field.Key}:{Show(field.Value)}"))}}}",
        HoconArray(_, var items) => $"[{string.Join(',', items.Select(Show))}]",
        HoconScalar(_, ScalarKind.String, var text) => $"'{text}'",
        _ => ((HoconScalar)value).Text,
    };
}
