using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>Reads <c>&lt;application&gt;</c>: Android's parseBaseApplication.</summary>
internal static class ApplicationParser
{
    /// <summary>On 7.1.1 every app has it on the boot class path, so asking for it is ignored.</summary>
    private const string ApacheHttp = "org.apache.http.legacy";

    /// <summary>Only the package's first <c>&lt;application&gt;</c> counts.</summary>
    public static Manifest Read(Manifest manifest, Tag package)
    {
        // These two are true by default only once there is an element to have defaults.
        if (package.Children.Named("application").FirstOrDefault() is not { } application)
            return manifest with { HasCode = false, AllowBackup = false };

        var libraries = application.Children.Named("uses-library").ToLookup(tag => tag.Flag(Attr.Required) ?? true);
        return manifest with
        {
            Debuggable = application.Flag(Attr.Debuggable) ?? false,
            TestOnly = application.Flag(Attr.TestOnly) ?? false,
            AllowBackup = application.Flag(Attr.AllowBackup) ?? true,
            HasCode = application.Flag(Attr.HasCode) ?? true,
            MultiArch = application.Flag(Attr.MultiArch) ?? false,
            ExtractNativeLibs = application.Flag(Attr.ExtractNativeLibs) ?? true,
            Components = Components.Of(application, manifest.Package),
            DeclaresLibraries = application.Children.Named("library").LiteralNames(),
            UsesLibraries = libraries[true].LiteralNames().Without(ApacheHttp),
            OptionalLibraries = libraries[false].LiteralNames().Without(ApacheHttp),
        };
    }
}
