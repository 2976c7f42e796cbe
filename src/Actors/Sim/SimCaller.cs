namespace PmsActors.Actors;

/// <summary><c>sim as</c>: runs a command with another caller's rights, as if that caller had made the same binder calls.</summary>
internal sealed class SimCaller(Invocation call) : Command(call)
{
    /// <summary>The words of the command, past the caller and its options.</summary>
    public static Seq<string> CommandIn(Seq<string> words) => words[(3 + OptionsIn(words[3..]).Count)..];

    public static Func<Invocation, Flow<int>> Parse(SimArguments words)
    {
        var (who, rest) = (words.Required(), words.Rest());
        var command = rest[OptionsIn(rest).Count..];
        var options = words.Over(OptionsIn(rest));
        var (user, agrees) = (options.Valued("--user", value => value.User()), options.Valued("--answer", value => value.Answer()));
        options.End();
        return command.IsEmpty
            ? throw words.Wrong("The command is missing")
            : call => new SimCaller(call with { Words = command, UserAgrees = agrees }).Run(who, user ?? UserId.System);
    }

    private static Seq<string> OptionsIn(Seq<string> words) =>
        words is [['-', ..] option, var value, .. var rest] ? [option, value, .. OptionsIn(rest)] : [];

    private async Flow<int> Run(string who, UserId user)
    {
        var caller = who switch
        {
            "root" => Caller.Root,
            "system" => Caller.System,
            _ => await Registry(new GetPackageInfo(new(who), user)) is { } app ? new(user.UidOf(app.AppId), app.Name) : null,
        };
        return caller is null ? Fail($"Package {who} was not found!") : await Programs.Run(Invocation with { Caller = caller });
    }
}
