using PmsActors.Testing;
using Xunit;

namespace Samples;

public class UpdateTests
{
    private static readonly Race UpdateAndUninstall = Race.Parse("")
        .WithApk("v1", "com.example.notes", version: 1)
        .WithApk("v2", "com.example.notes", version: 2)
        .WithSetup("pm install v1")
        .WithClient("store", "pm install -r v2")
        .WithClient("owner", "pm uninstall com.example.notes")
        .WithInvariant("stays-uninstalled", ending => ending.Packages.ContainsKey("com.example.notes") ? "The app is back." : null);

    [Fact]
    public void AnUpdateCanBringAnUninstalledAppBack()
    {
        var survey = UpdateAndUninstall.Explore();

        Assert.True(survey.IsExhaustive);
        var back = Assert.Single(survey.Endings, ending => ending.Violations.Any(violation => violation.Invariant == "stays-uninstalled"));
        Assert.Equal(2, UpdateAndUninstall.Replay(back.Schedule).Ending.Packages["com.example.notes"].Version);
    }
}
