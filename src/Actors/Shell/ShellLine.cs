namespace PmsActors.Actors;

/// <summary>A parsed command line.</summary>
internal sealed record ShellLine(Seq<Pipeline> Pipelines)
{
    public IEnumerable<SimpleCommand> Commands => Pipelines.SelectMany(pipeline => pipeline.Commands);
}

/// <param name="After">The operator before it: <c>;</c>, <c>&amp;&amp;</c> or <c>||</c>.</param>
internal sealed record Pipeline(string After, Seq<SimpleCommand> Commands);

internal sealed record SimpleCommand(Seq<Word> Words, Seq<Redirect> Redirects);

/// <param name="Operator">Such as <c>2&gt;</c>.</param>
internal sealed record Redirect(string Operator, Word Target);

internal sealed record Word(Seq<WordPart> Parts)
{
    public string Expand(Func<string, string> valueOf) =>
        Parts is [{ IsVariable: false } only] ? only.Text : string.Concat(Parts.Select(part => part.IsVariable ? valueOf(part.Text) : part.Text));
}

internal readonly record struct WordPart(string Text, bool IsVariable);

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
