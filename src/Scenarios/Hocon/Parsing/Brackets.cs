using Parlot;
using Parlot.Fluent;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>Items in brackets. The grammar recurses only through here, so this is where its depth is limited.</summary>
/// <param name="levels">What the brackets add to the depth. Those around the root are optional, so they add nothing.</param>
internal sealed class Brackets<T>(char opener, Parser<IReadOnlyList<T>> items, char closer, int levels = 1) : Parser<IReadOnlyList<T>>
{
    public override bool Parse(ParseContext context, ref ParseResult<IReadOnlyList<T>> result)
    {
        var source = (Source)context;
        var opened = source.Here;
        if (!source.Scanner.ReadChar(opener))
            return false;

        source.Depth += levels;
        if (source.Depth > Limits.Depth)
            throw Limits.TooDeep(opened);
        if (!items.Parse(source, ref result) || !source.Scanner.ReadChar(closer))
            throw Mistakes.Unclosed(source, opener, opened, closer);

        source.Depth -= levels;
        return true;
    }
}
