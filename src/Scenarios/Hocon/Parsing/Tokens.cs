using Parlot.Fluent;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>The smallest pieces that <see cref="Grammar"/> puts together.</summary>
internal static class Tokens
{
    /// <summary>Reads nothing, and gives the position.</summary>
    public static readonly Parser<Origin> Here = new Token<Origin>(source => source.Here);

    /// <summary>Any amount of white space, new lines and comments.</summary>
    public static readonly Parser<Source> Blank = new Token<Source>(SkipBlank);

    public static readonly Parser<Fragment> Gap = new Token<Fragment>(
        source => source.Rest is [var next, ..] && Characters.IsSpace(next),
        source => new(source.Here, FragmentKind.Gap, source.Take(Characters.SpaceLength(source.Rest))));

    public static readonly Parser<Fragment> Unquoted = new Token<Fragment>(
        source => Characters.StartsUnquoted(source.Rest),
        source => new(source.Here, FragmentKind.Unquoted, source.Take(Characters.UnquotedLength(source.Rest))));

    public static readonly Parser<Fragment> Quoted = new Token<Fragment>(
        "\"",
        source => new(source.Here, FragmentKind.Quoted, QuotedText.Read(source)));

    /// <summary>Reads nothing, and matches only where a member may end.</summary>
    public static readonly Parser<Origin> EndOfMember = new Token<Origin>(
        source => source.Rest is [] or ['\n' or ',' or '}', ..] || Characters.StartsComment(source.Rest),
        source => source.Here);

    public static readonly Parser<Origin> EndOfFile = new Token<Origin>(
        source => source.Rest.IsEmpty ? source.Here : throw Mistakes.Leftover(source));

    /// <summary>The word on its own: <c>include</c> does not match the start of <c>includes</c>.</summary>
    public static Parser<string> Keyword(string word) => new Token<string>(
        source => source.IsAt(word) && !Characters.StartsUnquoted(source.Rest[word.Length..]),
        source => source.Take(word.Length));

    /// <summary>Reads nothing, and matches only in front of the text.</summary>
    public static Parser<Origin> Before(string text) => new Token<Origin>(text, source => source.Here);

    public static Parser<T> Refuse<T>(string opening, string cause) =>
        new Token<T>(opening, source => throw new BadInputException(source.Here, cause));

    /// <summary>Makes it an error for the parser not to match.</summary>
    public static Parser<T> Expect<T>(this Parser<T> parser, string expected, string advice = "") =>
        parser.Or(new Token<T>(source => throw Mistakes.Expected(expected, source, advice)));

    private static Source SkipBlank(Source source)
    {
        while (BlankLength(source.Rest) is > 0 and var length)
            source.Skip(length);
        return source;
    }

    private static int BlankLength(ReadOnlySpan<char> text) => text switch
    {
        ['\n', ..] => 1,
        _ when Characters.StartsComment(text) => text.IndexOf('\n') is >= 0 and var end ? end : text.Length,
        _ => Characters.SpaceLength(text),
    };
}
