using System.Text.Json;

namespace PmsActors.Actors;

/// <summary>The commands for whether an app opens its web links.</summary>
internal sealed class AppLinkCommands(Invocation call, Arguments arguments) : Command(call)
{
    public async Flow<int> Set()
    {
        var user = AppCommands.UserOption(arguments);
        if (await Installed(user) is not { } setting)
            return 1;
        var word = arguments.Next();
        if (Enum.GetValues<AppLink>().Where(status => NameOf(status) == word).ToSeq() is not [var chosen])
            return Fail(word is null ? $"Error: no app link state specified.\n{Pm.Usage}" : $"Error: unknown app link state '{word}'");
        await Registry(new SetAppLink(setting.Name, user, chosen));
        return 0;
    }

    public async Flow<int> Get()
    {
        var user = AppCommands.UserOption(arguments);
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
