namespace PmsActors.Actors;

/// <summary>One run of a program.</summary>
/// <param name="Words">Its name, and then its arguments.</param>
internal sealed record Invocation(StepRun Step, Caller Caller, Seq<string> Words, Streams Streams)
{
    /// <summary>What the user will say if the system asks. Null when nobody is there.</summary>
    public bool? UserAgrees { get; init; }

    /// <summary>Where a relative path starts.</summary>
    public string Folder { get; init; } = "/";
}

/// <summary>A program on the device, running on a client's thread. Each returns its exit code.</summary>
internal abstract class Command(Invocation call) : Routine(call.Step.Thread)
{
    /// <summary>Linux's PATH_MAX.</summary>
    private const int LongestPath = 4096;

    protected Invocation Invocation { get; } = call;

    protected StepRun Step => Invocation.Step;

    protected Caller Caller => Invocation.Caller;

    protected Output Out => Invocation.Streams.Out;

    protected Output Error => Invocation.Streams.Error;

    protected Rights Rights => new(Thread, Caller);

    /// <summary>The path that a word stands for. The bare name of an APK stands for its file.</summary>
    public static string Locate(Device device, string folder, string word) => device.Apk(word) is null ? Resolve(folder, word) : Layout.TempApk(word);

    public static string Resolve(string folder, string path) => folder.Length + path.Length > LongestPath
        ? throw new StepException($"{path[..Math.Min(path.Length, 40)]}...: File name too long")
        : Layout.Resolve(path.StartsWith('/') ? path : $"{folder}/{path}");

    protected string Locate(string word) => Locate(Device, Invocation.Folder, word);

    protected string Resolve(string path) => Resolve(Invocation.Folder, path);

    protected int Print(string line, int exit = 0)
    {
        Out.WriteLine(line);
        return exit;
    }

    protected int PrintAll(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Out.WriteLine(line);
        return 0;
    }

    protected int Fail(string line, int exit = 1)
    {
        Error.WriteLine(line);
        return exit;
    }
}
