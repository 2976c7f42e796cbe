namespace PmsActors.Actors;

/// <summary>Android's runList.</summary>
internal sealed class ListCommands(Invocation call, Arguments arguments) : Command(call)
{
    private const int Refused = 255;

    public async Flow<int> Run() => arguments.Next() switch
    {
        "package" or "packages" => await Packages(),
        "libraries" => PrintAll((await Registry(new ReadRegistry())).Libraries.Keys.Select(name => $"library:{name}")),
        "permissions" => PrintAll(
            (await Registry(new ReadRegistry())).Permissions.Keys.Select(name => $"permission:{name}").Prepend("All Permissions:\n")),
        "instrumentation" => PrintAll(
            from setting in (await Registry(new ReadRegistry())).Settings.Values
            from component in setting.Active?.Manifest.Components ?? []
            where component.Kind == ComponentKind.Instrumentation
            select $"instrumentation:{Dumps.ShortName(setting.Name, component.Name)}"),
        null => Print("Error: didn't specify type of data to list", Refused),
        var unknown => Print($"Error: unknown list type '{unknown}'", Refused),
    };

    public new async Flow<int> Users()
    {
        const int Primary = 0x13, Initialized = 0x10, Managed = 0x20;
        Print("Users:");
        foreach (var user in (await base.Users()).Users.Where(user => !user.Partial))
        {
            var flags = user.Id == UserId.System ? Primary : (user.Running ? Initialized : 0) | (user.ProfileOf is null ? 0 : Managed);
            flags |= Release.Dialect.UserTypeFlags(user);
            Print($"\tUserInfo{{{user.Id}:{user.Name}:{flags:x}}}{(user.Running ? " running" : "")}");
        }

        return 0;
    }

    /// <summary>The order of an ArrayMap's keys.</summary>
    public static int JavaHash(string text) => text.Aggregate(0, (hash, letter) => unchecked(31 * hash + letter));

    private async Flow<int> Packages()
    {
        var (options, user) = (new HashSet<string>(), UserId.System);
        try
        {
            while (arguments.Option() is { } option)
            {
                if (option == "--user")
                    user = arguments.User();
                else if (Release.Dialect.ListSwitches.Contains(option))
                    options.Add(option);
                else
                    return Print($"Error: Unknown option: {option}", Refused);
            }
        }
        catch (JavaException error)
        {
            return Print($"Error: {error}", Refused);
        }

        var packages = await Registry(new GetInstalledPackages(user, options.Contains("-u") || options.Contains("-a"), arguments.Next() ?? ""));
        var listed = packages.Where(setting => !options.Contains(setting.IsSystem ? "-3" : "-s") && !options.Contains(setting[user].IsDisabled ? "-e" : "-d"));
        foreach (var setting in listed.OrderBy(setting => JavaHash(setting.Name.Value)))
        {
            Out.Write($"package:{(options.Contains("-f") ? $"{setting.Parsed?.Paths[0] ?? "null"}=" : "")}{setting.Name}");
            if (options.Contains("--show-versioncode"))
                Out.Write($" versionCode:{setting.Version}");
            if (options.Contains("-i"))
                await PrintInstaller(setting.Name);
            Out.WriteLine(options.Contains("-U") ? $" uid:{user.UidOf(setting.AppId)}" : "");
        }

        return 0;
    }

    /// <summary>This is a call of its own, which throws if the package has gone since the list was made.</summary>
    private async Flow PrintInstaller(PackageName package)
    {
        Out.Write("  installer=");
        Out.Write((await Registry(new FindSetting(package)) ?? throw JavaException.UnknownPackage(package)).Installer?.Value ?? "null");
    }
}
