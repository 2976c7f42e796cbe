using System.Globalization;

namespace PmsActors.Actors;

/// <summary>The shell's <c>test</c>, <c>[</c> and <c>[[</c>, for one comparison or one file.</summary>
internal sealed class TestCommand(Invocation call) : Command(call)
{
    public async Flow<int> Run()
    {
        var words = Invocation.Words switch
        {
            ["[", .. var inner, "]"] => inner,
            ["[[", .. var inner, "]]"] => inner,
            ["test", .. var rest] => rest,
            _ => throw new StepException($"{Invocation.Words[0]}: missing ]"),
        };
        var negated = words is ["!", _, ..];
        return await Holds(negated ? words[1..] : words) != negated ? 0 : 1;
    }

    private async Flow<bool> Holds(Seq<string> words) => words switch
    {
        [] => false,
        [var text] => text is not "",
        ["-n", var text] => text is not "",
        ["-z", var text] => text is "",
        ["-e" or "-r", var path] => await Disk(new Read(Locate(path))) is not null,
        ["-f", var path] => await Disk(new Read(Locate(path))) is FileNode,
        ["-d", var path] => await Disk(new Read(Locate(path))) is Folder,
        [var one, "=" or "==", var other] => one == other,
        [var one, "!=", var other] => one != other,
        [var one, "-eq", var other] => Number(one) == Number(other),
        [var one, "-ne", var other] => Number(one) != Number(other),
        [var one, "-lt", var other] => Number(one) < Number(other),
        [var one, "-le", var other] => Number(one) <= Number(other),
        [var one, "-gt", var other] => Number(one) > Number(other),
        [var one, "-ge", var other] => Number(one) >= Number(other),
        _ => throw new StepException($"{Invocation.Words[0]}: {string.Join(' ', words)}: unexpected operator/operand"),
    };

    private static long Number(string word) =>
        long.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : throw new StepException($"{word}: bad number");
}
