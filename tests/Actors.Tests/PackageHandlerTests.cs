namespace PmsActors.Actors.Tests;

public class PackageHandlerTests : Bench, IWatcher
{
    private const string Path = "/data/local/tmp/notes.apk";

    private static readonly ApkFile Apk = new() { Size = 100, Manifest = new() { Package = Notes }, Signing = new() { V2 = ["key"] } };

    private readonly List<string> queued = [];

    public PackageHandlerTests()
    {
        Call(Device.Registry, new AddUser(new(UserId.System, "Owner", Running: true)));
        Call(Device.Disk, new Write(Path, new FileNode(Apk.Size, Apk), WithFolders: true));
        Runtime.Spawn("caller", member => new Forwarder(member, TestActor));
        Runtime.Watcher = this;
    }

    [Fact]
    public void An_install_goes_through_the_queue_as_a_chain_of_messages()
    {
        Install();

        Assert.True(ExpectMsg<Result>().Verdict.Succeeded);
        Assert.Equal(["InitCopy", "McsBound", "ProcessPendingInstall", "PostInstall", "SendPackageBroadcast", "McsUnbind"], queued);
    }

    [Fact]
    public void After_four_dead_calls_it_gives_up_and_tells_nobody()
    {
        Call(Device.Container, new FailCalls(4));

        Install();

        ExpectNoMsg(TimeSpan.Zero);
        Assert.Equal((4, 5, "McsGiveUp"), (queued.Count(name => name == "McsReconnect"), queued.Count(name => name == "McsBound"), queued[^1]));
    }

    void IWatcher.Delivered(TimeSpan time, string sender, string receiver, object message)
    {
        if (receiver == "PackageHandler" && message is not Reply)
            queued.Add(message.GetType().Name);
    }

    private void Install()
    {
        Begin(Device.Handler, new InitCopy(new(Ticket.Boot, Path, Staged: false, InstallOptions.None, UserId.All, new RemoteObserver("caller", Ticket.Boot))));
        Runtime.RunToEnd();
    }

    private sealed class Forwarder(Member member, Akka.Actor.IActorRef probe) : Looper(member)
    {
        protected override Flow Handle(object message)
        {
            Post(probe, message);
            return Flow.Completed;
        }
    }
}
