namespace PmsActors.Actors;

internal static class Signatures
{
    /// <summary>Android's verifySignaturesLP.</summary>
    public static void Verify(Tables tables, PackageSetting setting, SharedUser? shared, Package package)
    {
        if (!setting.Signers.IsEmpty && setting.Signers != package.Signers)
            throw new InstallException(
                InstallCode.UpdateIncompatible,
                $"Package {package.Name} signatures do not match {tables.Platform.Release.Dialect.InstalledVersion}; ignoring!");
        if (shared is { Signers.IsEmpty: false } && shared.Signers != package.Signers)
            throw new InstallException(
                InstallCode.SharedUserIncompatible,
                $"Package {package.Name} has no signatures that match those in shared user {shared.Name}; ignoring!");
    }
}
