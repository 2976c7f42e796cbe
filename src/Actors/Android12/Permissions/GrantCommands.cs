namespace PmsActors.Actors;

/// <summary><c>pm grant</c> and <c>pm revoke</c>, which does not wait for its kill.</summary>
internal sealed class GrantCommands(Invocation call, Arguments arguments) : PreferenceCommands(call, arguments)
{
    protected override async Flow Change(PackageName package, string permission, UserId user, bool granted)
    {
        if (await Registry(new ChangeGrant(package, permission, user, granted)) is { } loser)
            new Revocations(Thread).Kill([UidKill.Revoked(loser.AppId, user)]);
    }
}
