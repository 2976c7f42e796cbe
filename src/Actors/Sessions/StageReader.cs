namespace PmsActors.Actors;

/// <summary>The part of validating a session that reads its stage. It gives each APK the name that it will keep.</summary>
/// <param name="parse">Reads one APK with its signers, or refuses it.</param>
internal sealed class StageReader(AndroidThread thread, SessionInfo info, Func<string, Node?, ApkFile> parse) : Routine(thread)
{
    private StagedApks NoApks => new(info.Params.Inherits ?? info.Params.Package);

    /// <returns>What is staged, and the splits that are marked for removal.</returns>
    public async Flow<(StagedApks Staged, Seq<string> Removed)> Validate(string whenEmpty)
    {
        var files = (await Disk(new Read(info.Stage)) as Folder)?.Children.Entries.Where(entry => entry.Value is FileNode).ToSeq() ?? [];
        if (files.IsEmpty)
            throw StagedApks.Invalid(whenEmpty);

        var added = files.Where(file => !file.Key.EndsWith(StagedApks.RemovalMarker, StringComparison.Ordinal));
        if (added.Count is > 1 and <= MostToShuffle && !Agree(added))
            added = await InListingOrder(added);

        var staged = NoApks;
        foreach (var (name, _) in added)
        {
            var path = $"{info.Stage}/{name}";
            var apk = parse(path, await Disk(new Read(path)));
            staged = staged.Add(path, apk);
            if (StagedApks.FileNameOf(apk.Manifest!.Split) is var proper && proper != name)
                await Disk(new Rename(path, $"{info.Stage}/{proper}"));
        }

        return (staged, files.Where(file => !added.Contains(file)).Select(marker => marker.Key[..^StagedApks.RemovalMarker.Length]));
    }

    private bool Agree(Seq<(string Name, Node File)> files)
    {
        try
        {
            _ = files.Aggregate(NoApks, (staged, file) => staged.Add(file.Name, parse(file.Name, file.File)));
            return true;
        }
        catch (InstallException)
        {
            return false;
        }
    }
}
