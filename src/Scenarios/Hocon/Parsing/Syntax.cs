namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>A value as it was written, before anything is merged or substituted.</summary>
internal abstract record Syntax(Origin Origin);

/// <summary>A run of text. Keys and simple values are made of these.</summary>
internal sealed record Fragment(Origin Origin, FragmentKind Kind, string Text) : Syntax(Origin);

/// <summary>A gap is white space within a line. It counts between pieces of text, and nowhere else.</summary>
internal enum FragmentKind { Unquoted, Quoted, Gap }

internal sealed record ArraySyntax(Origin Origin, IReadOnlyList<Syntax> Items) : Syntax(Origin);

internal sealed record ObjectSyntax(Origin Origin, IReadOnlyList<Member> Members) : Syntax(Origin);

/// <summary>Values side by side on one line.</summary>
internal sealed record Concatenation(Origin Origin, IReadOnlyList<Syntax> Parts) : Syntax(Origin);

/// <summary>The right-hand side of <c>+=</c>.</summary>
internal sealed record Append(Origin Origin, Syntax Item) : Syntax(Origin);

internal sealed record Substitution(Origin Origin, IReadOnlyList<Key> Path, bool IsOptional) : Syntax(Origin)
{
    public override string ToString() => $"${{{(IsOptional ? "?" : "")}{Excerpt.Of(string.Join('.', Path.Select(key => key.Name)))}}}";
}

internal readonly record struct Key(Origin Origin, string Name);

internal abstract record Member;

internal sealed record Assignment(Key Key, Syntax Value) : Member;

internal sealed record Inclusion(ObjectSyntax Content) : Member;
