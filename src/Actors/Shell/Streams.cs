using System.Text;

namespace PmsActors.Actors;

/// <param name="In">Null when there is nothing to read.</param>
internal sealed record Streams(FileNode? In, Output Out, Output Error);

/// <param name="onward">Gets each part as it is written. The output itself then keeps only the beginning.</param>
internal sealed class Output(Action<FileNode>? onward = null)
{
    /// <summary>How many letters a pipe or a file takes, and how many are kept of what is passed on.</summary>
    public const int MostLetters = 16 << 20, MostKept = 4096;

    private StringBuilder? text;
    private FileNode? whole;

    public string Text => text?.ToString() ?? "";

    /// <summary>What was written, for a pipe or a file.</summary>
    public FileNode AsFile => whole ?? FileOf(Text);

    public static FileNode FileOf(string text) => new(Encoding.UTF8.GetByteCount(text), text);

    public void Write(string part)
    {
        onward?.Invoke(FileOf(part));
        text ??= new();
        text.Append(part, 0, Math.Min(part.Length, (onward is null ? MostLetters : MostKept) - text.Length));
    }

    public void WriteLine(string line = "") => Write(line + "\n");

    /// <summary>A file that is not text passes through whole, and shows as nothing.</summary>
    public void Write(FileNode file)
    {
        if (FileText.Of(file) is { } content)
            Write(content);
        else if (onward is null)
            whole = file;
        else
            onward(file);
    }
}
