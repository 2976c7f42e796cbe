using System.Globalization;
using System.Text.Json;

namespace PmsActors.Scenarios.Hocon;

/// <summary>
/// Reads a value as a type. Quotes make no difference: 12 is good text and "12" is a good number.
/// In each method, <c>what</c> names the value in the error.
/// </summary>
internal static class HoconValues
{
    public static Section AsSection(this HoconValue value, string what) =>
        value is HoconObject fields ? new(fields, what) : throw Expected("an object", value, what);

    public static IReadOnlyList<HoconValue> AsList(this HoconValue value, string what) =>
        value is HoconArray array ? array.Items : throw Expected("a list", value, what);

    public static string AsText(this HoconValue value, string what) =>
        TextOf(value) ?? throw Expected("text", value, what);

    public static int AsNumber(this HoconValue value, string what)
    {
        const NumberStyles Json = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (!double.TryParse(TextOf(value), Json, CultureInfo.InvariantCulture, out var number) || !double.IsInteger(number))
            throw Expected("a whole number", value, what);

        return number is >= int.MinValue and <= int.MaxValue
            ? (int)number
            : throw Expected($"a number from {int.MinValue} to {int.MaxValue}", value, what);
    }

    public static bool AsFlag(this HoconValue value, string what) => TextOf(value) switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw Expected("true or false", value, what),
    };

    public static long AsBytes(this HoconValue value, string what) =>
        Quantities.Bytes(TextOf(value) ?? "") ?? throw Expected("a size such as 512 MiB", value, what);

    public static TimeSpan AsDuration(this HoconValue value, string what) =>
        Quantities.Duration(TextOf(value) ?? "") ?? throw Expected("a duration such as 250 ms or 10 s", value, what);

    /// <summary>A member is written in kebab case: <c>BroadcastOrder</c> is <c>broadcast-order</c>.</summary>
    public static T AsChoice<T>(this HoconValue value, string what) where T : struct, Enum
    {
        var text = TextOf(value) ?? "";
        var names = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return Array.IndexOf(names, text) is >= 0 and var index
            ? Enum.GetValues<T>()[index]
            : throw Expected($"one of {string.Join(", ", names)}", value, what, Spelling.Hint(text, names));
    }

    private static string? TextOf(HoconValue value) => value is HoconScalar { Kind: not ScalarKind.Null } scalar ? scalar.Text : null;

    private static BadInputException Expected(string expected, HoconValue value, string what, string hint = "") =>
        new(value.Origin, $"Expected {expected} for {Excerpt.Of(what)}, but found {Describe(value)}.{hint}");

    private static string Describe(HoconValue value) => value switch
    {
        HoconScalar { Kind: ScalarKind.String } text => Excerpt.Quoted(text.Text),
        HoconScalar other => Excerpt.Of(other.Text),
        HoconArray => "a list",
        _ => "an object",
    };
}
