namespace PmsActors.Actors;

/// <summary>Toybox's commands for files. They read everything, as root could, and write only where their caller may.</summary>
internal sealed class FileCommands(Invocation call) : Command(call)
{
    private readonly string letters = string.Concat(call.Words.Where(word => word is ['-', _, ..]));
    private readonly Seq<string> operands = call.Words[1..].Where(word => word is not ['-', _, ..]);

    public static bool MayWrite(Caller caller, string path) =>
        caller.IsSystemOrRoot || path.StartsWith($"{Layout.Temp}/", StringComparison.Ordinal)
            || path.Split('/') is ["", "storage", "emulated", _, _, ..];

    public async Flow<int> List()
    {
        var exit = 0;
        foreach (var (index, name) in (operands.IsEmpty ? ["."] : operands).Index())
        {
            var node = await Disk(new Read(Locate(name)));
            if (node is Folder folder && !letters.Contains('d'))
                List(name, folder, titled: operands.Count > 1 || letters.Contains('R'), first: index == 0);
            else
                exit |= node is null ? Missing(name) : Print(Entry(Device.Apk(name) is null ? name : Locate(name), node));
        }

        return exit;
    }

    public async Flow<int> Concatenate()
    {
        if (operands.IsEmpty)
            Out.Write(Invocation.Streams.In ?? FileNode.Empty);
        var exit = 0;
        foreach (var name in operands)
        {
            var node = await Disk(new Read(Locate(name)));
            if (node is FileNode file)
                Out.Write(file);
            else
                exit |= node is null ? Missing(name) : Refuse(name, Errno.IsFolder);
        }

        return exit;
    }

    public async Flow<int> Remove()
    {
        var exit = operands.IsEmpty && !letters.Contains('f') ? Fail("rm: Needs 1 argument") : 0;
        foreach (var name in operands)
        {
            var node = await Disk(new Read(Locate(name)));
            if (node is null)
                exit |= letters.Contains('f') ? 0 : Missing(name);
            else if (!MayWrite(Caller, Locate(name)))
                exit |= Refuse(name, Errno.Denied);
            else if (node is Folder && !letters.Contains('r', StringComparison.OrdinalIgnoreCase))
                exit |= Refuse(name, Errno.IsFolder);
            else
                await Disk(new DeleteTree(Locate(name)));
        }

        return exit;
    }

    public async Flow<int> MakeFolder()
    {
        var exit = 0;
        foreach (var name in operands)
        {
            var path = Resolve(name);
            if (!MayWrite(Caller, path))
                exit |= letters.Contains('p') && await Disk(new Read(path)) is Folder ? 0 : Refuse(name, Errno.Denied);
            else if (!(letters.Contains('p') || await Disk(new Exists(Layout.ParentOf(path)))) || !await Disk(new MakeFolders(path)))
                exit |= Missing(name);
        }

        return exit;
    }

    /// <summary><c>cp</c> and <c>mv</c>.</summary>
    public async Flow<int> Copy(bool moves)
    {
        if (operands is not [_, .., var target])
            return Fail($"{Invocation.Words[0]}: Needs 2 arguments");
        var (exit, intoFolder) = (0, await Disk(new Read(Resolve(target))) is Folder);
        foreach (var name in operands[..^1])
        {
            var from = Locate(name);
            var to = Resolve(intoFolder ? $"{target}/{Layout.NameOf(from)}" : target);
            var error = await Disk(new Read(from)) switch
            {
                null => Errno.NoEntry,
                Folder => Errno.IsFolder,
                _ when !MayWrite(Caller, to) || (moves && !MayWrite(Caller, from)) => Errno.Denied,
                var file => await Disk(new Write(to, file)),
            };
            if (error is not null)
                exit |= Refuse(name, error);
            else if (moves && from != to)
                await Disk(new Delete(from));
        }

        return exit;
    }

    public async Flow<int> Touch()
    {
        var exit = 0;
        foreach (var name in operands)
        {
            var path = Resolve(name);
            var error = !MayWrite(Caller, path) ? Errno.Denied : await Disk(new Exists(path)) ? null : await Disk(new Write(path, FileNode.Empty));
            exit |= error is null ? 0 : Refuse(name, error);
        }

        return exit;
    }

    /// <summary>The disk keeps no modes, so it only fails where it would.</summary>
    public async Flow<int> ChangeMode()
    {
        var exit = operands.Count < 2 ? Fail("chmod: Needs 2 arguments") : 0;
        foreach (var name in operands.Skip(1))
            exit |= !await Disk(new Exists(Locate(name))) ? Missing(name) : MayWrite(Caller, Locate(name)) ? 0 : Refuse(name, Errno.Denied);
        return exit;
    }

    public int PrintFolder() => Print(Invocation.Folder);

    private void List(string path, Folder folder, bool titled, bool first)
    {
        if (titled)
            Print($"{(first ? "" : "\n")}{path}:");
        PrintAll(folder.Children.Entries.Select(child => Entry(child.Key, child.Value)));
        foreach (var (name, child) in letters.Contains('R') ? folder.Children.Entries : [])
            if (child is Folder inner)
                List($"{path.TrimEnd('/')}/{name}", inner, titled, first: false);
    }

    private string Entry(string name, Node node)
    {
        if (!letters.Contains('l'))
            return name;
        var owner = node is Folder { Owner: { } uid and >= AppIds.First } ? $"u{uid / 100_000}_a{uid % 100_000 - AppIds.First}" : "system";
        return $"{(node is Folder ? "drwxr-x--x 2" : "-rw-r--r-- 1")} {owner} {owner} {(node is Folder ? 4096 : node.Size)} 2017-01-01 12:00 {name}";
    }

    private int Missing(string name) => Refuse(name, Errno.NoEntry);

    private int Refuse(string name, Errno error) => Fail($"{Invocation.Words[0]}: {name}: {error.Text}");
}
