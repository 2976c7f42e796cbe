using System.Globalization;

namespace PmsActors.Actors;

/// <summary>The content of settings_global.xml, as far as the package manager writes it.</summary>
internal sealed record GlobalSettings(int InstallLocation);

/// <summary>The commands for the default install location. 7.1.1 stores the setting and reads it back, but no install consults it.</summary>
internal sealed class LocationCommands(Invocation call, Arguments arguments) : Command(call)
{
    private const string NotANumber = "Error: install location has to be a number.";

    private static readonly Seq<string> Names = ["auto", "internal", "external"];

    /// <summary>Android's runSetInstallLocation and setInstallLocation.</summary>
    public async Flow<int> Set()
    {
        if (arguments.Next() is not { } word)
            return Fail("Error: no install location specified.");
        if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var location))
            return Fail(NotANumber);
        await Rights.Require(Rights.WriteSecureSettings);
        if (location < 0 || location >= Names.Count)
            return Fail(NotANumber);
        await Disk(new Write(Layout.GlobalSettings, new FileNode(0, new GlobalSettings(location)), WithFolders: true));
        return 0;
    }

    /// <summary>Android's runGetInstallLocation.</summary>
    public async Flow<int> Get()
    {
        var location = await Disk(new Read(Layout.GlobalSettings)) is FileNode { Content: GlobalSettings saved } ? saved.InstallLocation : 0;
        return Print($"{location}[{Names[location]}]");
    }
}
