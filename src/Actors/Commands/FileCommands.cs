namespace PmsActors.Actors;

/// <summary>Toybox's commands for files. They read everything, as root could, and write only where their caller may.</summary>
internal sealed class FileCommands(Invocation call) : Command(call)
{
    private readonly string letters = string.Concat(call.Words.Where(word => word is ['-', _, ..]));
    private readonly Seq<string> operands = call.Words[1..].Where(word => word is not ['-', _, ..]);

    public static bool MayWrite(Caller caller, string path) =>
        caller.IsSystemOrRoot || path.StartsWith($"{Layout.Temp}/", StringComparison.Ordinal) || path.Split('/') is ["", "storage", "emulated", _, _, ..];

    public async Flow<int> List()
    {
        var exit = 0;
        foreach (var (index, name) in (operands.IsEmpty ? ["/"] : operands).Index())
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
            var path = Layout.Resolve(name);
            if (!MayWrite(Caller, path))
                exit |= Refuse(name, Errno.Denied);
            else if (!(letters.Contains('p') || await Disk(new Exists(Layout.ParentOf(path)))) || !await Disk(new MakeFolders(path)))
                exit |= Missing(name);
        }

        return exit;
    }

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
