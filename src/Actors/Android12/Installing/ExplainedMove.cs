namespace PmsActors.Actors;

/// <summary>A move that says why it was refused, with one of PackageManager's MOVE_FAILED_ constants.</summary>
internal sealed class ExplainedMove(AndroidThread thread) : PackageMove(thread)
{
    private const int DoesNotExist = -2, SystemPackage = -3, InternalError = -6, OperationPending = -7, DeviceAdmin = -8;

    protected override async Flow<Verdict> WhyNot(MovePackage move, bool isAdmin)
    {
        var code = await Registry(new FindSetting(move.Package)) switch
        {
            not { IsActive: true } => DoesNotExist,
            { IsSystem: true } => SystemPackage,
            var setting when setting.Volume == move.Volume || !await HasMovableCode(move.Package) => InternalError,
            { Volume: null } when isAdmin => DeviceAdmin,
            _ => OperationPending,
        };
        return new(Status.Failure, code, $"{code}");
    }
}
