using System.Globalization;

namespace PmsActors.Actors;

/// <summary>What one shell remembers from command to command.</summary>
internal sealed class ShellState
{
    private const string FolderVariable = "PWD";
    private const int MostVariables = 256;

    public Map<string> Variables { get; private set; }

    public int Status { get; set; }

    public bool HasExited { get; set; }

    /// <summary>How many of its line's pipelines are behind it.</summary>
    public int Position { get; set; }

    public string Folder
    {
        get => Variables[FolderVariable] ?? "/";
        set => Set(FolderVariable, value);
    }

    public string? this[string name] => name switch
    {
        "?" => Status.ToString(CultureInfo.InvariantCulture),
        FolderVariable => Folder,
        "EXTERNAL_STORAGE" => Variables[name] ?? "/sdcard",
        _ => Variables[name],
    };

    public void Set(string name, string value) => Variables = Variables.Contains(name) || Variables.Keys.Count() < MostVariables
        ? Variables.With(name, value)
        : throw new StepException($"The shell holds at most {MostVariables} variables.");

    public ShellState Subshell() => new() { Variables = Variables, Status = Status };
}
