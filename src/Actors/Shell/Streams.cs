using System.Text;

namespace PmsActors.Actors;

/// <param name="In">Null when there is nothing to read.</param>
internal sealed record Streams(FileNode? In, Output Out, Output Error);

internal sealed class Output
{
    private StringBuilder? text;
    private FileNode? binary;

    public string Text => text?.ToString() ?? "";

    /// <summary>What was written, for a pipe or a file.</summary>
    public FileNode AsFile => binary ?? new(Encoding.UTF8.GetByteCount(Text), Text);

    public void Write(string part) => (text ??= new()).Append(part);

    public void WriteLine(string line = "") => (text ??= new()).Append(line).Append('\n');

    /// <summary>A file that is not text passes through whole, and shows as nothing.</summary>
    public void Write(FileNode file)
    {
        if (FileText.Of(file) is { } content)
            Write(content);
        else
            binary = file;
    }
}
