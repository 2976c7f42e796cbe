using System.Text;

namespace PmsActors.Scenarios.Hocon.Parsing;

/// <summary>Splits a path such as <c>apks."notes.v1".version</c> at the dots that are outside quotes.</summary>
internal sealed class KeyPath
{
    private readonly List<Key> keys = [];
    private readonly StringBuilder name = new();
    private Origin start;
    private bool hasQuotes;

    private KeyPath(Origin start) => this.start = start;

    public static IReadOnlyList<Key> Split(IReadOnlyList<Fragment> fragments)
    {
        var path = new KeyPath(fragments[0].Origin);
        foreach (var fragment in fragments)
            path.Add(fragment);
        path.EndKey();
        return path.keys;
    }

    private void Add(Fragment fragment)
    {
        hasQuotes |= fragment.Kind is FragmentKind.Quoted;

        var offset = 0;
        while (fragment.Kind is FragmentKind.Unquoted && fragment.Text.IndexOf('.', offset) is >= 0 and var dot)
        {
            name.Append(fragment.Text.AsSpan(offset..dot));
            EndKey();
            offset = dot + 1;
            start = fragment.Origin with { Column = fragment.Origin.Column + offset };
        }
        name.Append(fragment.Text.AsSpan(offset));
    }

    private void EndKey()
    {
        if (name.Length == 0 && !hasQuotes)
            throw new BadInputException(start, "A dot in a path needs a key on each side. Put a key that holds a dot in double quotes.");
        if (keys.Count == Limits.Depth)
            throw Limits.TooDeep(start);

        keys.Add(new Key(start, name.ToString()));
        name.Clear();
        hasQuotes = false;
    }
}
