namespace PmsActors.Actors;

/// <summary>The <c>cmd</c> program, which hands its words to a service.</summary>
internal sealed class Cmd(Invocation call) : Command(call)
{
    public async Flow<int> Run() => Invocation.Words switch
    {
        [_, "package", .. var words] => await Package(words),
        [_, "user", "list"] => await new ListCommands(Invocation, new([], isStrict: true)).Users(),
        [_, var service, ..] => Fail($"Can't find service: {service}", exit: 20),
        _ => Fail("cmd: No service specified; use -l to list all services", exit: 20),
    };

    public Flow<int> Package(Seq<string> words) => Release.PackageShell(Invocation, words);
}
