using System.Globalization;

namespace PmsActors.Actors;

/// <summary>Runs a command line on the device. It knows only the device's programs and the device's files.</summary>
internal sealed class Shell(StepRun step, Caller caller) : Routine(step.Thread)
{
    private const string Nowhere = "/dev/null";

    private int status;

    public async Flow<int> Run(ShellLine line, Streams streams)
    {
        foreach (var (after, commands) in line.Pipelines)
        {
            if ((after == "&&" && status != 0) || (after == "||" && status == 0))
                continue;
            var input = streams.In;
            for (var index = 0; index < commands.Count - 1; index++)
            {
                var piped = new Streams(input, new(), streams.Error);
                await Run(commands[index], piped);
                input = piped.Out.AsFile;
            }

            status = await Run(commands[^1], streams with { In = input });
        }

        return status;
    }

    private async Flow<int> Run(SimpleCommand command, Streams streams)
    {
        Seq<(string Path, bool Appends, Output Output)> files = [];
        foreach (var (kind, word) in command.Redirects)
        {
            var target = word.Expand(ValueOf);
            if (kind == "<")
            {
                if ((target == Nowhere ? FileNode.Empty : await Disk(new Read(Command.Locate(Device, target)))) is not FileNode file)
                    return Fail(streams, $"can't open {target}: {Errno.NoEntry.Text}");
                streams = streams with { In = file };
                continue;
            }

            var output = kind == "2>&1" ? streams.Out : kind.EndsWith("&2", StringComparison.Ordinal) ? streams.Error : new();
            streams = kind[0] == '2' ? streams with { Error = output } : streams with { Out = output };
            files = target is "" or Nowhere ? files : files.Add((Layout.Resolve(target), kind.EndsWith(">>", StringComparison.Ordinal), output));
        }

        var exit = await Programs.Run(new(step, caller, command.Words.Select(word => word.Expand(ValueOf)), streams));
        foreach (var (path, appends, output) in files)
            exit = await Save(path, appends, output) is { } error ? Fail(streams, $"can't create {path}: {error.Text}") : exit;
        return exit;
    }

    private async Flow<Errno?> Save(string path, bool appends, Output output)
    {
        if (!FileCommands.MayWrite(caller, path))
            return Errno.Denied;
        var content = new Output();
        if (appends && await Disk(new Read(path)) is FileNode before)
            content.Write(before);
        content.Write(output.AsFile);
        return await Disk(new Write(path, content.AsFile));
    }

    private string ValueOf(string variable) => variable switch
    {
        "?" => status.ToString(CultureInfo.InvariantCulture),
        "SESSION" => step.Session?.ToString() ?? "",
        _ => "",
    };

    private static int Fail(Streams streams, string cause)
    {
        streams.Error.WriteLine($"/system/bin/sh: {cause}");
        return 1;
    }
}
