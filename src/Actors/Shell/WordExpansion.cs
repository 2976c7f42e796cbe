using System.IO.Enumeration;

namespace PmsActors.Actors;

/// <summary>Turns words into arguments: variables, <c>$(...)</c>, splitting at blanks, and <c>*</c> in the last name of a path.</summary>
internal sealed class WordExpansion(StepRun step, Caller caller, ShellState state, Streams streams) : Routine(step.Thread)
{
    private const int MostLetters = 128 * 1024;

    private int letters;

    /// <summary>How the latest <c>$(...)</c> ended.</summary>
    public int Status { get; private set; }

    public async Flow<Seq<string>> Arguments(Seq<Word> words)
    {
        var arguments = new List<string>();
        foreach (var word in words)
        {
            if (word is { Parts: [{ IsLiteral: true } plain], HasWildcard: false })
            {
                arguments.Add(plain.Text);
                continue;
            }

            foreach (var field in await Fields(word))
                arguments.AddRange(word.HasWildcard ? await Matches(field) : [field]);
        }

        return arguments.ToSeq();
    }

    /// <summary>The word as one piece, as an assignment or a redirection takes it.</summary>
    public async Flow<string> Whole(Word word)
    {
        var text = "";
        foreach (var part in word.Parts)
            text += await ValueOf(part);
        return text;
    }

    private async Flow<IEnumerable<string>> Fields(Word word)
    {
        List<string> fields = [""];
        foreach (var part in word.Parts)
        {
            var value = await ValueOf(part);
            var pieces = part.Splits ? value.Split(' ', '\t', '\n') : [value];
            fields[^1] += pieces[0];
            fields.AddRange(pieces[1..]);
        }

        return fields is [""] && word.IsQuoted ? fields : fields.Where(field => field is not "");
    }

    private async Flow<string> ValueOf(WordPart part)
    {
        var value = part.Line is { } line ? await OutputOf(line)
            : part.IsVariable ? state[part.Text] ?? (part.Text == "SESSION" ? step.Session?.ToString() : null) ?? ""
            : part.Text;
        letters += value.Length;
        return letters <= MostLetters ? value : throw new StepException("Argument list too long");
    }

    private async Flow<string> OutputOf(ShellLine line)
    {
        var output = new Output();
        Status = await new Shell(step, caller, state.Subshell()).Run(line, streams with { Out = output });
        return output.Text.TrimEnd('\n');
    }

    /// <summary>A pattern that matches nothing stands for itself.</summary>
    private async Flow<Seq<string>> Matches(string pattern)
    {
        var folder = pattern[..(pattern.LastIndexOf('/') + 1)];
        var names = await Disk(new Read(Command.Resolve(state.Folder, folder))) is Folder found ? found.Children.Keys : [];
        var matches = names.Where(name => name[0] != '.' && FileSystemName.MatchesSimpleExpression(pattern.AsSpan(folder.Length), name, ignoreCase: false)).ToSeq();
        return matches.IsEmpty ? [pattern] : matches.Select(name => folder + name);
    }
}
