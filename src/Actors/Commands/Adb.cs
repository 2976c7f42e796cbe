namespace PmsActors.Actors;

/// <summary>The adb client, with the commands that it sends to the device. Its own files are the scenario's APKs.</summary>
internal sealed class Adb(Invocation call) : Command(call)
{
    public static readonly Seq<string> Actions = ["install", "install-multiple", "uninstall", "shell", "logcat", "reboot"];

    private const string KeepDataAdvice = """
        The -k option uninstalls the application while retaining the data/cache.
        At the moment, there is no way to remove the remaining data.
        You will have to reinstall the application with the same signature, and fully uninstall it.
        If you truly wish to continue, execute 'adb shell cmd package uninstall -k'.
        """;

    public async Flow<int> Run() => Invocation.Words[1..] switch
    {
        ["install", .. var options, var file] when options.Contains("--no-streaming") => await Push(options.Without("--no-streaming"), file),
        ["install", .. var options, var file] => await Stream(options.Without("--streaming"), file),
        ["install-multiple", .. var words] when !words.IsEmpty => await StreamMany(words),
        ["install" or "install-multiple"] => Fail("adb: install requires an argument"),
        ["uninstall"] => Fail("adb: uninstall requires an argument"),
        ["uninstall", .. var words] => words.Contains("-k") ? Print(KeepDataAdvice, exit: 1) : await new Cmd(Invocation).Package(["uninstall", .. words]),
        ["shell", .. var words] => await new Shell(Step, Caller).Run(ShellParser.Parse(string.Join(' ', words)), Invocation.Streams),
        ["logcat", ..] and var words => await Programs.Run(Invocation with { Words = words }),
        _ => Fail($"adb: usage: adb {string.Join('|', Actions)} ..."),
    };

    private async Flow<int> Stream(Seq<string> options, string name)
    {
        Print("Performing Streamed Install");
        if (HostFile(name) is not { } file)
            return Missing(name);
        var reply = await Exec(["install", .. options, "-S", $"{file.Size}"], file);
        return Succeeded(reply) ? Print(reply.TrimEnd()) : Fail($"adb: failed to install {Locate(name)}: {reply.TrimEnd()}");
    }

    /// <summary>The route for devices without <c>cmd</c>: push, <c>pm install</c>, delete.</summary>
    private async Flow<int> Push(Seq<string> options, string name)
    {
        Print("Performing Push Install");
        if (HostFile(name) is not { } file)
            return Missing(name);
        // The scenario's own copy already lies under the name that adb would use.
        var pushed = $"{Layout.Temp}/pushed-{Layout.NameOf(Locate(name))}";
        if (await Disk(new Write(pushed, file)) is { } error)
            return Fail($"adb: error: failed to copy '{Locate(name)}' to '{pushed}': remote write failed: {error.Text}");
        var exit = await new Pm(Invocation with { Words = ["pm", "install", .. options, pushed] }).Run();
        await Disk(new Delete(pushed));
        return exit;
    }

    private async Flow<int> StreamMany(Seq<string> words)
    {
        var names = words.Reverse().TakeWhile(word => Device.Apk(word) is not null || PackageParser.IsApk(word)).Reverse().ToSeq();
        if (names.IsEmpty)
            return Fail("adb: need APK file on command line");
        if (names.Find(name => HostFile(name) is null) is { } missing)
            return Missing(missing);
        var created = await Exec(["install-create", "-S", $"{names.Sum(name => HostFile(name)!.Size)}", .. words[..^names.Count]]);
        if (!Succeeded(created))
            return Fail($"adb: failed to create session\n{created.TrimEnd()}");

        var id = created.Split('[', ']')[1];
        foreach (var name in names)
        {
            var file = HostFile(name)!;
            if (await Exec(["install-write", "-S", $"{file.Size}", id, Layout.NameOf(Locate(name)), "-"], file) is var reply && Succeeded(reply))
                continue;
            await Exec(["install-abandon", id]);
            return Fail($"adb: failed to write \"{Locate(name)}\"\n{reply.TrimEnd()}");
        }

        return await Exec(["install-commit", id]) is var result && Succeeded(result) ? Print(result.TrimEnd()) : Fail($"adb: failed to finalize session\n{result.TrimEnd()}");
    }

    /// <summary>The <c>exec:</c> service, which merges the two streams and has no exit code.</summary>
    private async Flow<string> Exec(Seq<string> words, FileNode? input = null)
    {
        var merged = new Output();
        await new Cmd(Invocation with { Streams = new(input, merged, merged) }).Package(words);
        return merged.Text;
    }

    private FileNode? HostFile(string word) =>
        (Device.Apk(word) ?? (Layout.ParentOf(Locate(word)) == Layout.Temp ? Device.Apk(Path.GetFileNameWithoutExtension(word)) : null)) is { } apk ? new(apk.Size, apk) : null;

    private int Missing(string name) => Fail($"adb: failed to stat {name}: {Errno.NoEntry.Text}");

    private static bool Succeeded(string reply) => reply.StartsWith("Success", StringComparison.Ordinal);
}
