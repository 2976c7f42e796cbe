using CsCheck;

namespace PmsActors.Simulation.Tests;

public sealed class ValueTests
{
    /// <summary>Enough keys to split leaves twice over. A null value removes its key.</summary>
    private static readonly Gen<(string Key, string? Value)[]> Edits =
        Gen.Select(Gen.Int[0, 400], Gen.Int[0, 3], (key, value) => ($"key{key}", value == 0 ? null : string.Intern($"{value}"))).Array[0, 600];

    private static readonly Gen<int[]> Items = Gen.Int[0, 5].Array[0, 6];

    [Fact]
    public void A_map_holds_what_a_dictionary_holds() => Edits.Sample(edits =>
    {
        var (map, expected) = (Apply(default, edits), Model(edits));

        Assert.Equal(expected.Select(entry => (entry.Key, entry.Value)), map.Entries);
        Assert.Equal(expected.Count == 0, map.IsEmpty);
        Assert.All(edits, edit => Assert.Equal(expected.GetValueOrDefault(edit.Key), map[edit.Key]));
        Assert.True(expected.Keys.Aggregate(map, (rest, key) => rest.Without(key)).IsEmpty);
    });

    [Fact]
    public void A_map_knows_which_keys_differ_from_another_version() => Gen.Select(Edits, Edits).Sample((first, second) =>
    {
        var earlier = Apply(default, first);
        var later = Apply(earlier, second);
        var (before, after) = (Model(first), Model([.. first, .. second]));
        var differing = before.Keys.Union(after.Keys)
            .Where(key => before.GetValueOrDefault(key) != after.GetValueOrDefault(key))
            .Order(StringComparer.Ordinal);

        Assert.Equal(differing, later.ChangedSince(earlier));
        Assert.Equal(differing, earlier.ChangedSince(later));
    });

    [Fact]
    public void A_seq_behaves_like_a_list() => Gen.Select(Items, Gen.Int[0, 5]).Sample((items, item) =>
    {
        var seq = items.ToSeq();

        Assert.Equal(items.Append(item), seq.Add(item));
        Assert.Equal(items.Contains(item) ? items : items.Append(item), seq.Including(item));
        Assert.Equal(items.Where(other => other != item), seq.Without(item));
        Assert.Equal(items.Select(other => other + item), seq.Select(other => other + item));
        Assert.Equal(items.Skip(items.Length / 2), seq[(items.Length / 2)..]);
        Assert.Equal(items.Any(other => other > item), seq.Any(other => other > item));
        Assert.Equal(items.FirstOrDefault(other => other > item), seq.Find(other => other > item));
        Assert.Equal(items, seq);
    });

    [Fact]
    public void Seqs_are_equal_when_their_items_are() => Gen.Select(Items, Items).Sample((one, other) =>
    {
        Assert.Equal(one.SequenceEqual(other), one.ToSeq() == other.ToSeq());
        Assert.True(one.ToSeq() == [.. one]);
        Assert.Equal(one.ToSeq().GetHashCode(), Seq.Create<int>(one).GetHashCode());
    });

    [Theory]
    [InlineData("a/", "a/1", true)]
    [InlineData("a/1", "a/", true)]
    [InlineData("", "b", true)]
    [InlineData("a/1", "a/2", false)]
    public void A_write_conflicts_with_a_read_when_one_key_starts_with_the_other(string written, string read, bool conflicts)
    {
        Assert.Equal(conflicts, Footprint.Writes(written).ConflictsWith(Footprint.Reads("other") + Footprint.Reads(read)));
        Assert.False(Footprint.Reads(written).ConflictsWith(Footprint.Reads(read)));
    }

    private static Map<string> Apply(Map<string> map, (string Key, string? Value)[] edits) =>
        edits.Aggregate(map, (edited, edit) => edited.With(edit.Key, edit.Value));

    private static SortedDictionary<string, string> Model((string Key, string? Value)[] edits)
    {
        var model = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (key, value) in edits)
        {
            if (value is null)
                model.Remove(key);
            else
                model[key] = value;
        }

        return model;
    }
}
