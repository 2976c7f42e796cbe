namespace PmsActors.Apk.Tests;

/// <summary>The APKs of tests/apks, which Android's own tools built.</summary>
internal static class Samples
{
    public static string NotesKey => Signer("notes");

    public static string OtherKey => Signer("other");

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "apks", file);

    public static byte[] Load(string name) => File.ReadAllBytes(PathOf($"{name}.apk"));

    public static ApkFile Read(string name) => ApkReader.Read(PathOf($"{name}.apk"));

    public static ApkFile AsApk(this byte[] file) => ApkReader.Read(new MemoryStream(file));

    private static string Signer(string key) =>
        File.ReadLines(PathOf("signers.txt")).Select(line => line.Split(' ')).Single(words => words[0] == key)[1];
}
