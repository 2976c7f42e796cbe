namespace PmsActors.Actors;

/// <summary>The <c>dumpsys</c> program, for the package manager and the activity manager's broadcasts.</summary>
internal sealed class Dumpsys(Invocation call) : Command(call)
{
    public async Flow<int> Run() => Invocation.Words[1..] switch
    {
        ["package", .. var rest] => await Packages(rest.Find(word => !word.StartsWith('-'))),
        ["activity", "broadcasts" or "b", ..] =>
            PrintAll((await Call(Device.ActivityManager, new ReadBroadcasts())).Select(Describe).Prepend("Historical broadcasts:")),
        ["activity", ..] => Fail("Bad activity command, or no activities match"),
        [var service, ..] => Fail($"Can't find service: {service}", exit: 0),
        _ => Print("Currently running services:\n  activity\n  package"),
    };

    private async Flow<int> Packages(string? topic)
    {
        var state = await Registry(new ReadRegistry());
        var isPackage = topic is not null && (topic == PackageName.Android.Value || topic.Contains('.'));
        var dump = new RegistryDump(state, isPackage ? new(topic!) : null, Device.Spec);
        var sections = dump.Sections().Where(section => isPackage || !RegistryDump.Topics.Contains(topic!) || section.Topic == topic).ToList();
        if (topic is null or "installs")
            sections.Add(new("installs", "Active install sessions:", (await Call(Device.Sessions, new ListSessions())).Select(Describe)));
        Out.Write(string.Join("\n", sections.Where(section => section.Lines.Any()).Select(section => section.Text(isPackage))));
        return 0;
    }

    private static string Describe(SessionInfo session) =>
        $"  Session {session.Id}:\n    userId={session.Params.User} installerPackageName={session.Params.Installer?.Value ?? "null"} "
        + $"installerUid={session.Owner} stageDir={session.Stage}";

    private static string Describe(BroadcastIntent intent)
    {
        var broadcast = intent.Broadcast;
        Seq<(string Name, bool IsSet)> flags =
            [("REPLACING", broadcast.Replacing), ("DATA_REMOVED", broadcast.DataRemoved), ("DONT_KILL_APP", broadcast.DontKill), ("REMOVED_FOR_ALL_USERS", broadcast.ForAllUsers)];
        var extras = string.Concat(flags.Where(flag => flag.IsSet).Select(flag => $", {flag.Name}=true"));
        var audience = broadcast.Audience is { } apps ? $" allowList={apps}" : "";
        var uid = intent.User.UidOf(broadcast.AppId);
        return $"  act=android.intent.action.{broadcast.ActionName} dat=package:{broadcast.Package} user={intent.User} extras: [UID={uid}{extras}]{audience}";
    }
}
