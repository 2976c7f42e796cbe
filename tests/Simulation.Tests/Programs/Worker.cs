using Akka.Actor;

namespace PmsActors.Simulation.Tests;

/// <summary>A thread that runs jobs, and remembers all that it has seen.</summary>
internal class Worker(Member member, World world, bool lasts) : Looper<Worker.Mind>(member, new("", null))
{
    public override bool OutlivesRestart => lasts;

    protected override async Flow Handle(object message)
    {
        if (message is not Job job)
        {
            await (message is Peek ? Answer(State.Seen) : Unexpected(message));
            return;
        }

        See(job.Tag);
        await Run(job.Ops);
        if (job.ReportTo is not null)
            Post(job.ReportTo, new Result(State.Seen));
    }

    protected override async Flow Restarted(IRestart cause)
    {
        await base.Restarted(cause);
        if (Member != world.Threads[0])
            return;
        await Run(world.Program.Recovery);
        if (world.Has(Traits.GateClosesOnRestart))
            Post(world.Gate.Ref, new Open());
    }

    private async Flow Run(Seq<Op> ops)
    {
        foreach (var op in ops)
            await Run(op);
    }

    private Flow Run(Op op) => op switch
    {
        Op.Read read => Ask(world.At(read.Place), new Get(read.Key)),
        Op.Write write => Ask(world.At(write.Place), new Put(write.Key, write.Value ?? $"{Member}{StableHash.Of(State.Seen)}")),
        Op.Flush flush => Ask(world.Monitor.Ref, new Flush(flush.Key, flush.Via)),
        Op.Announce announce => Ask(world.Monitor.Ref, new Announce(JobOf(announce.Body))),
        Op.PeekAtMonitor => Ask(world.Monitor.Ref, new Peek()),
        Op.PeekAtHandler => Ask(world.Handler.Ref, new Peek()),
        Op.PassGate => Ask(world.Gate.Ref, new Pass()),
        Op.Locked locked => Hold(world.Lock, new Acquire(), locked.Body, new Release()),
        Op.CloseGate closed => Hold(world.Gate, new Close(), closed.Body, new Open()),
        Op.PostToHandler post => Send(world.Handler, JobOf(post.Body)),
        Op.AskHandler ask => AskHandler(ask),
        Op.Later later => Delay(later),
        Op.Withdraw => WithdrawLatest(),
        Op.Sleep sleep => Sleep(TimeSpan.FromSeconds(sleep.Seconds)),
        Op.TossCoin => TossCoin(),
        Op.Perhaps perhaps => Run(State.Seen.Length % 2 == 1 ? perhaps.Body : []),
        Op.Crash => Send(world.Power, new Cut(0, Member.Name)),
        _ => Unexpected(op),
    };

    private Job JobOf(Seq<Op> ops) => new(ops, $"{Member}:{ops.Count}");

    private void See(string sight)
    {
        if (sight.Length > 0)
            State = State with { Seen = $"{State.Seen}({sight})" };
    }

    private async Flow Ask(IActorRef receiver, IRequest<string> request) => See(await Call(receiver, request));

    private async Flow TossCoin() => See($"{await Call(world.Coin, new Toss())}");

    private Flow Send(Member receiver, object message)
    {
        Post(receiver.Ref, message);
        return Flow.Completed;
    }

    private async Flow Hold(Member holder, IRequest<Done> take, Seq<Op> body, object letGo)
    {
        await Call(holder.Ref, take);
        await Run(body);
        Post(holder.Ref, letGo);
    }

    private async Flow AskHandler(Op.AskHandler ask)
    {
        Post(world.Handler.Ref, JobOf(ask.Body) with { ReportTo = Member.Ref });
        await Run(ask.Meanwhile);
        See((await Next<Result>()).Seen);
    }

    private Flow Delay(Op.Later later)
    {
        State = State with { Delayed = JobOf(later.Body) };
        PostDelayed(later.OnHandler ? world.Handler.Ref : Member.Ref, State.Delayed, TimeSpan.FromSeconds(later.Seconds));
        return Flow.Completed;
    }

    private Flow WithdrawLatest()
    {
        if (State.Delayed is not null)
            Withdraw(State.Delayed);
        return Flow.Completed;
    }

    internal sealed record Mind(string Seen, Job? Delayed);
}

internal sealed class OpenWorker(Member member, World world) : Worker(member, world, lasts: false)
{
    protected override Reply? AnswerOutOfTurn(object message) => message is Peek ? new(State.Seen) : null;
}
