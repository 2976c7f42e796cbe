namespace PmsActors.Actors;

/// <summary>What a scan checks, and the setting that it makes for a new package.</summary>
internal static class Admission
{
    extension(Tables tables)
    {
        /// <summary>The shared user that the package asks for. It is created here, and stays even if the scan fails.</summary>
        public SharedUser? SharedUserFor(Package package) =>
            package.Manifest.SharedUser is { } name ? tables.SharedUsers[name] ??= new(name, tables.NewAppId()) : null;

        /// <param name="takes">Whether a user gets it. Every user gets a system package.</param>
        public PackageSetting NewSetting(Package package, SharedUser? shared, Predicate<UserId> takes)
        {
            var hidden = tables.Hidden[package.Name.Value];
            var setting = new PackageSetting(package.Name, shared?.AppId ?? hidden?.AppId ?? tables.NewAppId(), package.CodePath, package.Version)
            {
                SharedUser = shared?.Name,
                Signers = hidden?.Signers ?? [],
                FirstInstalled = tables.Now,
            };
            return package.Rank == Rank.ThirdParty
                ? setting with { States = tables.UserIds.Select(user => UserState.Fresh(user, takes(user))) }
                : setting;
        }

        public void CheckLibraries(Package package)
        {
            foreach (var library in package.Manifest.UsesLibraries)
                if (tables.Libraries[library] is null)
                    throw new InstallException(
                        InstallCode.MissingSharedLibrary,
                        $"Package {package.Name} requires unavailable shared library {library}; failing!");
        }

        public void CheckAuthorities(Package package)
        {
            foreach (var component in package.Manifest.Components)
                foreach (var authority in component.Authorities)
                    if (tables.Authorities[authority] is { } taken && taken.By != package.Name)
                        throw new InstallException(
                            InstallCode.ConflictingProvider,
                            $"Can't install because provider name {authority} (in package {package.Name}) is already used by {taken.By}");
        }
    }
}
