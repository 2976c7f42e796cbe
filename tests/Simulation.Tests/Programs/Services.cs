using System.Collections.Immutable;

namespace PmsActors.Simulation.Tests;

internal abstract class Store(Member member) : Looper<ImmutableSortedDictionary<string, string>>(member, Empty)
{
    private static readonly ImmutableSortedDictionary<string, string> Empty = ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    public string Read(string prefix) =>
        string.Join(' ', State.Where(entry => entry.Key.StartsWith(prefix, StringComparison.Ordinal)).Select(entry => $"{entry.Key}={entry.Value}"));

    protected override Flow Handle(object message) => message switch
    {
        Get get => Answer(Read(get.Key)),
        Put put => Answer(Write(put.Key, put.Value)),
        _ => Unexpected(message),
    };

    protected string Write(string key, string value)
    {
        State = State.SetItem(key, value);
        return "";
    }
}

internal sealed class Disk(Member member, World world) : Store(member)
{
    public override bool OutlivesRestart => true;

    public override Footprint FootprintOf(object message) =>
        world.Has(Traits.RewritesOnlyRead) && message is Put put && State.GetValueOrDefault(put.Key) == put.Value
            ? Footprint.Reads(put.Key)
            : base.FootprintOf(message);
}

internal class Registry(Member member, World world) : Store(member)
{
    protected override async Flow Handle(object message)
    {
        switch (message)
        {
            case Flush flush:
                Write("b", "flushing");
                await Call(world.At(flush.Via), new Put(flush.Key, Read(flush.Key)));
                await Answer(Write("b", "flushed"));
                break;
            case Announce announce:
                Post(world.Handler.Ref, announce.Job);
                await Answer("");
                break;
            default:
                await base.Handle(message is Peek ? new Get("") : message);
                break;
        }
    }
}

internal sealed class OpenRegistry(Member member, World world) : Registry(member, world)
{
    protected override Reply? AnswerOutOfTurn(object message) => message is Peek ? new(Read("")) : null;
}

internal sealed class Relay(Member member, World world) : Looper(member)
{
    public override Footprint FootprintOf(object message) => world.Has(Traits.RelayHasFootprints) ? base.FootprintOf(message) : Footprint.Everything;

    protected override async Flow Handle(object message) => await Answer(await Call(world.Disk.Ref, (IRequest<string>)message));
}

internal sealed class Mutex(Member member) : Looper(member)
{
    protected override async Flow Handle(object message)
    {
        await Answer(Done.Value);
        await Next<Release>();
    }
}

/// <summary>Lets callers through at once while it is open, and tells them how often it has opened.</summary>
internal sealed class Gate(Member member, World world) : Looper<string>(member, "")
{
    protected override async Flow Handle(object message)
    {
        await Answer(message is Pass ? State : Done.Value);
        if (message is Close)
            await StayClosed();
    }

    protected override async Flow Restarted(IRestart cause)
    {
        await base.Restarted(cause);
        if (world.Has(Traits.GateClosesOnRestart))
            await StayClosed();
    }

    private async Flow StayClosed()
    {
        await Next<Open>();
        State += "o";
    }
}

internal sealed class Power(Member member, World world) : Looper<string>(member, "")
{
    protected override Flow Handle(object message)
    {
        if (message is Cut cut)
            State = cut.Cause;
        else if (world.Program.CutDelay > 0)
            PostDelayed(Member.Ref, new Cut(world.Program.Cuts - 1, "cut"), TimeSpan.FromSeconds(world.Program.CutDelay));
        else
            Post(Member.Ref, new Cut(world.Program.Cuts - 1, "cut"));
        return Flow.Completed;
    }

    protected override Flow Restarted(IRestart cause)
    {
        if (cause is Cut { More: > 0 } cut)
            Post(Member.Ref, cut with { More = cut.More - 1 });
        return base.Restarted(cause);
    }
}
