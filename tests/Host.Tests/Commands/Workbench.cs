using System.Text.Json;
using System.Text.Json.Nodes;

namespace PmsActors.Host.Tests.Commands;

internal sealed record Printed(int Exit, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);
}

/// <summary>A folder with a journal, in which the tool is called as a user would. It starts with one race explored and exported.</summary>
public sealed class Workbench : IAsyncLifetime
{
    /// <summary>Markup for each format, and escape codes for a terminal.</summary>
    internal const string Markup = "</script></title><img src=x id=planted> {{script}} ]]> %%{init}%% a;b #1; `c` \u001b[31m \u202e \uffff\nend";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pms-test-");

    /// <summary>The exported run in which the uninstall lands inside the update.</summary>
    internal string Broken => PathOf("broken.jsonl");

    /// <summary>The ids of the race's four outcomes. The broken one is last.</summary>
    internal string[] Runs { get; private set; }

    public async Task InitializeAsync()
    {
        var explored = await Succeed("explore", "uninstall-during-install", "--json", "--report", PathOf("overview.html"));
        Runs = [.. explored.Json.GetProperty("outcomes").EnumerateArray().Select(outcome => outcome.GetProperty("run").GetString())];
        await Succeed("journal", "export", "last", "--output", Broken);
    }

    public Task DisposeAsync()
    {
        folder.Delete(recursive: true);
        return Task.CompletedTask;
    }

    internal string PathOf(string name) => Path.Join(folder.FullName, name);

    internal string NewPath(string extension) => PathOf($"{Guid.NewGuid():N}.{extension}");

    internal string Write(string extension, string text)
    {
        var path = NewPath(extension);
        File.WriteAllText(path, text);
        return path;
    }

    internal async Task<Printed> Call(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exit = await Pms.Run(arguments.Contains("--journal") ? arguments : [.. arguments, "--journal", PathOf("journal.db")], new Terminal(output, error));
        return new(exit, output.ToString(), error.ToString());
    }

    internal async Task<Printed> Succeed(params string[] arguments)
    {
        var printed = await Call(arguments);
        Assert.True(printed.Exit == 0, $"Exit {printed.Exit}: {printed.Error}{printed.Out}");
        return printed;
    }

    /// <summary>The file that <c>pms report</c> writes.</summary>
    internal async Task<string> Draw(string run, string format = "html")
    {
        var file = NewPath(format);
        await Succeed("report", run, "--output", file, "--format", format);
        return file;
    }

    /// <summary>Runs a scenario once, and exports the run.</summary>
    internal async Task<string> Export(string scenario)
    {
        var (journal, file) = (NewPath("db"), NewPath("jsonl"));
        await Succeed("run", Write("conf", scenario), "--journal", journal);
        await Succeed("journal", "export", "last", "--output", file, "--journal", journal);
        return file;
    }

    /// <summary>A scenario with markup in its title, its text and a path.</summary>
    internal static string MarkupScenario() => $$"""
        title = {{JsonSerializer.Serialize(Markup)}}
        about = {{JsonSerializer.Serialize(Markup)}}
        clients.one = [ "sim write '/data/local/tmp/<img src=x id=planted>;#1'" ]
        """;

    /// <summary>The broken run, as a release that this one cannot follow would have stored it.</summary>
    internal string OfAnotherModel()
    {
        var lines = File.ReadAllLines(Broken).Select(line => JsonNode.Parse(line)).ToList();
        (lines[0]["model"], lines[0]["scenario"], lines[^1]["outcome"]) = ("0-other", new JsonObject(), new JsonObject());
        return Write("jsonl", string.Concat(lines.Select(line => $"{line.ToJsonString()}\n")));
    }

    /// <summary>The step at which a message first arrives after the clients have begun.</summary>
    internal int StepOf(string message) => File.ReadLines(Broken).Skip(1).SkipLast(1).Select(line => JsonElement.Parse(line))
        .SkipWhile(delivery => delivery.GetProperty("receiver").GetString() != "client store")
        .First(delivery => delivery.GetProperty("message").GetString() == message).GetProperty("step").GetInt32();
}
