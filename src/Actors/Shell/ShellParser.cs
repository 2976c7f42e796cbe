using System.Text;

namespace PmsActors.Actors;

/// <summary>Reads the part of <c>sh</c> that adb's clients and scripts use: quotes, variables, lists, pipes, redirection, loops and branches.</summary>
internal sealed class ShellParser(string text)
{
    public const int DeepestNesting = 32;

    private const string EndsWord = " \t\r\n;&|<>()`";

    private static readonly string[] Redirections = ["2>&1", ">&2", "1>&2", "2>>", "2>", "1>", ">>", ">", "<"];
    private static readonly string[] Connectors = ["&&", "||", ";", "\n"];
    private static readonly string[] Closers = ["do", "done", "then", "else", "fi"];

    private int at;
    private int depth;

    private bool AtEnd => at >= text.Length;

    public static ShellLine Parse(string text)
    {
        var parser = new ShellParser(text);
        return parser.Line() is var line && parser.AtEnd ? line : throw parser.Unexpected();
    }

    /// <summary>Whether it stops inside quotes or a loop, so that a prompt must ask for more.</summary>
    public static bool IsUnfinished(string text)
    {
        var parser = new ShellParser(text);
        try
        {
            parser.Line();
            return false;
        }
        catch (StepException)
        {
            return parser.AtEnd;
        }
    }

    /// <summary>The word that stands for exactly this text.</summary>
    public static string Quote(string text) =>
        text is not "" && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-+".Contains(letter))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private ShellLine Line()
    {
        if (++depth > DeepestNesting)
            throw new StepException($"The command is nested more than {DeepestNesting} deep.");
        var pipelines = new List<Pipeline>();
        for (var after = ";"; after is not null; after = Take(Connectors))
        {
            SkipBlanks();
            if (after is not (";" or "\n") || !(AtEnd || text[at] is '\n' or ')' || Array.Exists(Closers, SeesKeyword)))
                pipelines.Add(Pipeline(after));
            SkipBlanks();
        }

        depth--;
        return new(pipelines.ToSeq());
    }

    private Pipeline Pipeline(string after)
    {
        var negated = TakeKeyword("!");
        if (Compound() is { } compound)
            return new(after, [], compound) { IsNegated = negated };
        Seq<SimpleCommand> commands = [Command()];
        while (!Sees("||") && Take("|") is not null)
            commands = commands.Add(Command());
        return new(after, commands) { IsNegated = negated };
    }

    private Compound? Compound()
    {
        if (TakeKeyword("if"))
        {
            var (condition, then) = (LineBefore("then"), Line());
            return new Branch(condition, then, TakeKeyword("else") ? LineBefore("fi") : TakeKeyword("fi") ? new([]) : throw Unexpected());
        }

        if (TakeKeyword("for"))
        {
            SkipBlanks();
            var variable = Name();
            var items = variable is not "" && TakeKeyword("in") ? Words().ToSeq() : throw Unexpected();
            return Take(";", "\n") is not null && LineBefore("do").Pipelines.IsEmpty
                ? new ForLoop(variable, items, LineBefore("done"))
                : throw Unexpected();
        }

        var until = TakeKeyword("until");
        if (!until && !TakeKeyword("while"))
            return null;
        return LineBefore("do") is { Pipelines.IsEmpty: false } test ? new WhileLoop(test, LineBefore("done"), until) : throw Unexpected();
    }

    private ShellLine LineBefore(string keyword) => Line() is var line && TakeKeyword(keyword) ? line : throw Unexpected();

    private IEnumerable<Word> Words()
    {
        while (NextWord() is { } word)
            yield return word;
    }

    private SimpleCommand Command()
    {
        var (words, redirects, assignments) = (new List<Word>(), new List<Redirect>(), new List<ShellAssignment>());
        while (true)
        {
            SkipBlanks();
            if (Take(Redirections) is { } redirection)
                redirects.Add(new(redirection, redirection.Contains('&') ? new([]) : NextWord() ?? throw Unexpected()));
            else if (words.Count == 0 && Assigned() is { } name)
                assignments.Add(new(name, Word() ?? new([])));
            else if (Word() is { } word)
                words.Add(word);
            else
                return words.Count + redirects.Count + assignments.Count > 0
                    ? new(words.ToSeq(), redirects.ToSeq(), assignments.ToSeq())
                    : throw Unexpected();
        }
    }

    private string? Assigned()
    {
        var start = at;
        if (Name() is not "" and var name && Take("=") is not null)
            return name;
        at = start;
        return null;
    }

    private Word? NextWord()
    {
        SkipBlanks();
        return Word();
    }

    private Word? Word()
    {
        var (start, parts, literal, quoted, wild) = (at, new List<WordPart>(), new StringBuilder(), false, false);
        for (char? quote = null; quote is not null || !(AtEnd || EndsWord.Contains(text[at]));)
        {
            var letter = AtEnd ? throw new StepException($"The command has no closing {quote}.") : text[at++];
            wild |= letter == '*' && quote is null;
            if (letter == quote || (quote is null && letter is '\'' or '"'))
                (quote, quoted) = (quote is null ? letter : null, true);
            else if (letter == '\\' && !AtEnd && (quote is null || (quote == '"' && "\\\"$`".Contains(text[at]))))
                literal.Append(text[at++]);
            else if (letter == '$' && quote != '\'' && Substitution() is { } part)
                parts.AddRange(Flush(literal), part with { Splits = quote is null });
            else
                literal.Append(letter);
        }

        parts.Add(Flush(literal));
        return at == start ? null : new(parts.ToSeq(), quoted, wild);
    }

    private WordPart? Substitution()
    {
        if (Take("(") is not null)
            return Line() is var line && Take(")") is not null ? new WordPart("", Line: line) : throw Unexpected();
        var braced = Take("{") is not null;
        var name = Take("?") ?? Name();
        return braced && Take("}") is null ? throw Unexpected() : name is "" ? null : new(name, IsVariable: true);
    }

    private string Name()
    {
        var start = at;
        while (!AtEnd && (char.IsAsciiLetterOrDigit(text[at]) || text[at] == '_'))
            at++;
        return text[start..at];
    }

    private void SkipBlanks()
    {
        while (!AtEnd && text[at] is ' ' or '\t' or '\r')
            at++;
        if (Sees("#"))
            at = text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
    }

    private bool Sees(string token) => text.AsSpan(at).StartsWith(token);

    private bool SeesKeyword(string keyword) => Sees(keyword) && (at + keyword.Length == text.Length || EndsWord.Contains(text[at + keyword.Length]));

    private bool TakeKeyword(string keyword)
    {
        SkipBlanks();
        return SeesKeyword(keyword) && Take(keyword) is not null;
    }

    private string? Take(params string[] tokens)
    {
        var found = Array.Find(tokens, Sees);
        at += found?.Length ?? 0;
        return found;
    }

    private StepException Unexpected() =>
        new(AtEnd ? "The command ends too early." : $"The shell does not understand '{text[at]}' at column {at + 1} of the command.");

    private static WordPart Flush(StringBuilder literal)
    {
        var flushed = literal.ToString();
        literal.Clear();
        return new(flushed);
    }
}
