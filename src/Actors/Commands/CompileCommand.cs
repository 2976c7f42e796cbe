namespace PmsActors.Actors;

/// <summary>Android's runCompile, for one package.</summary>
internal sealed class CompileCommand(Invocation call, Arguments arguments) : Command(call)
{
    public async Flow<int> Run()
    {
        var (filter, force, clearProfiles) = ((string?)null, false, false);
        while (arguments.Option() is { } option)
        {
            if (option is not ("-m" or "-r" or "-f" or "-c" or "--reset"))
                return Print($"Error: Unknown option: {option}", exit: 1);
            filter = option == "-m" ? arguments.Required()
                : option == "-r" ? FilterFor(arguments.Required())
                : option == "--reset" ? FilterFor("install")
                : filter;
            force |= option is "-f" or "--reset";
            clearProfiles |= option is "-c" or "--reset";
        }

        if (filter is null)
            return Print("Cannot run without any of compilation filter (\"-m\") and compilation reason (\"-r\") at the same time", exit: 1);
        if (arguments.Next() is not { } name)
            return Print("Error: package name not specified", exit: 1);
        if (clearProfiles)
            await Release.DataClearing(Thread).ClearProfiles(Caller, new(name));
        return await Compile(new(name), filter, force) ? Print("Success") : Print($"Failure: package {name} could not be compiled", exit: 1);
    }

    private string FilterFor(string reason) => reason is "bg-dexopt" or "ab-ota" ? "speed-profile" : Release.Dialect.CheapFilter;

    /// <summary>Android's performDexOptInternal, which holds the install lock for as long as it compiles.</summary>
    private async Flow<bool> Compile(PackageName name, string filter, bool force)
    {
        if (await Registry(new FindSetting(name)) is not { Active: { } package } setting)
            return false;
        using (await InstallLock())
            return await new Code(Thread).Compile(package, setting.AppId, filter, force);
    }
}
