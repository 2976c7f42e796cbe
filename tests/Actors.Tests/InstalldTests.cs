namespace PmsActors.Actors.Tests;

public class InstalldTests : Bench
{
    private static readonly AppDataId Data = new(null, Notes, new(10));

    [Fact]
    public void It_creates_both_data_folders_for_the_apps_uid()
    {
        Assert.True(Call(Device.Installd, new CreateAppData(Data, 10_007, 25, Inode: 42)));

        Assert.Equal(1_010_007, Assert.IsType<Folder>(Call(Device.Disk, new Read("/data/user/10/com.example.notes"))).Owner);
        Assert.True(Call(Device.Disk, new Exists("/data/user_de/10/com.example.notes")));
        Assert.Equal(42, Call(Device.Installd, new GetAppDataInode(Data)));
    }

    [Fact]
    public void It_refuses_a_folder_of_another_uid()
    {
        Call(Device.Installd, new CreateAppData(Data, 10_007, 25, Inode: 42));

        Assert.False(Call(Device.Installd, new CreateAppData(Data, 10_008, 25, Inode: 43)));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_command_connects_again_once(int deaths, bool succeeds)
    {
        Call(Device.Installd, new FailCalls(deaths));

        Assert.Equal(succeeds, Call(Device.Installd, new Ping()));
        Assert.True(Call(Device.Installd, new Ping()));
    }

    [Theory]
    [InlineData(1024, true)]
    [InlineData(1025, false)]
    public void A_command_has_at_most_1024_bytes(int bytes, bool succeeds)
    {
        var path = string.Concat(Enumerable.Repeat("/folder", 140)) + "/";
        path = path.PadRight(bytes - "rmpackagedir ".Length, 'x');
        Call(Device.Disk, new MakeFolders(path));

        Assert.Equal(succeeds, Call(Device.Installd, new RemovePackageDir(path)));
    }

    [Fact]
    public void A_slow_command_holds_up_the_next_until_the_clock_moves()
    {
        Call(Device.Installd, new SlowDown(TimeSpan.FromSeconds(3), "rmpackagedir"));
        var (slow, behind) = (Begin(Device.Installd, new RemovePackageDir("/nothing")), Begin(Device.Installd, new Ping()));
        behind.ExpectNoMsg(TimeSpan.Zero);

        Runtime.RunToEnd();

        Assert.Equal((false, true, 3), (slow.ExpectMsg<Reply>().Value, behind.ExpectMsg<Reply>().Value, Runtime.Now.Seconds));
    }
}
