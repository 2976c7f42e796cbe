using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary>Version 1 of <c>sync:</c>, which push, pull, stat and list use. Its paths are the simulated disk's, and never the host's.</summary>
internal sealed class SyncService(AdbStream stream, ServedDevice device, Uploads uploads)
{
    private const int LongestPath = 1024, LargestChunk = 64 * 1024, HeaderBytes = 8, FolderSize = 4096;

    /// <summary>0040771, 0100644, and the bits of a mode that tell a file from a link.</summary>
    private const uint FolderMode = 0x41F9, FileMode = 0x81A4, KindBits = 0xF000, LinkKind = 0xA000;

    private static readonly uint Modified = (uint)LogFormats.Epoch.ToUnixTimeSeconds();

    public async Task Run()
    {
        using var buffer = MemoryPool<byte>.Shared.Rent(HeaderBytes + LargestChunk);
        string? failure = null;
        while (failure is null && await ReadHeader(CancellationToken.None) is (not "QUIT" and var request, var length))
        {
            if (length > LongestPath)
                failure = "path too long";
            else if (await stream.Fill(buffer.Memory[..(int)length]))
                failure = await Serve(request, Encoding.UTF8.GetString(buffer.Memory.Span[..(int)length]).Split('\0')[0], buffer.Memory);
        }

        if (failure is not null)
            await Reply("FAIL", [(uint)Encoding.UTF8.GetByteCount(failure)], failure);
    }

    /// <summary>Answers one request. A failure is returned, and ends the stream.</summary>
    private async Task<string?> Serve(string request, string path, Memory<byte> buffer)
    {
        if (request == "SEND")
            return await Receive(path, buffer);
        if (request is not ("STAT" or "LIST" or "RECV"))
            return $"unknown command '{request}'";
        var node = await device.Look(new(request, path), stream.Closed);
        if (request == "RECV")
            return node is FileNode file ? await Send(file, buffer)
                : node is null ? $"open failed: {Errno.NoEntry.Text}"
                : $"read failed: {Errno.IsFolder.Text}";
        if (request == "STAT")
        {
            await Reply("STAT", node is null ? [0, 0, 0] : StatOf(node));
            return null;
        }

        foreach (var (name, child) in node is Folder folder ? folder.Children.Entries.Prepend(("..", folder)).Prepend((".", folder)) : [])
            await Reply("DENT", [.. StatOf(child), (uint)Encoding.UTF8.GetByteCount(name)], name);
        await Reply("DONE", [0, 0, 0, 0]);
        return null;
    }

    private async Task<string?> Send(FileNode file, Memory<byte> buffer)
    {
        await using var bytes = uploads.Open(file);
        if (bytes is null)
            return "read failed: the simulated file has a size, but no bytes";
        while (await bytes.ReadAsync(buffer.Slice(HeaderBytes, LargestChunk), stream.Closed) is > 0 and var count)
        {
            Record("DATA", [(uint)count], "").CopyTo(buffer);
            await stream.Write(buffer[..(HeaderBytes + count)]);
        }

        await Reply("DONE", [0]);
        return null;
    }

    /// <summary>A push that is cut off leaves no file.</summary>
    private async Task<string?> Receive(string pathAndMode, Memory<byte> buffer)
    {
        var comma = pathAndMode.LastIndexOf(',');
        if (comma < 0 || !uint.TryParse(pathAndMode.AsSpan(comma + 1), out var mode))
            return comma < 0 ? "missing , in ID_SEND" : "bad mode";
        using var spool = uploads.Begin();
        using var stalled = new CancellationTokenSource(ServeLimits.Stall);
        for (var header = await ReadHeader(stalled.Token); header is not ("DONE", _); header = await ReadHeader(stalled.Token))
        {
            if (header is not ("DATA", var length))
                return "invalid data message";
            if (length > LargestChunk)
                return "oversize data message";
            if (!await stream.Fill(buffer[..(int)length], stalled.Token))
                return "unexpected end of data";
            spool.Write(buffer.Span[..(int)length]);
            stalled.CancelAfter(ServeLimits.Stall);
        }

        if ((mode & KindBits) == LinkKind)
            return "symlink failed: Operation not permitted";
        return spool.Finish() is { } upload ? await Store(Layout.Resolve(pathAndMode[..comma]), upload) : $"write failed: {spool.Failure}";
    }

    /// <summary>The file is written by a command line, so that it races, replays and is saved like any other.</summary>
    private async Task<string?> Store(string path, Upload upload)
    {
        var folder = Layout.ParentOf(path);
        var command = device.Start(
            new($"{(folder is Layout.Temp or "" ? "" : $"mkdir -p {ShellParser.Quote(folder)} && ")}cat > {ShellParser.Quote(path)}", upload));
        var complaint = string.Concat(await command.Output(stream.Closed).Select(printed => printed.Part.Content as string).ToListAsync());
        if (await command.Ending is not { Exit: 0 })
            return $"couldn't create file: {complaint.TrimEnd().Split(": ")[^1]}";
        await Reply("OKAY", [0]);
        return null;
    }

    private async Task<(string Id, uint Length)?> ReadHeader(CancellationToken stop)
    {
        var header = new byte[HeaderBytes];
        return await stream.Fill(header, stop)
            ? (Encoding.ASCII.GetString(header, 0, 4), BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(4)))
            : null;
    }

    private Task Reply(string id, uint[] words, string text = "") => stream.Write(Record(id, words, text));

    private static byte[] Record(string id, uint[] words, string text)
    {
        byte[] record = [.. Encoding.ASCII.GetBytes(id), .. new byte[4 * words.Length], .. Encoding.UTF8.GetBytes(text)];
        foreach (var (index, word) in words.Index())
            BinaryPrimitives.WriteUInt32LittleEndian(record.AsSpan(4 + 4 * index), word);
        return record;
    }

    private static uint[] StatOf(Node node) =>
        node is FileNode file
            ? [FileMode, (uint)(FileText.Of(file) is { } text ? Encoding.UTF8.GetByteCount(text) : file.Size), Modified]
            : [FolderMode, FolderSize, Modified];
}
