using System.Globalization;

namespace PmsActors.Actors;

/// <summary>The commands of <c>pm</c> that are about users.</summary>
internal sealed class UserCommands(Invocation call, Arguments arguments) : Command(call)
{
    public async Flow<int> Create()
    {
        UserId? parent = null;
        while (arguments.Option() is { } option)
        {
            if (option == "--profileOf")
                parent = new(arguments.Integer());
            else if (option is not ("--managed" or "--restricted" or "--ephemeral" or "--guest" or "--demo"))
                return Fail($"Error: unknown option {option}{Release.Dialect.Usage}");
        }

        if (arguments.Next() is not { } name)
            return Fail("Error: no user name specified.");
        await RequireCreateUsers("create a user with flags: 0");
        return await new UserLifecycle(Thread).Create(name, parent) is { } user
            ? Print($"Success: created user id {user.Id}", Release.Dialect.UserCreatedExit)
            : Fail("Error: couldn't create User.");
    }

    public async Flow<int> Remove()
    {
        if (arguments.Next() is not { } word)
            return Fail("Error: no user id specified.");
        if (!int.TryParse(word, CultureInfo.InvariantCulture, out var id))
            return Fail($"Error: user id '{word}' is not a number.");
        await RequireCreateUsers("Only the system can remove users");
        return await new UserLifecycle(Thread).Remove(new(id)) ? Print("Success: removed user") : Fail($"Error: couldn't remove user id {id}");
    }

    public async Flow<int> SetRestriction()
    {
        var user = AppCommands.UserOption(arguments);
        if ((arguments.Next(), arguments.Next()) is not ({ } key, ("0" or "1") and var value))
            return Fail("Error: valid value not specified");
        if (!await Rights.Holds(Rights.ManageUsers))
            throw JavaException.Security("You need MANAGE_USERS permission to: setUserRestriction");
        await Call(Device.UserManager, new SetRestriction(new(key, user), value == "1"));
        return 0;
    }

    private async Flow RequireCreateUsers(string purpose)
    {
        if (!await Rights.Holds(Rights.CreateUsers) && !await Rights.Holds(Rights.ManageUsers))
            throw JavaException.Security($"You either need MANAGE_USERS or CREATE_USERS permission to: {purpose}");
    }
}
