namespace PmsActors.Messages;

/// <summary>An immutable history. Adding to it, and reading its latest part, cost the same however long it is.</summary>
internal readonly struct Trail<T>
{
    private readonly Link? last;

    private Trail(Link last) => this.last = last;

    public int Count => last?.Count ?? 0;

    public T? Latest => last is null ? default : last.Item;

    public Trail<T> Add(T item) => new(new Link(item, last, Count + 1));

    /// <summary>The same history with all but its latest items forgotten. They still count.</summary>
    public Trail<T> Latter(int kept)
    {
        var items = From(Count - kept);
        Link? link = null;
        foreach (var (index, item) in items.Index())
            link = new(item, link, Count - items.Count + index + 1);
        return link is null ? this : new(link);
    }

    /// <summary>All but the first <paramref name="start"/> items and those forgotten, oldest first.</summary>
    public Seq<T> From(int start)
    {
        start = Math.Max(start, last?.Forgotten ?? 0);
        if (start >= Count)
            return [];
        var items = new T[Count - start];
        for (var link = last; link is not null && link.Count > start; link = link.Previous)
            items[link.Count - start - 1] = link.Item;
        return new(items);
    }

    private sealed class Link(T item, Link? previous, int count)
    {
        public T Item { get; } = item;

        public Link? Previous { get; } = previous;

        public int Count { get; } = count;

        public int Forgotten { get; } = previous?.Forgotten ?? count - 1;
    }
}
