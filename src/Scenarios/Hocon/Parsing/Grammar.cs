using Parlot.Fluent;
using static PmsActors.Scenarios.Hocon.Parsing.Tokens;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>
/// The syntax of HOCON.
/// <code>
/// document = object | member*
/// member   = "include" target | path ("=" | ":" | "+=") value | path object
/// value    = (text | object | array | substitution)+        all on one line
/// </code>
/// </summary>
internal static class Grammar
{
    private static readonly Parser<Fragment> Text = OneOf(Gap, Unquoted, Quoted);

    private static readonly Parser<IReadOnlyList<Key>> Path =
        OneOrMany(Text).Then(fragments => KeyPath.Split(WithoutLastGap(fragments)));

    private static readonly Parser<ObjectSyntax> Document = BuildDocument();

    public static ObjectSyntax Parse(Source source) => Document.Parse(source)!;

    private static Parser<ObjectSyntax> BuildDocument()
    {
        var value = Deferred<Syntax>();
        var members = Listed(Include().Or(Field(value)));

        var array = Here.And(new Brackets<Syntax>('[', Listed(value), ']')).Then<Syntax>(x => new ArraySyntax(x.Item1, x.Item2));
        var @object = Here.And(new Brackets<Member>('{', members, '}')).Then<Syntax>(x => new ObjectSyntax(x.Item1, x.Item2));
        value.Parser = OneOrMany(OneOf(Text.Then<Syntax>(text => text), @object, array, Substitution())).Then(Concatenate);

        var rootMembers = OneOf(
            Refuse<IReadOnlyList<Member>>("[", "A scenario is a set of keys and values, not a list."),
            new Brackets<Member>('{', members, '}', levels: 0),
            members);
        var root = Here.And(rootMembers).Then(x => new ObjectSyntax(x.Item1, x.Item2));
        return Blank.SkipAnd(root).AndSkip(Blank).AndSkip(EndOfFile);
    }

    /// <summary>A value takes all it can of its line, so if no comma follows it, the next item is on a new line.</summary>
    private static Parser<IReadOnlyList<T>> Listed<T>(Parser<T> item) =>
        Blank.SkipAnd(ZeroOrMany(item.AndSkip(Blank).AndSkip(ZeroOrOne(Literals.Char(','))).AndSkip(Blank)));

    private static Parser<Member> Field(Parser<Syntax> value)
    {
        var operand = Blank.SkipAnd(value.Expect("a value"));
        var assigned = Literals.Char('=').Or(Literals.Char(':')).SkipAnd(operand);
        var appended = Here.AndSkip(Literals.Text("+=")).And(operand).Then<Syntax>(x => new Append(x.Item1, x.Item2));
        var braced = Before("{").SkipAnd(value);

        return Path.AndSkip(Blank).And(ZeroOrOne(OneOf(assigned, appended, braced)))
            .Then<Member>((context, x) => Nest(x.Item1, x.Item2 ?? throw Mistakes.KeyWithoutValue((Source)context, x.Item1[^1])));
    }

    private static Parser<Syntax> Substitution()
    {
        var optional = ZeroOrOne(Literals.Char('?').Then(true));
        var path = ZeroOrOne(Gap).SkipAnd(Path.Expect("a path after '${'"));
        var close = Literals.Char('}').Expect("'}' to close the '${'");

        return Here.AndSkip(Literals.Text("${")).And(optional).And(path).AndSkip(close)
            .Then<Syntax>(x => new Substitution(x.Item1, x.Item3, IsOptional: x.Item2));
    }

    private static Parser<Member> Include()
    {
        const string FilesOnly = "A scenario can include only files under its own folder.";
        var file = OneOf(Quoted, Call("file", Quoted), Refuse<Fragment>("url(", FilesOnly), Refuse<Fragment>("classpath(", FilesOnly));
        var target = file.Or(Call("required", file))
            .Expect("a file name in double quotes after 'include'", "To use the word as a key, put it in double quotes.");
        var end = ZeroOrOne(Gap).SkipAnd(EndOfMember.Expect("a comma or a new line after the include"));

        return Here.AndSkip(Keyword("include")).AndSkip(Blank).And(target).AndSkip(end)
            .Then<Member>((context, x) => new Inclusion(((Source)context).Include(x.Item2.Text, x.Item1)));
    }

    private static Parser<Fragment> Call(string function, Parser<Fragment> argument) =>
        Literals.Text($"{function}(").SkipAnd(Blank)
            .SkipAnd(argument.Expect("a file name in double quotes"))
            .AndSkip(Blank).AndSkip(Literals.Char(')').Expect($"')' to close '{function}('"));

    /// <summary><c>a.b = 1</c> is short for <c>a { b = 1 }</c>.</summary>
    private static Assignment Nest(IReadOnlyList<Key> path, Syntax value)
    {
        for (var i = path.Count - 1; i > 0; i--)
            value = new ObjectSyntax(path[i - 1].Origin, [new Assignment(path[i], value)]);
        return new Assignment(path[0], value);
    }

    private static Syntax Concatenate(IReadOnlyList<Syntax> line) => WithoutLastGap(line) switch
    {
        [var only] => only,
        var parts => new Concatenation(parts[0].Origin, parts),
    };

    private static IReadOnlyList<T> WithoutLastGap<T>(IReadOnlyList<T> parts) where T : Syntax =>
        parts[^1] is Fragment { Kind: FragmentKind.Gap } ? [.. parts.Take(parts.Count - 1)] : parts;
}
