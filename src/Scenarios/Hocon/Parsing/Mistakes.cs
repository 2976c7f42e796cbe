namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>Says what went wrong where the parser stopped, and what the writer most likely meant.</summary>
internal static class Mistakes
{
    public static BadInputException Expected(string expected, Source source, string advice = "") =>
        new(source.Here, $"Expected {expected}, but found {Next(source)}.{(advice is "" ? Advice(source) : $" {advice}")}");

    public static BadInputException Unclosed(Source source, char opener, Origin opened, char closer) => source.Rest.IsEmpty
        ? new(opened, $"This '{opener}' is never closed.")
        : Expected($"'{closer}' to close the '{opener}' opened at line {opened.Line}, column {opened.Column}", source);

    /// <summary>Points at the key, because the parser has gone on past any blank lines in search of a value.</summary>
    public static BadInputException KeyWithoutValue(Source source, Key key) =>
        new(key.Origin, $"Expected '=', ':' or '{{' after the key {Excerpt.Quoted(key.Name)}, but found {Next(source)}.{Advice(source)}");

    public static BadInputException Leftover(Source source) => source.Rest switch
    {
        ['}' or ']', ..] => new(source.Here, $"This {Next(source)} closes nothing."),
        _ => new(source.Here, $"Unexpected {Next(source)}.{Advice(source)}"),
    };

    private static string Next(Source source) => source.Rest switch
    {
        [] => "the end of the file",
        ['\n', ..] => "the end of the line",
        var rest => Excerpt.Quoted(rest[..Math.Max(1, Characters.UnquotedLength(rest))].ToString()),
    };

    private static string Advice(Source source) => source.Rest switch
    {
        [',', ..] => " A comma goes only after a value.",
        ['=' or ':', ..] => " Put text that holds it in double quotes, and a comma or a new line between fields.",
        [var next, ..] when Characters.IsReserved(next) => " Put text that holds it in double quotes.",
        _ => "",
    };
}
