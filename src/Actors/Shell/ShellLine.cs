namespace PmsActors.Actors;

/// <summary>A parsed command line.</summary>
internal sealed record ShellLine(Seq<Pipeline> Pipelines)
{
    /// <summary>All of them, also those in loops and in <c>$(...)</c>.</summary>
    public IEnumerable<SimpleCommand> Commands => Pipelines.SelectMany(pipeline => pipeline.AllCommands);

    public static ShellLine Of(params Seq<string> words) => new([new(";", [new(words.Select(word => new Word([new(word)], IsQuoted: true)), [])])]);
}

/// <param name="After">The operator before it: <c>;</c>, <c>&amp;&amp;</c> or <c>||</c>.</param>
/// <param name="Compound">Stands in place of the commands.</param>
internal sealed record Pipeline(string After, Seq<SimpleCommand> Commands, Compound? Compound = null)
{
    /// <summary>Whether a <c>!</c> stands before it.</summary>
    public bool IsNegated { get; init; }

    public IEnumerable<SimpleCommand> AllCommands =>
        Commands.Concat((Compound?.Lines ?? Commands.SelectMany(command => command.Lines)).SelectMany(line => line.Commands));
}

internal abstract record Compound
{
    public abstract IEnumerable<ShellLine> Lines { get; }
}

/// <param name="Until">Whether it goes on while the condition fails.</param>
internal sealed record WhileLoop(ShellLine Condition, ShellLine Body, bool Until) : Compound
{
    public override IEnumerable<ShellLine> Lines => [Condition, Body];
}

internal sealed record ForLoop(string Variable, Seq<Word> Items, ShellLine Body) : Compound
{
    public override IEnumerable<ShellLine> Lines => Items.SelectMany(item => item.Lines).Append(Body);
}

internal sealed record Branch(ShellLine Condition, ShellLine Then, ShellLine Else) : Compound
{
    public override IEnumerable<ShellLine> Lines => [Condition, Then, Else];
}

/// <param name="Words">Empty when it only assigns or redirects.</param>
internal sealed record SimpleCommand(Seq<Word> Words, Seq<Redirect> Redirects, Seq<ShellAssignment> Assignments = default)
{
    public IEnumerable<ShellLine> Lines => Words.Concat(Assignments.Select(assignment => assignment.Value)).SelectMany(word => word.Lines);

    /// <summary>Its words as far as they can be known before it runs.</summary>
    public Seq<string> Literals => Words.Select(word => word.Literal);
}

internal sealed record ShellAssignment(string Name, Word Value);

/// <param name="Operator">Such as <c>2&gt;</c>.</param>
internal sealed record Redirect(string Operator, Word Target);

/// <param name="IsQuoted">Whether it has quotes anywhere, and so stays a word even when it is empty.</param>
/// <param name="HasWildcard">Whether it has a <c>*</c> outside quotes.</param>
internal sealed record Word(Seq<WordPart> Parts, bool IsQuoted = false, bool HasWildcard = false)
{
    public IEnumerable<ShellLine> Lines => Parts.Select(part => part.Line).OfType<ShellLine>();

    public string Literal => Expand(_ => "");

    public string Expand(Func<WordPart, string> valueOf) =>
        Parts is [{ IsLiteral: true } only] ? only.Text : string.Concat(Parts.Select(part => part.IsLiteral ? part.Text : valueOf(part)));
}

/// <summary>Plain text, the name of a variable, or a line whose output stands here.</summary>
/// <param name="Splits">Whether blanks in its value end the word, as they do outside quotes.</param>
internal readonly record struct WordPart(string Text, bool IsVariable = false, ShellLine? Line = null, bool Splits = false)
{
    public bool IsLiteral => !IsVariable && Line is null;
}

/// <summary>A step that cannot be run at all. It is the scenario's mistake, and nothing that a device would print.</summary>
/// <param name="word">The word that is not known, if that is the mistake.</param>
/// <param name="known">The words that could have stood there.</param>
internal sealed class StepException(string cause, string? word = null, IEnumerable<string>? known = null) : Exception(cause), IModelledException
{
    public string? Word { get; } = word;

    /// <summary>Whether another version of Android could run it.</summary>
    public bool IsForOtherVersion { get; init; }

    public IEnumerable<string> Known { get; } = known ?? [];
}
