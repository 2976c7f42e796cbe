using System.Globalization;

namespace PmsActors.Actors;

/// <summary>Runs a command line on the device. It knows only the device's programs and the device's files.</summary>
internal sealed class Shell(StepRun step, Caller caller, ShellState? inherited = null) : Routine(step.Thread)
{
    public static readonly Seq<string> Builtins = [":", "cd", "exec", "exit", "export", "sh"];

    private const string Nowhere = "/dev/null";

    /// <summary>A loop that never waits would hold up the whole device, so a shell rests after this many commands.</summary>
    private const int CommandsPerTurn = 200;

    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(10);

    private readonly ShellState state = inherited ?? new();

    private bool IsOver => state.HasExited || step.Tty is { IsHungUp: true };

    public async Flow<int> Run(ShellLine line, Streams streams)
    {
        if (step.Shells == ShellParser.DeepestNesting)
            return Fail(streams, $"Shells are nested more than {ShellParser.DeepestNesting} deep.");
        step.Shells++;
        for (; state.Position < line.Pipelines.Count && !IsOver; state.Position++)
            await Run(line.Pipelines[state.Position], streams);
        step.Shells--;
        return state.Status;
    }

    private async Flow<bool> Succeeds(ShellLine line, Streams streams)
    {
        foreach (var pipeline in line.Pipelines)
            await Run(pipeline, streams);
        return state.Status == 0;
    }

    private async Flow Run(Pipeline pipeline, Streams streams)
    {
        if (IsOver || (pipeline.After == "&&" && state.Status != 0) || (pipeline.After == "||" && state.Status == 0))
            return;
        int status;
        try
        {
            status = pipeline.Compound is { } compound ? await Run(compound, streams) : await Run(pipeline.Commands, streams, appends: false);
            // A pipeline that follows the log runs again for whatever is new in it.
            while (step.Tty is { FollowsLog: true, IsHungUp: false } tty)
            {
                await tty.AwaitLog(Thread.Looper);
                status = await Run(pipeline.Commands, streams, appends: true);
            }
        }
        catch (StepException mistake)
        {
            status = Fail(streams, mistake.Message);
        }

        state.Status = !pipeline.IsNegated ? status : status == 0 ? 1 : 0;
    }

    private async Flow<int> Run(Compound compound, Streams streams)
    {
        var status = 0;
        switch (compound)
        {
            case Branch branch:
                await Enter(await Succeeds(branch.Condition, streams) ? branch.Then : branch.Else);
                break;
            case WhileLoop loop:
                while (await Succeeds(loop.Condition, streams) != loop.Until && !IsOver)
                    await Enter(loop.Body);
                break;
            case ForLoop loop:
                foreach (var item in await new WordExpansion(step, caller, state, streams).Arguments(loop.Items))
                {
                    state.Set(loop.Variable, item);
                    await Enter(loop.Body);
                }

                break;
        }

        return state.HasExited ? state.Status : status;

        async Flow Enter(ShellLine body) => status = await Succeeds(body, streams) || body.Pipelines.IsEmpty ? 0 : state.Status;
    }

    private async Flow<int> Run(Seq<SimpleCommand> commands, Streams streams, bool appends)
    {
        var input = streams.In;
        for (var index = 0; index < commands.Count - 1; index++)
        {
            var piped = new Streams(input, new(), streams.Error);
            await Run(commands[index], piped, appends);
            input = piped.Out.AsFile;
        }

        return await Run(commands[^1], streams with { In = input }, appends);
    }

    private async Flow<int> Run(SimpleCommand command, Streams streams, bool appends)
    {
        if (++step.Commands % CommandsPerTurn == 0)
            await Thread.Looper.Sleep(Rest);
        if (IsOver)
            return state.Status;
        var expansion = new WordExpansion(step, caller, state, streams);
        var words = await expansion.Arguments(command.Words);
        foreach (var (name, value) in command.Assignments)
            state.Set(name, await expansion.Whole(value));

        Seq<(string Path, bool Appends, Output Output)> files = [];
        foreach (var (kind, word) in command.Redirects)
        {
            var target = await expansion.Whole(word);
            if (kind == "<")
            {
                if ((target == Nowhere ? FileNode.Empty : await Disk(new Read(Command.Locate(Device, state.Folder, target)))) is not FileNode file)
                    return Fail(streams, $"can't open {target}: {Errno.NoEntry.Text}");
                streams = streams with { In = file };
                continue;
            }

            var output = kind == "2>&1" ? streams.Out : kind.EndsWith("&2", StringComparison.Ordinal) ? streams.Error : new();
            if (target is not ("" or Nowhere))
            {
                var path = Command.Resolve(state.Folder, target);
                if (!FileCommands.MayWrite(caller, path))
                    return Fail(streams, $"can't create {target}: {Errno.Denied.Text}");
                files = files.Add((path, appends || kind.EndsWith(">>", StringComparison.Ordinal), output));
            }

            streams = kind[0] == '2' ? streams with { Error = output } : streams with { Out = output };
        }

        var exit = words.IsEmpty ? expansion.Status : await Run(words, streams);
        foreach (var file in files)
            exit = await Save(file.Path, file.Appends, file.Output) is { } error ? Fail(streams, $"can't create {file.Path}: {error.Text}") : exit;
        return exit;
    }

    private async Flow<int> Run(Seq<string> words, Streams streams)
    {
        switch (words)
        {
            case [":", ..] or ["exec"]:
                return 0;
            case ["exec", .. var command]:
                var status = await Run(command, streams);
                state.HasExited = step.Tty is not { FollowsLog: true };
                return status;
            case ["exit", .. var code]:
                state.HasExited = true;
                return code is not [var word, ..] ? state.Status
                    : int.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number & 0xFF
                    : Fail(streams, $"exit: {word}: bad number");
            case ["export", .. var settings]:
                foreach (var setting in settings.Select(setting => setting.Split('=', 2)).Where(halves => halves.Length == 2))
                    state.Set(setting[0], setting[1]);
                return 0;
            case ["cd", .. var folder]:
                return await Enter(Command.Resolve(state.Folder, folder is [var name, ..] ? name : "/"), streams);
            case ["sh", "-c", var line, ..]:
                return await Start(line, streams);
            case ["sh", var script, ..]:
                return await Disk(new Read(Command.Resolve(state.Folder, script))) is FileNode file
                    ? await Start(FileText.Of(file) ?? "", streams)
                    : Fail(streams, $"{script}: {Errno.NoEntry.Text}", 127);
            case ["sh"]:
                return await Start(FileText.Of(streams.In ?? FileNode.Empty) ?? "", streams with { In = null });
            default:
                return await Programs.Run(new(step, caller, words, streams) { Folder = state.Folder });
        }
    }

    private Flow<int> Start(string line, Streams streams) => new Shell(step, caller, state.Subshell()).Run(ShellParser.Parse(line), streams);

    private async Flow<int> Enter(string folder, Streams streams)
    {
        if (await Disk(new Read(folder)) is not Folder)
            return Fail(streams, $"cd: {folder}: {Errno.NoEntry.Text}", 2);
        state.Folder = folder;
        return 0;
    }

    private async Flow<Errno?> Save(string path, bool appends, Output output)
    {
        var content = new Output();
        if (appends && await Disk(new Read(path)) is FileNode before)
            content.Write(before);
        content.Write(output.AsFile);
        return await Disk(new Write(path, content.AsFile));
    }

    private static int Fail(Streams streams, string cause, int exit = 1)
    {
        streams.Error.WriteLine($"/system/bin/sh: {cause}");
        return exit;
    }
}
