using Microsoft.Playwright;

namespace PmsActors.Browser.Tests;

public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = Chromium.Executable is null ? "Chromium is not on the PATH." : null;
}

/// <summary>The system's own browser, started once and only if a test asks for a page.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright playwright;
    private IBrowser browser;

    internal static string Executable { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Join(folder, name))).FirstOrDefault(File.Exists);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    internal async Task<Tab> Open(string file)
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable });
        var tab = new Tab(await browser.NewPageAsync(new() { Offline = true, ViewportSize = new() { Width = 1360, Height = 820 } }), new Uri(file).AbsoluteUri);
        await tab.Page.GotoAsync(tab.Address);
        return tab;
    }
}

/// <summary>An open report. Closing it fails the test if the page complained, or asked for anything but itself.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly List<string> complaints = [];

    public Tab(IPage page, string address)
    {
        (Page, Address) = (page, address);
        page.Console += (_, message) => complaints.Add(message.Text);
        page.PageError += (_, error) => complaints.Add(error);
        page.Request += (_, request) => complaints.AddRange(request.Url == address ? [] : [request.Url]);
    }

    public IPage Page { get; }

    public string Address { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocator Selected => this[".row[aria-selected=true]"];

    public async Task Press(params string[] keys)
    {
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(complaints);
    }
}
