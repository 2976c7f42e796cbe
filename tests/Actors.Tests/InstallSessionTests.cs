using Akka.Actor;

namespace PmsActors.Actors.Tests;

public class InstallSessionTests : Bench
{
    private static readonly SessionInfo Info = new(new(7), Owner: 2000, new(), "/data/app/vmdl7.tmp", TimeSpan.Zero);

    private readonly IActorRef session;

    public InstallSessionTests()
    {
        session = Device.Session(Info.Id);
        Call(session, new CreateSession(new(Info)));
    }

    [Fact]
    public void The_first_open_creates_the_stage()
    {
        Assert.False(Call(Device.Disk, new Exists(Info.Stage)));

        Call(session, new OpenSession());

        Assert.True(Call(Device.Disk, new Exists(Info.Stage)));
    }

    [Fact]
    public void It_cannot_be_sealed_while_a_file_is_open_nor_written_once_sealed()
    {
        Call(session, new OpenFile());
        Assert.Equal("java.lang.SecurityException: Files still open", Exchange(session, new SealSession()).ToString());

        Call(session, new CloseFile());

        Assert.True(Call(session, new SealSession()));
        Assert.Equal("java.lang.SecurityException: openWrite not allowed after commit", Exchange(session, new OpenFile()).ToString());
    }

    [Fact]
    public void During_a_commit_its_flag_can_be_read_but_destroying_it_must_wait()
    {
        Call(session, new BeginCommit(null));
        var abandon = Begin(session, new DestroySession());

        Assert.False(Call(session, new PeekSession()).Relinquished);
        Call(session, new Relinquish());
        abandon.ExpectNoMsg(TimeSpan.Zero);
        Begin(session, new ReleaseLock());

        abandon.ExpectMsg<Reply>();
        Assert.True(Call(session, new PeekSession()) is { Relinquished: true, Destroyed: true });
    }

    [Fact]
    public void The_limit_on_sessions_is_per_uid()
    {
        var added = Enumerable.Range(1, 5).Select(id => Call(Device.Sessions, new AddSession(Info with { Id = new(id) }))).ToList();

        Assert.Equal([true, true, true, true, false], added);
        Assert.True(Call(Device.Sessions, new AddSession(Info with { Owner = 0 })));
    }
}
