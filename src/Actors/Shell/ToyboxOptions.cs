using System.Globalization;

namespace PmsActors.Actors;

/// <summary>Reads a command's words as <c>getopt</c> does. An option that the program does not have is refused, and never passed over.</summary>
internal sealed class ToyboxOptions
{
    private readonly List<(char Letter, string Value)> given = [];
    private readonly string program;

    /// <param name="valued">The letters that take a value.</param>
    public ToyboxOptions(Seq<string> words, string switches, string valued)
    {
        program = words[0];
        var (rest, operands) = (new Queue<string>(words[1..]), new List<string>());
        while (rest.TryDequeue(out var word) && word != "--")
        {
            if (word is not ['-', _, ..])
            {
                operands.Add(word);
                continue;
            }

            var letters = word[1..].TakeWhile(switches.Contains).ToList();
            given.AddRange(letters.Select(letter => (letter, "")));
            if (word[(1 + letters.Count)..] is not [var last, .. var stuck])
                continue;
            if (!valued.Contains(last))
                throw new StepException($"{program}: Unknown option {last}{stuck}");
            given.Add((last, stuck is not "" ? stuck : rest.TryDequeue(out var value) ? value : throw new StepException($"{program}: Missing argument to -{last}")));
        }

        Operands = [.. operands, .. rest];
    }

    public Seq<string> Operands { get; }

    public bool Has(char letter) => given.Exists(option => option.Letter == letter);

    public Seq<string> All(char letter) => given.Where(option => option.Letter == letter).Select(option => option.Value).ToSeq();

    public int? Number(char letter) => All(letter) is not [.., var word] ? null
        : int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : throw new StepException($"{program}: not integer: {word}");
}
