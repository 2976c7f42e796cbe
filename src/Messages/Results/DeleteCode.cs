namespace PmsActors.Messages;

/// <summary>PackageManager's DELETE_ constants.</summary>
internal enum DeleteCode
{
    Succeeded = 1,
    InternalError = -1,
    DevicePolicyManager = -2,
    UserRestricted = -3,
    OwnerBlocked = -4,
    Aborted = -5,
}

internal static class DeleteCodes
{
    extension(DeleteCode code)
    {
        /// <summary>Android's deleteStatusToString.</summary>
        public string Text => code switch
        {
            DeleteCode.Succeeded => "DELETE_SUCCEEDED",
            DeleteCode.DevicePolicyManager => "DELETE_FAILED_DEVICE_POLICY_MANAGER",
            DeleteCode.UserRestricted => "DELETE_FAILED_USER_RESTRICTED",
            DeleteCode.OwnerBlocked => "DELETE_FAILED_OWNER_BLOCKED",
            DeleteCode.Aborted => "DELETE_FAILED_ABORTED",
            _ => "DELETE_FAILED_INTERNAL_ERROR",
        };

        /// <summary>Android's deleteStatusToPublicStatus.</summary>
        public Status Status => code switch
        {
            DeleteCode.Succeeded => Status.Success,
            DeleteCode.InternalError => Status.Failure,
            DeleteCode.Aborted => Status.Aborted,
            _ => Status.Blocked,
        };
    }
}
