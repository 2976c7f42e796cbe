namespace PmsActors.Actors;

/// <summary>Android's DomainVerificationShell. No agent verifies anything, so a domain has the state that a command gave it.</summary>
internal sealed class DomainCommands(Invocation call, Arguments arguments) : Command(call)
{
    private static readonly Seq<string> States = ["STATE_NO_RESPONSE", "STATE_SUCCESS", "STATE_APPROVED", "STATE_DENIED"];

    private string? package;
    private UserId? user;

    public async Flow<int> Show()
    {
        if (!ReadOptions("--user"))
            return 1;
        var name = arguments.Next();
        var settings = (await Registry(new ReadRegistry())).Settings;
        if (name is not null && !settings.Contains(name))
            return Fail($"Error: package {name} unavailable");
        foreach (var setting in settings.Values.Where(setting => (name ?? setting.Name.Value) == setting.Name.Value && setting.Parsed is { Manifest.WebDomains.IsEmpty: false }))
        {
            Print($"  {setting.Name}:\n    Domain verification state:");
            foreach (var host in setting.Parsed!.Manifest.WebDomains)
                Print($"      {host}: {(setting.Domains.Find(domain => domain.Host == host)?.State ?? DomainState.None).ToString().ToLowerInvariant()}");
            if (user is { } id)
                Print($"    User {id}:\n      Verification link handling allowed: {Dumps.Text(setting[id].AppLink != AppLink.Never)}");
        }

        return 0;
    }

    public async Flow<int> SetState()
    {
        if (!ReadOptions("--package"))
            return 1;
        if (package is null)
            return Fail("Error: no package specified");
        var word = arguments.Required();
        if (Enum.GetValues<DomainState>().Where(state => word == States[(int)state] || word == $"{(int)state}").ToSeq() is not [var chosen])
            return Fail($"Invalid state option: {word}");
        if (arguments.Rest is not { IsEmpty: false } hosts)
            return Fail("No domains specified");
        return await Registry(new SetDomains(new(package), hosts is ["all"] ? null : hosts, chosen)) ? 0 : Fail($"Package not found: {package}");
    }

    public async Flow<int> SetAllowed()
    {
        if (!ReadOptions("--package", "--user"))
            return 1;
        if (package is null || user is not { } id)
            return Fail(package is null ? "Error: no package specified" : "Error: user ID not specified");
        if (arguments.Next() is not (("true" or "false") and var allowed))
            return Fail("Error: expected true or false");
        if (await Registry(new FindSetting(new(package))) is null)
            return Fail($"Package not found: {package}");
        await Registry(new SetAppLink(new(package), id, allowed == "true" ? AppLink.Undefined : AppLink.Never));
        return 0;
    }

    private bool ReadOptions(params Seq<string> known)
    {
        while (arguments.Option() is { } option)
        {
            if (!known.Contains(option))
                return Fail($"Error: unknown option: {option}") == 0;
            if (option == "--user")
                user = arguments.User();
            else
                package = arguments.Required();
        }

        return true;
    }
}
