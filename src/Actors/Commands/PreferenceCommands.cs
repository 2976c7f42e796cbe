namespace PmsActors.Actors;

/// <summary>The commands for what a user has chosen about an app. An uninstall must forget all of it.</summary>
internal class PreferenceCommands(Invocation call, Arguments arguments) : Command(call)
{
    public async Flow<int> SetGranted(bool granted)
    {
        var user = AppCommands.UserOption(arguments);
        if (arguments.Next() is not { } package)
            return Fail($"Error: no package specified{Release.Dialect.Usage}");
        if (arguments.Next() is not { } permission)
            return Fail($"Error: no permission specified{Release.Dialect.Usage}");
        await Rights.Require(Rights.Grant, "grantRuntimePermission");
        await Change(new(package), permission, user, granted);
        return 0;
    }

    public async Flow<int> SetHomeActivity()
    {
        var user = AppCommands.UserOption(arguments);
        if (arguments.Next()?.Split('/') is not [var package, [_, ..] activity])
            return Print("Error: component name not specified or invalid", exit: 1);
        var component = new Component(ComponentKind.Activity, activity[0] == '.' ? package + activity : activity);
        if (await Registry(new GetPackageInfo(new(package), user)) is not { Parsed: { } app } || !app.Manifest.Components.Contains(component))
            return Print($"java.lang.IllegalArgumentException: Component ComponentInfo{{{package}/{component.Name}}} cannot be home on user {user}", exit: 1);
        await Registry(new SetPreference(new(user, app.Name, component.Name)));
        return Print("Success");
    }

    protected virtual async Flow Change(PackageName package, string permission, UserId user, bool granted)
    {
        if (await Registry(new SetGranted(package, permission, user, granted)) is { } loser)
            await Call(Device.ActivityManager, new ForceStop(new(Cause, null, loser.AppId, user, "permissions revoked")));
    }
}
