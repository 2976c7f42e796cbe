using Akka.Actor;

namespace PmsActors.Simulation.Tests;

/// <summary>A looper whose behaviour a test writes in place.</summary>
internal class Puppet(Member member, Func<Puppet, object, Flow> handle) : Looper<string?>(member, "")
{
    public Func<Flow>? OnRestart { get; set; }

    public Action<Exception>? OnUncaught { get; set; }

    public Func<object, Footprint>? Claims { get; set; }

    public bool Lasts { get; set; }

    public override bool OutlivesRestart => Lasts;

    public IActorRef Ref => Member.Ref;

    public IActorRef Caller => Sender;

    public override Footprint FootprintOf(object message) => Claims?.Invoke(message) ?? base.FootprintOf(message);

    public Flow Respond(object? value) => Answer(value);

    /// <summary>Adds a word to its state.</summary>
    public Flow Note(object word)
    {
        State = $"{State} {word}".Trim();
        return Flow.Completed;
    }

    public Flow Send(Puppet receiver, params object[] messages)
    {
        foreach (var message in messages)
            Post(receiver.Ref, message);
        return Flow.Completed;
    }

    public Flow SendAfter(int seconds, Puppet receiver, object message)
    {
        PostDelayed(receiver.Ref, message, TimeSpan.FromSeconds(seconds));
        return Flow.Completed;
    }

    protected override Flow Handle(object message) => handle(this, message);

    protected override Flow Restarted(IRestart cause)
    {
        var reset = base.Restarted(cause);
        return OnRestart?.Invoke() ?? reset;
    }

    protected override Flow Uncaught(Exception error)
    {
        if (OnUncaught is null)
            return base.Uncaught(error);
        OnUncaught(error);
        return Flow.Completed;
    }
}

/// <summary>A puppet that tells its state out of turn.</summary>
internal sealed class OpenPuppet(Member member, Func<Puppet, object, Flow> handle) : Puppet(member, handle)
{
    public bool OnlyWhenBusy { get; set; }

    protected override Reply? AnswerOutOfTurn(object message) => message is Peek && (IsBusy || !OnlyWhenBusy) ? new(State) : null;
}

internal sealed record Ping(string Text = "") : IRequest<string>;

internal sealed class ModelledException() : Exception("modelled"), IModelledException;
