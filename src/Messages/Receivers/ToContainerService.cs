namespace PmsActors.Messages;

/// <summary>Android's PackageInfoLite.</summary>
/// <param name="Manifest">Null when the package cannot be read.</param>
/// <param name="Problem">Why it cannot be installed anywhere, if so.</param>
/// <param name="External">Whether the SD card is the recommended place.</param>
internal sealed record Recommendation(Manifest? Manifest, InstallCode? Problem, bool External = false, long Size = 0) : IBrief
{
    public override string ToString() => Problem?.Text ?? (External ? "RECOMMEND_INSTALL_EXTERNAL" : "RECOMMEND_INSTALL_INTERNAL");
}

[AndroidName("getMinimalPackageInfo")]
internal sealed record GetMinimalPackageInfo(string Path, InstallOptions Options) : IRequest<Recommendation>;

[AndroidName("copyPackage")]
internal sealed record CopyPackage(string From, string To) : IRequest<bool>;

[AndroidName("copyPackageToContainer")]
internal sealed record CopyPackageToContainer(string From, string To) : IRequest<bool>;

[AndroidName("clearDirectory")]
internal sealed record ClearDirectory(string Path) : IRequest<Done>;

/// <summary>Starts the service's worker on the cleaning queue.</summary>
[AndroidName("CLEAN_EXTERNAL_STORAGE")]
internal sealed record CleanExternalStorage;

/// <param name="AndCode">Whether the expansion files go too.</param>
internal sealed record CleaningItem(PackageName Package, UserId User, bool AndCode);

/// <summary>After <paramref name="After"/> more calls, the next <paramref name="Count"/> meet a dead process.</summary>
internal sealed record FailCalls(int Count, int After = 0) : IRequest<Done>;

/// <summary>Makes installd start late at the next boot, so that it misses this many pings.</summary>
internal sealed record MissPings(int Count) : IRequest<Done>;

/// <summary>Makes installd take this long over each command, or over those of one name.</summary>
internal sealed record SlowDown(TimeSpan Delay, string? Command) : IRequest<Done>;
