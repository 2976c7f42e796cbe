namespace PmsActors.Actors;

/// <summary>The adb client, with the commands that it sends to the device. Its own files are the scenario's APKs.</summary>
internal sealed class Adb(Invocation call) : Command(call)
{
    public static readonly Seq<string> Actions = ["install", "install-multiple", "install-multi-package", "uninstall", "shell", "logcat", "reboot"];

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
        ["install-multi-package", .. var words] when !words.IsEmpty => await StreamTogether(words),
        ["install" or "install-multiple" or "install-multi-package"] => Fail("adb: install requires an argument"),
        ["uninstall"] => Fail("adb: uninstall requires an argument"),
        ["uninstall", .. var words] =>
            words.Contains("-k") ? Print(KeepDataAdvice, exit: 1) : await new Cmd(Invocation).Package(["uninstall", .. words]),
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
        var exit = await Release.Pm(Invocation with { Words = ["pm", "install", .. options, pushed] });
        await Disk(new Delete(pushed));
        return exit;
    }

    private async Flow<int> StreamMany(Seq<string> words)
    {
        var names = FilesAtEndOf(words);
        if (names.IsEmpty)
            return Fail("adb: need APK file on command line");
        if (names.Find(name => HostFile(name) is null) is { } missing)
            return Missing(missing);
        var created = await Exec(["install-create", "-S", $"{names.Sum(name => HostFile(name)!.Size)}", .. words[..^names.Count]]);
        if (!Succeeded(created))
            return Fail($"adb: failed to create session\n{created.TrimEnd()}");

        var id = SessionIn(created);
        foreach (var name in names)
        {
            var file = HostFile(name)!;
            if (await Exec(["install-write", "-S", $"{file.Size}", id, Layout.NameOf(Locate(name)), "-"], file) is var reply && Succeeded(reply))
                continue;
            await Exec(["install-abandon", id]);
            return Fail($"adb: failed to write \"{Locate(name)}\"\n{reply.TrimEnd()}");
        }

        return await Exec(["install-commit", id]) is var result && Succeeded(result)
            ? Print(result.TrimEnd())
            : Fail($"adb: failed to finalize session\n{result.TrimEnd()}");
    }

    /// <summary>One parent session, and a child for each package. Colons join the splits of one package.</summary>
    private async Flow<int> StreamTogether(Seq<string> words)
    {
        var packages = FilesAtEndOf(words);
        if (packages.IsEmpty)
            return Fail("adb: need APK file on command line");
        if (packages.SelectMany(package => package.Split(':')).FirstOrDefault(name => HostFile(name) is null) is { } missing)
            return Missing(missing);
        var options = words[..^packages.Count];
        var created = await Exec(["install-create", "--multi-package", .. options]);
        if (!Succeeded(created))
            return Fail($"adb: failed to create multi-package session\n{created.TrimEnd()}");
        var (parent, children) = (SessionIn(created), new List<string>());
        Print($"Created parent session ID {parent}.");

        if (await CommitTogether(parent, children, packages, options) is not { } failure)
            return Print("Success");
        Fail(failure.TrimEnd());
        foreach (var id in children.Append(parent))
        {
            Fail($"Attempting to abandon session ID {id}");
            await Exec(["install-abandon", id]);
        }

        return 1;
    }

    /// <returns>What went wrong, or null.</returns>
    private async Flow<string?> CommitTogether(string parent, List<string> children, Seq<string> packages, Seq<string> options)
    {
        foreach (var package in packages)
        {
            if (await Exec(["install-create", .. options]) is var created && !Succeeded(created))
                return $"adb: failed to create multi-package session\n{created}";
            children.Add(SessionIn(created));
            Print($"Created child session ID {children[^1]}.");
            foreach (var name in package.Split(':'))
            {
                var file = HostFile(name)!;
                var reply = await Exec(["install-write", "-S", $"{file.Size}", children[^1], $"{children.Count}_{Layout.NameOf(Locate(name))}", "-"], file);
                if (!Succeeded(reply))
                    return $"adb: failed to write {Locate(name)}\n{reply}";
            }
        }

        if (await Exec(["install-add-session", parent, .. children]) is var linked && !Succeeded(linked))
            return $"adb: failed to link sessions\n{linked}";
        return await Exec(["install-commit", parent]) is var result && Succeeded(result) ? null : $"adb: failed to finalize session\n{result}";
    }

    private Seq<string> FilesAtEndOf(Seq<string> words) =>
        words.Reverse().TakeWhile(word => word.Split(':').All(name => Device.Apk(name) is not null || PackageParser.IsApk(name))).Reverse().ToSeq();

    /// <summary>The <c>exec:</c> service, which merges the two streams and has no exit code.</summary>
    private async Flow<string> Exec(Seq<string> words, FileNode? input = null)
    {
        var merged = new Output();
        await new Cmd(Invocation with { Streams = new(input, merged, merged) }).Package(words);
        return merged.Text;
    }

    private FileNode? HostFile(string word) =>
        (Device.Apk(word) ?? (Layout.ParentOf(Locate(word)) == Layout.Temp ? Device.Apk(Path.GetFileNameWithoutExtension(word)) : null)) is { } apk
            ? new(apk.Size, apk)
            : null;

    private int Missing(string name) => Fail($"adb: failed to stat {name}: {Errno.NoEntry.Text}");

    private static string SessionIn(string created) => created.Split('[', ']')[1];

    private static bool Succeeded(string reply) => reply.StartsWith("Success", StringComparison.Ordinal);
}
