namespace PmsActors.Actors;

/// <summary>The disk of a device that has never booted.</summary>
internal static class FactoryImage
{
    public static DiskState Of(Device device)
    {
        var (spec, platform) = (device.Spec, device.Platform);
        var files = new Files(new DiskState(Folder.Empty), platform.Limits);
        foreach (var folder in platform.Release.CodeFolders.Add(Layout.Temp).Add(Layout.System))
            files.MakeFolders(folder);
        foreach (var volume in spec.Volumes)
            files.MakeFolders(Layout.Apps(volume));
        foreach (var user in spec.Users)
            files.MakeFolders(Layout.External(new(user)));

        foreach (var app in spec.Verifier == VerifierHabit.None ? platform.CoreApps : platform.CoreApps.Add(platform.VerifierApp))
            Place(app.Name, app.File);
        foreach (var app in spec.SystemApps)
            Place(Layout.SystemApk(app), device.Apk(app.Name)!);
        foreach (var apk in spec.Apks)
            Place(Layout.TempApk(apk.Name), apk.File);
        return files.State;

        void Place(string path, ApkFile apk)
        {
            files.MakeFolders(Layout.ParentOf(path));
            files.Put(path, new FileNode(apk.Size, apk));
        }
    }
}
