namespace PmsActors.Messages;

/// <summary>
/// An immutable dictionary with string keys, as a hash trie. The framework's immutable collections cannot say how two
/// versions differ without reading both whole; this one skips what they share, so judging a schedule costs the same on
/// a device with thousands of packages as on one with ten.
/// </summary>
internal readonly struct Map<T> where T : class
{
    private const int Bits = 4;
    private const int Fanout = 1 << Bits;
    private const int LeafSize = 12;

    /// <summary>Null, a leaf (<c>Entry[]</c>) or a <see cref="Branch"/>.</summary>
    private readonly object? root;

    private Map(object? root) => this.root = root;

    public bool IsEmpty => root is null;

    public T? this[ReadOnlySpan<char> key]
    {
        get
        {
            var node = root;
            for (var hash = node is Branch ? StableHash.Of(key) : 0; node is Branch branch; hash >>= Bits)
                node = branch.Children[hash % Fanout];
            return node is Entry[] leaf && IndexOf(leaf, key) is >= 0 and var index ? leaf[index].Value : null;
        }
    }

    /// <summary>In ordinal order of the keys, whatever order they were added in.</summary>
    public IEnumerable<(string Key, T Value)> Entries =>
        Walk(root).OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => (entry.Key, entry.Value));

    public IEnumerable<string> Keys => Entries.Select(entry => entry.Key);

    public IEnumerable<T> Values => Entries.Select(entry => entry.Value);

    public bool Contains(ReadOnlySpan<char> key) => this[key] is not null;

    /// <summary>Sets the key's value, or removes the key when the value is null.</summary>
    public Map<T> With(ReadOnlySpan<char> key, T? value) => new(Set(root, key, value, 0));

    public Map<T> Without(ReadOnlySpan<char> key) => With(key, null);

    /// <summary>The keys that were added, removed or given another object since <paramref name="earlier"/>, in ordinal order.</summary>
    public IReadOnlyList<string> ChangedSince(Map<T> earlier)
    {
        if (root == earlier.root)
            return [];
        var changed = new List<string>();
        Compare(root, earlier.root, earlier, changed);
        changed.Sort(StringComparer.Ordinal);
        return changed;
    }

    private void Compare(object? now, object? before, Map<T> earlier, List<string> changed)
    {
        if (now == before)
            return;
        if (now is Branch left && before is Branch right)
        {
            for (var slot = 0; slot < Fanout; slot++)
                Compare(left.Children[slot], right.Children[slot], earlier, changed);
            return;
        }

        foreach (var entry in Walk(now))
            if (earlier[entry.Key] != entry.Value)
                changed.Add(entry.Key);
        foreach (var entry in Walk(before))
            if (!Contains(entry.Key))
                changed.Add(entry.Key);
    }

    private static object? Set(object? node, ReadOnlySpan<char> key, T? value, int shift)
    {
        if (node is Branch branch)
        {
            var slot = (StableHash.Of(key) >> shift) % Fanout;
            var child = Set(branch.Children[slot], key, value, shift + Bits);
            if (child == branch.Children[slot])
                return branch;
            object?[] children = [.. branch.Children];
            children[slot] = child;
            return child is null && Array.TrueForAll(children, other => other is null) ? null : new Branch(children);
        }

        var leaf = (Entry[]?)node ?? [];
        var index = IndexOf(leaf, key);
        if (index >= 0)
            return value is null ? Remove(leaf, index) : Replace(leaf, index, value);
        if (value is null)
            return node;
        // Keys whose whole hash is equal stay in one leaf, however many they are.
        if (leaf.Length < LeafSize || shift >= 32)
            return (Entry[])[.. leaf, new(key.ToString(), value)];

        object? split = new Branch(new object?[Fanout]);
        foreach (var entry in leaf)
            split = Set(split, entry.Key, entry.Value, shift);
        return Set(split, key, value, shift);
    }

    private static Entry[]? Remove(Entry[] leaf, int index) => leaf.Length == 1 ? null : [.. leaf.AsSpan(0, index), .. leaf.AsSpan(index + 1)];

    private static Entry[] Replace(Entry[] leaf, int index, T value)
    {
        Entry[] copy = [.. leaf];
        copy[index] = leaf[index] with { Value = value };
        return copy;
    }

    private static int IndexOf(Entry[] leaf, ReadOnlySpan<char> key)
    {
        for (var index = 0; index < leaf.Length; index++)
            if (key.SequenceEqual(leaf[index].Key))
                return index;
        return -1;
    }

    private static Entry[] Walk(object? node) => node is Branch branch ? [.. branch.Children.SelectMany(Walk)] : (Entry[]?)node ?? [];

    private readonly record struct Entry(string Key, T Value);

    private sealed class Branch(object?[] children)
    {
        public object?[] Children { get; } = children;
    }
}
