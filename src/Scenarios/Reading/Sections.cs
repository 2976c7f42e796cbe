using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

internal static class Sections
{
    extension(Section section)
    {
        public Seq<string> Texts(string key) => section.List(key).Select(item => item.AsText(key)).ToSeq();

        /// <summary>The mistake of one key, pointing at its value.</summary>
        public BadInputException Wrong(string key, string cause) => new(section[key]?.Origin ?? section.Origin, cause);

        /// <summary>The texts of a list, each of which must be one of those known.</summary>
        public Seq<string> Names(string key, string what, IReadOnlyCollection<string> known) =>
            section.List(key).Select(item => item.AsOneOf(what, known)).ToSeq();
    }

    extension(HoconValue value)
    {
        public string AsOneOf(string what, IReadOnlyCollection<string> known) => value.AsText(what) is var name && known.Contains(name)
            ? name
            : throw new BadInputException(value.Origin, $"Unknown {what} {Excerpt.Quoted(name)}.{Spelling.Hint(name, known)}");
    }
}
