using System.Collections.Concurrent;
using Akka.Actor;

namespace PmsActors.Host.Cluster;

/// <summary>Opens a search to workers on other machines, until it is disposed.</summary>
internal sealed class Leader : IAsyncDisposable
{
    private const string Role = "leader";

    private readonly TaskCompletionSource over = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<string, bool> turnedAway = [];
    private readonly Job job;
    private readonly Ledger ledger;
    private readonly Action<string> tell;
    private readonly Task leading;

    /// <param name="tell">Gets a line for each coming and going.</param>
    public Leader(Station station, Job job, Ledger ledger, Action<string> tell)
    {
        if (WireSerializer.Pack(new Welcome(Guid.Empty, job)).Length > WireSerializer.MostBytes)
            throw new BadInputException(
                $"The scenario and its manifests are too large to send to workers: the limit is {WireSerializer.MostBytes >> 20} MB, compressed.");
        (this.job, this.ledger, this.tell) = (job, ledger, tell);
        var first = Found(station);
        leading = Lead(first, station with { Address = station.Address with { Port = first.Address.Port } });
    }

    public async ValueTask DisposeAsync()
    {
        ledger.Close();
        over.TrySetResult();
        await leading;
    }

    private Node Found(Station station)
    {
        var node = new Node(station, Role, NoteDistrust);
        node.System.ActorOf(Props.Create(() => new Foreman(job, ledger, tell)), Foreman.Name);
        node.Membership.Join(node.Membership.SelfAddress);
        tell($"listening on {node.Address}");
        return node;
    }

    /// <summary>When a network fails in one direction only, the resolver removes both ends. The leader then founds a new cluster.</summary>
    private async Task Lead(Node node, Station station)
    {
        try
        {
            while (await Task.WhenAny(over.Task, node.System.WhenTerminated) != over.Task)
                node = Found(station);
            await node.DisposeAsync();
        }
        catch (Exception error)
        {
            ledger.Fail(error);
        }
    }

    private void NoteDistrust(string why)
    {
        if (turnedAway.TryAdd(why, true))
            tell($"a worker was refused: its {why}");
    }
}
