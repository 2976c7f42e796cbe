namespace PmsActors.Actors;

/// <summary>The commands that find, clear and move one installed app.</summary>
internal sealed class AppCommands(Invocation call, Arguments arguments) : Command(call)
{
    /// <summary>The optional <c>--user N</c> that many commands start with.</summary>
    public static UserId UserOption(Arguments arguments) => arguments.Option() == "--user" ? new(arguments.Integer()) : UserId.System;

    public async Flow<int> Path()
    {
        var user = UserOption(arguments);
        if (arguments.Next() is not { } name)
            return Fail("Error: no package specified");
        return await Registry(new GetPackageInfo(new(name), user)) is { Parsed: { } package }
            ? PrintAll(package.Paths.Select(path => $"package:{path}"))
            : 1;
    }

    public async Flow<int> Clear()
    {
        var user = UserOption(arguments);
        if (arguments.Next() is not { } name)
            return Fail($"Error: no package specified{Release.Dialect.Usage}");
        await Release.DataClearing(Thread).Request(Caller, new(name), user, Step.Observer);
        return (await Step.AwaitResult()).Succeeded ? Print("Success") : Fail("Failed");
    }

    public async Flow<int> Move()
    {
        var (name, volume) = (arguments.Next(), InstallArguments.VolumeOf(arguments.Next()));
        await Rights.Require(Rights.MovePackage);
        Post(Device.Handler, new MovePackage(Cause, new(name ?? ""), volume, Step.Observer));
        return await Step.AwaitResult() is { Succeeded: false } failed ? Fail($"Failure [{failed.Code}]") : Print("Success");
    }
}
