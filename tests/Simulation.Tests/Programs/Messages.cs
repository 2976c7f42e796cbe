using Akka.Actor;

namespace PmsActors.Simulation.Tests;

internal sealed record Job(Seq<Op> Ops, string Tag, IActorRef? ReportTo = null);

internal sealed record Result(string Seen);

internal sealed record Get(string Key) : IRequest<string>, IHasFootprint
{
    public Footprint Touches() => Footprint.Reads(Key);
}

internal sealed record Put(string Key, string Value) : IRequest<string>, IHasFootprint
{
    public Footprint Touches() => Footprint.Writes(Key);
}

internal sealed record Flush(string Key, Place Via) : IRequest<string>;

internal sealed record Announce(Job Job) : IRequest<string>;

internal sealed record Peek : IRequest<string>, IHasFootprint
{
    public Footprint Touches() => Footprint.ReadsAll;
}

internal sealed record Acquire : IRequest<Done>;

internal sealed record Release : IPrompt;

internal sealed record Pass : IRequest<string>, IPrompt;

internal sealed record Close : IRequest<Done>;

internal sealed record Open;

internal sealed record Cut(int More, string Cause) : IRestart;
