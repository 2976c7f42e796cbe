using Parlot;
using Parlot.Fluent;

namespace PmsActors.Scenarios.Hocon.Parsing;

internal delegate ObjectSyntax IncludeReader(string name, Source includer, Origin origin);

/// <summary>One text being parsed: its name, and how far and how deep the parser has got.</summary>
internal sealed class Source(string text, string file, IncludeReader readInclude, int depth = 0)
    : ParseContext(new Scanner(Normalize(text)))
{
    public Origin Here => new(file, Scanner.Cursor.Position.Line, Scanner.Cursor.Position.Column);

    public ReadOnlySpan<char> Rest => Scanner.Cursor.Span;

    /// <summary>How many brackets are open, here and in the files that include this one.</summary>
    public int Depth { get; set; } = depth;

    public bool IsAt(string prefix) => Rest.StartsWith(prefix);

    public void Skip(int length) => Scanner.Cursor.Advance(length);

    public string Take(int length)
    {
        var taken = Rest[..length].ToString();
        Skip(length);
        return taken;
    }

    public ObjectSyntax Include(string name, Origin origin) => readInclude(name, this, origin);

    private static string Normalize(string text) => text.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n');
}
