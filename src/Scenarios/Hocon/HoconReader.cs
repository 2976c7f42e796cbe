using System.Text;
using PmsActors.Scenarios.Hocon.Files;
using PmsActors.Scenarios.Hocon.Parsing;
using PmsActors.Scenarios.Hocon.Resolving;

namespace PmsActors.Scenarios.Hocon;

/// <summary>
/// Reads HOCON in three steps. <see cref="ScenarioFolder"/> turns files into text, <see cref="Grammar"/> turns text into
/// syntax, and <see cref="Expansion"/> turns syntax into values. Any mistake is a <see cref="BadInputException"/>.
/// </summary>
internal static class HoconReader
{
    public static HoconObject ReadFile(string path) => Expansion.Of(ScenarioFolder.Parse(path));

    /// <summary>Text has no folder, so it can include nothing.</summary>
    public static HoconObject ReadText(string text, string name)
    {
        if (Encoding.UTF8.GetByteCount(text) > Limits.Size)
            throw Limits.TooLarge(new Origin(name, 1, 1));

        return Expansion.Of(Grammar.Parse(new Source(text, name, RefuseInclude)));
    }

    private static ObjectSyntax RefuseInclude(string name, Source includer, Origin origin) =>
        throw new BadInputException(origin, $"Cannot include {Excerpt.Quoted(name)}: only a scenario read from a file can include another.");
}
