using System.CommandLine;

namespace PmsActors.Host;

internal sealed class NewVerb() : Verb("new", "Writes a commented scenario to start from.", "new my-race.conf")
{
    private readonly Argument<string> file = new("FILE") { Description = "The file to create. It must not exist." };

    protected override IEnumerable<Symbol> Symbols => [file];

    protected override async Task<ExitCode> Run(Request request)
    {
        var path = request.Value(file);
        try
        {
            await using var template = typeof(NewVerb).Assembly.GetManifestResourceStream("template.conf")!;
            await using var created = new FileStream(path, FileMode.CreateNew);
            await template.CopyToAsync(created);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Path.Exists(path) ? $"'{path}' exists already, and was left as it is." : $"Cannot write '{path}': {error.Message}");
        }

        request.Terminal.WriteLine($"Wrote {path}. Edit it, and search it with 'pms explore'.");
        return ExitCode.AsExpected;
    }
}
