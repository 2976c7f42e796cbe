namespace PmsActors.Actors;

/// <summary>
/// Learns a message's footprint by watching a dry run of it. The registry and the disk have too many kinds of message
/// for each to declare its own and be trusted.
/// </summary>
internal sealed class Tracer
{
    private readonly List<Access> accesses = [];

    public Footprint Footprint => accesses.Contains(new("", Writes: true)) ? Footprint.Everything : new(accesses.ToSeq());

    public void Read(string key) => Note(new(key, Writes: false));

    public void Write(string key) => Note(new(key, Writes: true));

    private void Note(Access access)
    {
        if (!accesses.Contains(access))
            accesses.Add(access);
    }
}
