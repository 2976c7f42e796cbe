using Parlot;
using Parlot.Fluent;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>A parser that commits once it sees its opening, so a mistake is reported where it is and no text is parsed twice.</summary>
internal sealed class Token<T>(Func<Source, bool> startsHere, Func<Source, T> read) : Parser<T>
{
    public Token(string opening, Func<Source, T> read) : this(source => source.IsAt(opening), read) { }

    public Token(Func<Source, T> read) : this(_ => true, read) { }

    public override bool Parse(ParseContext context, ref ParseResult<T> result)
    {
        var source = (Source)context;
        if (!startsHere(source))
            return false;

        var start = source.Scanner.Cursor.Offset;
        var value = read(source);
        result.Set(start, source.Scanner.Cursor.Offset, value);
        return true;
    }
}
