namespace PmsActors.Actors;

/// <summary>An install with its location settled, or with the reason why it cannot go on.</summary>
internal readonly record struct Checked(InstallRequest Install, InstallCode? Problem, PackageName Package = default);

/// <summary>The first part of Android's handleStartCopy. It holds the only comparison of versions that an install meets.</summary>
internal sealed class InstallCheck(AndroidThread thread) : Routine(thread)
{
    private const InstallOptions Anywhere = InstallOptions.Internal | InstallOptions.External;

    public async Flow<Checked> Run(InstallRequest install)
    {
        if (install.Staged)
            install = Placed(install, external: Layout.IsContainer(install.Source));
        if ((install.Options & Anywhere) == Anywhere)
            return new(install, InstallCode.InvalidInstallLocation);

        var recommended = await Recommend(install);
        if (recommended is not { Problem: null, Manifest: { } manifest })
            return new(install, recommended.Problem);
        var known = await Registry(new FindSetting(manifest.Package));
        if (known?.Parsed is { } owner && manifest.VersionCode < owner.Version && !MayDowngrade(install, owner))
            return new(install, InstallCode.VersionDowngrade);
        return new(install.Has(Anywhere) ? install : Placed(install, InstallLocation.GoesExternal(install, recommended, known?.Active)), null, manifest.Package);
    }

    public async Flow<bool> NeedsVerifying(InstallRequest install) => Device.Spec.Verifier != VerifierHabit.None && !install.Existing
        && await Registry(new GetPackageInfo(Platform.Roles.Verifier, install.User == UserId.All ? UserId.System : install.User)) is not null;

    private async Flow<Recommendation> Recommend(InstallRequest install)
    {
        var request = new GetMinimalPackageInfo(install.Source, install.Options);
        var recommended = await Call(Device.Container, request);
        if (install.Staged || recommended.Problem != InstallCode.InsufficientStorage)
            return recommended;
        return await Installd(new FreeCache(null, recommended.Size + Platform.Limits.LowBytes)) ? await Call(Device.Container, request) : recommended;
    }

    /// <summary>What counts is whether the app that owns the data can be debugged, not the one that is coming.</summary>
    private bool MayDowngrade(InstallRequest install, Package owner) =>
        install.Has(InstallOptions.AllowDowngrade) && (Device.Spec.Build != Build.User || owner.Manifest.Debuggable);

    private static InstallRequest Placed(InstallRequest install, bool external) =>
        install with { Options = install.Options & ~Anywhere | (external ? InstallOptions.External : InstallOptions.Internal) };
}
