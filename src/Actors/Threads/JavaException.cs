namespace PmsActors.Actors;

/// <summary>An exception that Android throws.</summary>
internal class JavaException(string type, string message) : Exception(message), IModelledException, IBrief
{
    private const string SecurityType = "java.lang.SecurityException", IllegalArgumentType = "java.lang.IllegalArgumentException";
    private const string IoType = "java.io.IOException";

    public bool IsIo => type == IoType;

    public bool IsSecurity => type == SecurityType;

    public bool IsIllegalArgument => type == IllegalArgumentType;

    /// <summary>The top of its stack trace, where tools are known to read it.</summary>
    public Seq<string> Frames { get; init; }

    public static JavaException Security(string message) => new(SecurityType, message);

    public static JavaException IllegalArgument(string message, params Seq<string> frames) =>
        new(IllegalArgumentType, message) { Frames = frames };

    public static JavaException UnknownPackage(PackageName package, params Seq<string> frames) =>
        IllegalArgument($"Unknown package: {package}", frames);

    public static JavaException IllegalState(string message) => new("java.lang.IllegalStateException", message);

    public static JavaException Io(string message) => new(IoType, message);

    public static JavaException NullField(string field) =>
        new("java.lang.NullPointerException", $"Attempt to read from field '{field}' on a null object reference");

    public static JavaException NullPointer(string message) => new("java.lang.NullPointerException", message);

    public override string ToString() => $"{type}: {Message}";
}

/// <summary>A call met a process that had died.</summary>
internal sealed class DeadObjectException() : JavaException("android.os.DeadObjectException", "");

/// <summary>Android's PackageManagerException and PackageParserException.</summary>
internal sealed class InstallException(InstallCode code, string detail) : JavaException("com.android.server.pm.PackageManagerException", detail)
{
    public InstallCode Code { get; } = code;

    public Verdict Verdict => Verdict.Of(Code, Message);

    /// <summary>The same failure, as the caller that caught it words it.</summary>
    public InstallException Within(string context) => new(Code, $"{context}: {Message}");
}
