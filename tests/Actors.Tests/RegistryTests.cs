namespace PmsActors.Actors.Tests;

public class RegistryTests : Bench
{
    private static readonly Package Code = new(
        "/data/app/com.example.notes-1", [new("base.apk", new() { Size = 1, Manifest = new() { Package = Notes } })], new() { Package = Notes });

    public RegistryTests()
    {
        Call(Device.Registry, new AddUser(new(UserId.System, "Owner", Running: true)));
        Call(Device.Registry, new CommitScan(Code, Call(Device.Registry, new PrepareScan(Code, UserId.All, IsInstall: true))));
    }

    [Fact]
    public void The_freezer_that_froze_a_package_thaws_it_while_another_is_open()
    {
        var (first, second) = (Call(Device.Registry, new Freeze(Notes)), Call(Device.Registry, new Freeze(Notes)));
        Assert.Equal((true, false), (first.Holds[0].Owns, second.Holds[0].Owns));
        Assert.Equal("Package com.example.notes is currently frozen!", Launch());

        Call(Device.Registry, new Unfreeze(first));

        Assert.Null(Launch());
        Assert.True(Device.State.Activity.Running[0].IsChanging);
    }

    [Fact]
    public void A_kill_is_for_one_app_id_so_it_spares_a_reinstalled_app()
    {
        Launch();
        var appId = Call(Device.Registry, new FindSetting(Notes)).AppId;

        Call(Device.ActivityManager, new ForceStop(new(Ticket.Boot, Notes, appId + 1, UserId.All, "late")));
        Assert.Single(Call(Device.ActivityManager, new FindProcesses(Notes)));

        Call(Device.ActivityManager, new ForceStop(new(Ticket.Boot, Notes, appId, UserId.All, "in time")));
        Assert.Empty(Call(Device.ActivityManager, new FindProcesses(Notes)));
    }

    [Fact]
    public void A_delayed_write_comes_ten_seconds_after_the_first_request()
    {
        Call(Device.Registry, new MarkUninstalled(Notes, UserId.System));
        Call(Device.Registry, new SaveRestrictionsLater(UserId.System));
        Assert.DoesNotContain("inst=\"false\"", Restrictions());

        Runtime.RunToEnd();

        Assert.Contains("inst=\"false\"", Restrictions());
        Assert.Equal(10, Runtime.Now.TotalSeconds);
    }

    [Fact]
    public void The_cleaner_erases_what_is_queued_and_spares_expansion_files_unless_told()
    {
        string[] files = [.. Layout.ExternalAreas.Select(area => $"{Layout.Data(area, null, UserId.System, Notes)}/file")];
        foreach (var file in files)
            Call(Device.Disk, new Write(file, FileNode.Empty, WithFolders: true));

        Begin(Device.Handler, new StartCleaningPackage(Notes, UserId.System, AndCode: false));

        Assert.Equal([false, false, true], files.Select(file => Call(Device.Disk, new Exists(file))));
        Assert.Null(Call(Device.Registry, new NextToClean()));
    }

    private string Launch()
    {
        var refusal = Call(Device.ActivityManager, new StartProcess(Ticket.Boot, Notes, UserId.System, []));
        Runtime.Settle();
        return refusal;
    }

    private string Restrictions() => FileText.Of((FileNode)Call(Device.Disk, new Read(Layout.Restrictions(UserId.System))));
}
