using Akka.Actor;

namespace PmsActors.Host.Cluster;

/// <summary>A worker's node, and its conversation with the leader.</summary>
internal sealed class Link : IDisposable
{
    private static readonly TimeSpan Goodbye = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource<Welcome> welcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<IWireMessage> lastWord = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource ended = new();
    private readonly ActorSelection foreman;
    private readonly IActorRef ear;

    public Link(Station station, Endpoint leader)
    {
        Node = new(station, Worker.Role, why => End(new Refused($"its {why}")));
        foreman = Node.System.ActorSelection(new RootActorPath(Node.AddressOf(leader)) / "user" / Foreman.Name);
        ear = Node.System.ActorOf(Props.Create(() => new Ear(this)));
    }

    public Node Node { get; }

    public Task<Welcome> Welcome => welcome.Task;

    /// <summary>Why there is nothing more to do on this node.</summary>
    public Task<IWireMessage> LastWord => lastWord.Task;

    public CancellationToken Ended => ended.Token;

    public void Tell(IWireMessage message) => foreman.Tell(message, ear);

    /// <summary>Blocks the calling thread. Null when no answer came in time.</summary>
    public IWireMessage? Ask(IWireMessage message, TimeSpan patience, CancellationToken stop)
    {
        try
        {
            return foreman.Ask<IWireMessage>(message, patience, stop).WaitAsync(patience, stop).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is AskTimeoutException or TimeoutException or OperationCanceledException || LastWord.IsCompleted)
        {
            return null;
        }
    }

    /// <summary>Leaves the cluster, unless the leader has had the last word already.</summary>
    public async Task Leave()
    {
        if (LastWord.IsCompleted)
            return;
        End(new Dismissed());
        await Task.WhenAny(Node.Membership.LeaveAsync(), Node.System.WhenTerminated, Task.Delay(Goodbye));
    }

    /// <summary>Only the first call counts.</summary>
    public void End(IWireMessage why)
    {
        if (lastWord.TrySetResult(why))
            ended.Cancel();
    }

    public void Dispose() => ended.Dispose();

    private sealed class Ear : ReceiveActor
    {
        private readonly Link link;

        public Ear(Link link)
        {
            this.link = link;
            Receive<IWireMessage>(message => message is not Cluster.Welcome, link.End);
            Receive<Welcome>(welcome => link.welcome.TrySetResult(welcome));
        }

        /// <summary>Akka ends a node that the split-brain resolver has removed.</summary>
        protected override void PostStop() => link.End(new Stranger());
    }
}
