using System.Text;

namespace PmsActors.Actors;

/// <summary>Reads the part of <c>sh</c> that adb's clients use: quotes, variables, lists, pipes and redirection.</summary>
internal sealed class ShellParser(string text)
{
    private static readonly string[] Redirections = ["2>&1", ">&2", "1>&2", "2>>", "2>", "1>", ">>", ">", "<"];
    private static readonly string[] Connectors = ["&&", "||", ";", "\n"];

    private int at;

    private bool AtEnd => at >= text.Length;

    public static ShellLine Parse(string text) => new ShellParser(text).Line();

    private ShellLine Line()
    {
        var pipelines = new List<Pipeline>();
        for (var after = ";"; after is not null; after = Take(Connectors))
        {
            SkipBlanks();
            if (after is ";" or "\n" && (AtEnd || text[at] == '\n'))
                continue;
            Seq<SimpleCommand> commands = [Command()];
            while (!Sees("||") && Take("|") is not null)
                commands = commands.Add(Command());
            pipelines.Add(new(after, commands));
        }

        return AtEnd ? new(pipelines.ToSeq()) : throw Unexpected();
    }

    private SimpleCommand Command()
    {
        var (words, redirects) = (new List<Word>(), new List<Redirect>());
        while (true)
        {
            SkipBlanks();
            if (Take(Redirections) is { } redirection)
                redirects.Add(new(redirection, redirection.Contains('&') ? new([]) : Word() ?? throw Unexpected()));
            else if (Word() is { } word)
                words.Add(word);
            else
                return words.Count > 0 ? new(words.ToSeq(), redirects.ToSeq()) : throw Unexpected();
        }
    }

    private Word? Word()
    {
        SkipBlanks();
        var (start, parts, literal) = (at, new List<WordPart>(), new StringBuilder());
        for (char? quote = null; quote is not null || !(AtEnd || " \t\r\n;&|<>()`".Contains(text[at]));)
        {
            var letter = AtEnd ? throw new StepException($"The command has no closing {quote}.") : text[at++];
            if (letter == quote || (quote is null && letter is '\'' or '"'))
                quote = quote is null ? letter : null;
            else if (letter == '\\' && !AtEnd && (quote is null || (quote == '"' && "\\\"$`".Contains(text[at]))))
                literal.Append(text[at++]);
            else if (letter == '$' && quote != '\'' && Variable() is { } name)
                parts.AddRange(new WordPart(Flush(literal), IsVariable: false), new WordPart(name, IsVariable: true));
            else
                literal.Append(letter);
        }

        parts.Add(new(Flush(literal), IsVariable: false));
        return at == start ? null : new(parts.ToSeq());
    }

    private string? Variable()
    {
        if (Take("?") is { } status)
            return status;
        var braced = Take("{") is not null;
        var start = at;
        while (!AtEnd && (char.IsAsciiLetterOrDigit(text[at]) || text[at] == '_'))
            at++;
        var name = text[start..at];
        return braced && Take("}") is null ? throw Unexpected() : name is "" ? null : name;
    }

    private void SkipBlanks()
    {
        while (!AtEnd && text[at] is ' ' or '\t' or '\r')
            at++;
        if (Sees("#"))
            at = text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
    }

    private bool Sees(string token) => text.AsSpan(at).StartsWith(token);

    private string? Take(params string[] tokens)
    {
        var found = Array.Find(tokens, Sees);
        at += found?.Length ?? 0;
        return found;
    }

    private StepException Unexpected() => new(AtEnd ? "The command ends too early." : $"The shell does not understand '{text[at]}' at column {at + 1} of the command.");

    private static string Flush(StringBuilder literal)
    {
        var flushed = literal.ToString();
        literal.Clear();
        return flushed;
    }
}
