using System.Text.RegularExpressions;

namespace PmsActors.Actors;

/// <summary>Toybox's filters. Each reads the files that it is given, or else standard input.</summary>
internal sealed class TextCommands(Invocation call) : Command(call)
{
    private const int UsualLines = 10;

    public int Echo()
    {
        var endsLine = Invocation.Words is not [_, "-n", ..];
        Out.Write(string.Join(' ', Invocation.Words[(endsLine ? 1 : 2)..]) + (endsLine ? "\n" : ""));
        return 0;
    }

    /// <summary>It knows <c>-A</c>, <c>-c</c>, <c>-e</c>, <c>-E</c>, <c>-F</c>, <c>-i</c>, <c>-m</c>, <c>-o</c>, <c>-q</c>, <c>-v</c>, <c>-w</c> and <c>-x</c>.</summary>
    public async Flow<int> Grep()
    {
        var options = new ToyboxOptions(Invocation.Words, switches: "cEFioqvwx", valued: "Aem");
        var (patterns, files) = options.Has('e') ? (options.All('e'), options.Operands)
            : options.Operands is [var first, .. var rest] ? ([first], rest)
            : ([], []);
        if (patterns.IsEmpty)
            return Fail("grep: no REGEX", exit: 2);
        if (Compile(patterns, options) is not { } regex)
            return Fail($"grep: bad REGEX '{patterns[0]}'", exit: 2);
        var exits = new List<int>();
        foreach (var source in files.Count > 1 ? files.Select(Seq<string> (name) => [name]) : [files])
            exits.Add(await Lines(source) is { } lines ? Search(lines, regex, options, prefix: files.Count > 1 ? $"{source[0]}:" : "") : 2);
        return exits.Contains(2) ? 2 : exits.Min();
    }

    /// <summary><c>head</c> and <c>tail</c>.</summary>
    public async Flow<int> Ends(bool first)
    {
        var options = new ToyboxOptions(
            Invocation.Words.Select(word => word is ['-', >= '0' and <= '9', ..] ? $"-n{word[1..]}" : word), switches: "", valued: "n");
        var count = options.Number('n') ?? UsualLines;
        if (await Lines(options.Operands) is not { } lines)
            return 1;
        if (first && lines.Length >= count)
            CloseInput();
        return PrintAll(first ? lines.Take(count) : lines.TakeLast(count));
    }

    /// <summary>It picks one field.</summary>
    public async Flow<int> Cut()
    {
        var options = new ToyboxOptions(Invocation.Words, switches: "", valued: "df");
        if (options.Number('f') is not (> 0 and var field))
            return Fail("cut: Needs -f with a field's number");
        var delimiter = options.All('d') is [.., [var letter]] ? letter : '\t';
        return await Lines(options.Operands) is { } lines
            ? PrintAll(lines.Select(line => line.Contains(delimiter) ? line.Split(delimiter).ElementAtOrDefault(field - 1) ?? "" : line))
            : 1;
    }

    public async Flow<int> Sort()
    {
        var options = new ToyboxOptions(Invocation.Words, switches: "ru", valued: "");
        if (await Lines(options.Operands) is not { } lines)
            return 1;
        var sorted = (options.Has('u') ? lines.Distinct() : lines).Order(StringComparer.Ordinal);
        return PrintAll(options.Has('r') ? sorted.Reverse() : sorted);
    }

    public async Flow<int> CountLines()
    {
        var options = new ToyboxOptions(Invocation.Words, switches: "l", valued: "");
        return !options.Has('l') ? Fail("wc: Needs -l")
            : await Lines(options.Operands) is { } lines ? Print(string.Join(' ', [$"{lines.Length}", .. options.Operands]))
            : 1;
    }

    private int Search(string[] lines, Regex regex, ToyboxOptions options, string prefix)
    {
        var (most, after) = (options.Has('q') ? 1 : options.Number('m') ?? int.MaxValue, options.Number('A') ?? 0);
        var hits = Enumerable.Range(0, lines.Length).Where(index => regex.IsMatch(lines[index]) != options.Has('v')).Take(most).ToList();
        if (hits.Count == most)
            CloseInput();
        var shown = options.Has('q') ? []
            : options.Has('c') ? [$"{hits.Count}"]
            : options.Has('o') ? hits.SelectMany(index => regex.Matches(lines[index])).Select(match => match.Value)
            : lines.Where((_, index) => hits.BinarySearch(index) is var place && (place >= 0 || (~place > 0 && index - hits[~place - 1] <= after)));
        PrintAll(shown.Select(line => prefix + line));
        return hits.Count > 0 ? 0 : 1;
    }

    /// <summary>Null, after a complaint, when a file cannot be read.</summary>
    private async Flow<string[]?> Lines(Seq<string> files)
    {
        var text = new Output();
        if (files.IsEmpty)
            text.Write(Invocation.Streams.In ?? FileNode.Empty);
        foreach (var name in files)
        {
            var node = await Disk(new Read(Locate(name)));
            if (node is not FileNode file)
            {
                Fail($"{Invocation.Words[0]}: {name}: {(node is null ? Errno.NoEntry : Errno.IsFolder).Text}");
                return null;
            }

            text.Write(file);
        }

        return text.Text.Split('\n') is var lines && lines[^1] is "" ? lines[..^1] : lines;
    }

    /// <summary>A reader that has had enough ends the <c>logcat</c> before it.</summary>
    private void CloseInput() => Step.Tty?.FollowsLog = false;

    private static Regex? Compile(Seq<string> patterns, ToyboxOptions options)
    {
        var any = string.Join(
            '|',
            patterns.Select(pattern => options.Has('F') ? Regex.Escape(pattern) : options.Has('E') ? pattern : FromBasic(pattern)));
        try
        {
            return new(
                options.Has('x') ? $"^(?:{any})$" : options.Has('w') ? $@"\b(?:{any})\b" : any,
                RegexOptions.NonBacktracking | (options.Has('i') ? RegexOptions.IgnoreCase : 0));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>In a basic expression these characters are operators only after a backslash.</summary>
    private static string FromBasic(string pattern) =>
        Regex.Replace(pattern, @"\\?[(){}|+?]", match => match.Length == 2 ? match.Value[1..] : $@"\{match.Value}");
}
