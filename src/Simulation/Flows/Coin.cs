using Akka.Actor;
using PmsActors.Messages;

namespace PmsActors.Simulation;

internal sealed record Toss : IRequest<bool>;

/// <summary>
/// Decides something that the modelled system leaves open, such as the order of a directory listing. The toss is a race
/// between two actors, so every strategy explores it and every journal replays it like any other.
/// </summary>
internal sealed class Coin(Member member, IActorRef heads, IActorRef tails) : Looper(member)
{
    public static IActorRef Mint(Runtime runtime)
    {
        var heads = runtime.Spawn("heads", member => new Side(member, true));
        var tails = runtime.Spawn("tails", member => new Side(member, false));
        return runtime.Spawn("coin", member => new Coin(member, heads.Ref, tails.Ref)).Ref;
    }

    protected override async Flow Handle(object message)
    {
        Post(heads, new Spin());
        Post(tails, new Spin());
        var first = await Next<Landed>();
        await Next<Landed>();
        await Answer(first.Heads);
    }

    private sealed record Spin;

    private sealed record Landed(bool Heads);

    private sealed class Side(Member member, bool isHeads) : Looper(member)
    {
        protected override Flow Handle(object message)
        {
            Post(Sender, new Landed(isHeads));
            return Flow.Completed;
        }
    }
}
