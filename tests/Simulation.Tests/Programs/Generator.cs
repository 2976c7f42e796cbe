namespace PmsActors.Simulation.Tests;

/// <summary>Makes a program from a seed. Each uses only a few kinds of operation, so that those meet each other.</summary>
internal sealed class Generator
{
    private readonly Dice dice;
    private readonly Func<int, Op>[] kinds;
    private bool mayCrash = true;

    private Generator(Dice dice)
    {
        this.dice = dice;
        Func<int, Op>[] all =
        [
            _ => new Op.Read(Place.Monitor, Prefix()),
            _ => new Op.Write(Place.Monitor, Key()),
            _ => new Op.Read(Storage(), Prefix()),
            _ => new Op.Write(Storage(), Key(), dice.OneIn(3) ? "same" : null),
            _ => new Op.Flush(Key(), Storage()),
            depth => new Op.Announce(Body(depth)),
            _ => dice.OneIn(2) ? new Op.PeekAtMonitor() : new Op.PeekAtHandler(),
            depth => new Op.Locked(Body(depth)),
            depth => new Op.PostToHandler(Body(depth)),
            depth => new Op.AskHandler(Body(depth), dice.OneIn(3) ? Body(depth) : []),
            depth => new Op.Later(dice.Between(1, 2), Body(depth), dice.OneIn(3)),
            depth => new Op.PostToHandler([new Op.Later(1, Body(depth), false), new Op.Later(dice.Between(1, 2), Body(depth), false)]),
            _ => new Op.Later(1, [new Op.PostToHandler([new Op.Withdraw()])], false),
            _ => dice.OneIn(2) ? new Op.Withdraw() : new Op.Sleep(dice.Between(1, 2)),
            depth => dice.OneIn(2) ? new Op.PassGate() : new Op.CloseGate(Body(depth)),
            _ => new Op.TossCoin(),
            depth => new Op.Perhaps(Body(depth)),
            _ => mayCrash ? new Op.Crash() : new Op.PassGate(),
        ];
        kinds = [all[dice.Below(2)], all[3], .. Enumerable.Range(0, dice.Between(1, 4)).Select(_ => dice.Pick(all))];
    }

    /// <param name="size">The most operations at the top of one thread.</param>
    public static Program Generate(long seed, int size) => new Generator(Dice.For(seed, 0)).Generate(size);

    private Program Generate(int size)
    {
        var threads = Enumerable.Range(0, dice.Between(2, 3)).Select(_ => Ops(dice.Between(1, size), 0)).ToSeq();
        mayCrash = false;
        var traits = (Traits)dice.Below(64);
        return new(threads, Ops(dice.Below(3), 1), dice.OneIn(2) ? 0 : dice.Between(1, 2), dice.OneIn(6) ? 1 : 0, traits);
    }

    private Seq<Op> Ops(int count, int depth) => Enumerable.Range(0, count).Select(_ => dice.Pick(kinds)(depth)).ToSeq();

    private Seq<Op> Body(int depth) => Ops(depth < 2 ? dice.Between(0, 2 - depth) : 0, depth + 1);

    private Place Storage() => dice.OneIn(2) ? Place.Disk : Place.Relay;

    private string Key() => dice.Pick(["a/1", "a/1", "a/2", "b"]);

    private string Prefix() => dice.Pick(["a/1", "a/2", "b", "a/", ""]);
}
