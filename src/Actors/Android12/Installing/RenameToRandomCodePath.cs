using System.Security.Cryptography;
using System.Text;

namespace PmsActors.Actors;

/// <summary>
/// Gives a stage a name of the form ~~RANDOM/NAME-RANDOM, and answers with its new path: Android's getNextCodePath and
/// doRename. The random bytes derive from the stage, and so from the step that made it.
/// </summary>
internal sealed record RenameToRandomCodePath(string Stage, PackageName Package) : DiskOperation<string?>
{
    public override string? Run(Files files)
    {
        var bytes = SHA256.HashData(Encoding.UTF8.GetBytes(Stage));
        var outer = $"{Layout.ParentOf(Stage)}/{Layout.RandomPrefix}{UrlSafe(bytes[..16])}";
        var path = $"{outer}/{Package.Value}-{UrlSafe(bytes[16..])}";
        return files.MakeFolders(outer) && files.Move(Stage, path) ? path : null;
    }

    private static string UrlSafe(byte[] bytes) => Convert.ToBase64String(bytes).Replace('+', '-').Replace('/', '_');
}
