using System.Collections;
using System.Runtime.CompilerServices;

namespace PmsActors.Messages;

/// <summary>A short immutable list that compares by its items, so that a record which holds one does too.</summary>
[CollectionBuilder(typeof(Seq), nameof(Seq.Create))]
internal readonly struct Seq<T>(T[] items) : IReadOnlyList<T>, IEquatable<Seq<T>>
{
    private readonly T[]? items = items;

    public int Count => items?.Length ?? 0;

    public bool IsEmpty => Count == 0;

    public ReadOnlySpan<T> Span => new(items);

    public T this[int index] => Span[index];

    public bool Contains(T item) => items is not null && Array.IndexOf(items, item) >= 0;

    public Seq<T> Add(T item) => new([.. Span, item]);

    /// <summary>Adds the item unless it is there already.</summary>
    public Seq<T> Including(T item) => Contains(item) ? this : Add(item);

    public Seq<T> Without(T item) => Contains(item) ? Where(other => !EqualityComparer<T>.Default.Equals(other, item)) : this;

    public Seq<T> Where(Predicate<T> wanted) => IsEmpty ? this : new(Array.FindAll(items!, wanted));

    public Seq<TResult> Select<TResult>(Converter<T, TResult> convert) => IsEmpty ? [] : new(Array.ConvertAll(items!, convert));

    public bool Any(Predicate<T> wanted) => items is not null && Array.Exists(items, wanted);

    public T? Find(Predicate<T> wanted) => items is null ? default : Array.Find(items, wanted);

    public Seq<T> Slice(int start, int length) => new(Span.Slice(start, length).ToArray());

    public bool Equals(Seq<T> other) => items == other.items || Span.SequenceEqual(other.Span, EqualityComparer<T>.Default);

    public override bool Equals(object? obj) => obj is Seq<T> other && Equals(other);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var item in Span)
            hash.Add(item);
        return hash.ToHashCode();
    }

    public override string ToString() => $"[{string.Join(", ", items ?? [])}]";

    public Enumerator GetEnumerator() => new(items ?? []);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)(items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => (items ?? []).GetEnumerator();

    public static bool operator ==(Seq<T> left, Seq<T> right) => left.Equals(right);

    public static bool operator !=(Seq<T> left, Seq<T> right) => !left.Equals(right);

    /// <summary>Allocates nothing, and unlike a span's enumerator may live across an <c>await</c>.</summary>
    internal struct Enumerator(T[] items)
    {
        private int index = -1;

        public readonly T Current => items[index];

        public bool MoveNext() => ++index < items.Length;
    }
}

internal static class Seq
{
    public static Seq<T> Create<T>(ReadOnlySpan<T> items) => items.IsEmpty ? default : new(items.ToArray());

    public static Seq<T> ToSeq<T>(this IEnumerable<T> items) => new([.. items]);
}
