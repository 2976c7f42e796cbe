using System.Text.Json;

namespace PmsActors.Actors;

/// <summary>The commands for what a user has chosen about an app. An uninstall must forget all of it.</summary>
internal sealed class PreferenceCommands(Invocation call, Arguments arguments) : Command(call)
{
    public async Flow<int> SetGranted(bool granted)
    {
        var user = Pm.UserOption(arguments);
        if (arguments.Next() is not { } package)
            return Fail($"Error: no package specified\n{Pm.Usage}");
        if (arguments.Next() is not { } permission)
            return Fail($"Error: no permission specified\n{Pm.Usage}");
        try
        {
            await Rights.Require(Rights.Grant, "grantRuntimePermission");
            if (await Registry(new SetGranted(new(package), permission, user, granted)) is { } loser)
                await Call(Device.ActivityManager, new ForceStop(new(Cause, null, loser.AppId, user, "permissions revoked")));
            return 0;
        }
        catch (JavaException error)
        {
            return Fail(error.IsSecurity ? $"Operation not allowed: {error}" : $"Bad argument: {error}\n{Pm.Usage}");
        }
    }

    public async Flow<int> SetHomeActivity()
    {
        var user = Pm.UserOption(arguments);
        if (arguments.Next()?.Split('/') is not [var package, [_, ..] activity])
            return Print("Error: component name not specified or invalid");
        var component = new Component(ComponentKind.Activity, activity[0] == '.' ? package + activity : activity);
        if (await Registry(new GetPackageInfo(new(package), user)) is not { Parsed: { } app } || !app.Manifest.Components.Contains(component))
            return Print($"java.lang.IllegalArgumentException: Component ComponentInfo{{{package}/{component.Name}}} cannot be home on user {user}");
        await Registry(new SetPreference(new(user, app.Name, component.Name)));
        return Print("Success");
    }

    public async Flow<int> SetAppLink()
    {
        var user = Pm.UserOption(arguments);
        if (await Installed(user) is not { } setting)
            return 1;
        var word = arguments.Next();
        if (Enum.GetValues<AppLink>().Where(status => NameOf(status) == word).ToSeq() is not [var chosen])
            return Fail(word is null ? $"Error: no app link state specified.\n{Pm.Usage}" : $"Error: unknown app link state '{word}'");
        await Registry(new SetAppLink(setting.Name, user, chosen));
        return 0;
    }

    public async Flow<int> GetAppLink()
    {
        var user = Pm.UserOption(arguments);
        return await Installed(user) is { } setting ? Print(NameOf(setting[user].AppLink)) : 1;
    }

    private static string NameOf(AppLink status) => JsonNamingPolicy.KebabCaseLower.ConvertName(status.ToString());

    private async Flow<PackageSetting?> Installed(UserId user)
    {
        var name = arguments.Next();
        var setting = name is null ? null : await Registry(new GetPackageInfo(new(name), user));
        if (setting is null)
            Fail(name is null ? $"Error: no package specified.\n{Pm.Usage}" : $"Error: package {name} not found.");
        return setting;
    }
}
