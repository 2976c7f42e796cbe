using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PmsActors.Host.Tests.Commands;
using static Microsoft.Playwright.Assertions;

namespace PmsActors.Browser.Tests;

public sealed class PageTests(Workbench bench, Chromium chromium) : IClassFixture<Workbench>, IClassFixture<Chromium>
{
    [ChromiumFact]
    public async Task It_opens_at_the_violation_with_both_deciding_deliveries_in_sight()
    {
        await using var tab = await OpenBroken();
        await Expect(tab["#verdict"]).ToContainTextAsync("Listeners hear PACKAGE_ADDED last for com.example.notes");
        await Expect(tab[".row.decides b"]).ToHaveTextAsync(["deletePackageX", "POST_INSTALL"]);
        await Expect(tab[".row.decides"].First).ToBeInViewportAsync();
        await Expect(tab[".row.decides"].Last).ToBeInViewportAsync();
        await Expect(tab.Selected).ToContainTextAsync("POST_INSTALL");
        foreach (var drawn in new[] { ".band.frozen", ".band.lock", ".band.blocked", ".row .mark.kill" })
            await Expect(tab[drawn].First).ToBeVisibleAsync();
    }

    [ChromiumFact]
    public async Task The_arrow_keys_step_through_the_queue_the_package_and_the_files()
    {
        await using var tab = await OpenBroken();
        await Expect(tab["#queue li"]).ToHaveTextAsync([new Regex("handling.*deletePackageX"), new Regex("waiting.*POST_INSTALL")]);
        await Expect(tab["#packages"]).ToContainTextAsync("v2 at /data/app/com.example.notes-2");
        await tab.Press("ArrowUp");
        await Expect(tab["#queue li"]).ToHaveTextAsync([new Regex("handling.*processPendingInstall"), new Regex("waiting.*deletePackageX")]);
        await Expect(tab["#packages"]).ToContainTextAsync("frozen");
        await Expect(tab["#files"]).ToContainTextAsync("/data/app/com.example.notes-2/base.apk");
        await tab.Press("End");
        await Expect(tab["#packages"]).ToContainTextAsync("com.example.notes absent");
        await Expect(tab["#queue"]).ToContainTextAsync("idle");
        await tab.Press("v", "ArrowRight");
        await Expect(tab["#step h2"]).ToHaveTextAsync($"Step {bench.StepOf("POST_INSTALL") + 1}");
        await Expect(tab.Selected).ToHaveClassAsync(new Regex("folded"));
    }

    [ChromiumFact]
    public async Task Lock_and_disk_steps_are_folded_until_asked_for()
    {
        await using var tab = await OpenBroken();
        await Expect(tab[".row.folded"]).ToHaveCountAsync(0);
        await tab.Press("d", "ArrowUp");
        await Expect(tab.Selected).ToContainTextAsync("ReleaseLock");
    }

    [ChromiumFact]
    public async Task Filters_keep_the_rows_of_an_actor_a_package_and_a_text()
    {
        await using var tab = await OpenBroken();
        await tab["#actor"].SelectOptionAsync(new SelectOptionValue { Label = "owner" });
        await Expect(tab[".row b"]).ToHaveTextAsync(["COMMAND", "deletePackageX", "RESULT", "OUTPUT"]);
        await tab["#actor"].SelectOptionAsync("");
        await tab["#text"].FillAsync("mcs_");
        await Expect(tab[".row b"]).ToHaveTextAsync(["MCS_BOUND", "MCS_UNBIND"]);
        await tab["#package"].SelectOptionAsync("com.example.notes");
        await Expect(tab["#sheet"]).ToContainTextAsync("No delivery matches");
        await tab["#text"].FillAsync("unfreeze");
        await Expect(tab[".row b"]).ToHaveTextAsync(["Unfreeze", "Unfreeze"]);
    }

    [ChromiumFact]
    public async Task It_follows_the_systems_colour_scheme()
    {
        await using var tab = await OpenBroken();
        await Expect(tab["body"]).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
        await tab.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await Expect(tab["body"]).ToHaveCSSAsync("background-color", "rgb(20, 23, 28)");
    }

    [ChromiumFact]
    public async Task Markup_in_a_title_or_a_path_stays_text()
    {
        var file = bench.NewPath("html");
        await bench.Succeed("run", bench.Write("conf", Workbench.MarkupScenario()), "--report", file, "--journal", "none");
        await using var tab = await chromium.Open(file);
        await Expect(tab["h1"]).ToContainTextAsync("</script></title><img src=x id=planted> {{script}}");
        await Expect(tab["img"]).ToHaveCountAsync(0);
        await tab[".card a"].ClickAsync();
        await Expect(tab["#verdict"]).ToContainTextAsync(@"\u001b[31m \u202e");
        await tab.Press("End");
        await Expect(tab["#files"]).ToContainTextAsync("/data/local/tmp/<img src=x id=planted>;#1");
        await Expect(tab["img"]).ToHaveCountAsync(0);
    }

    [ChromiumFact]
    public async Task An_overview_has_each_outcomes_timeline_one_click_away()
    {
        await using var tab = await chromium.Open(bench.PathOf("overview.html"));
        await Expect(tab[".card"]).ToHaveCountAsync(4);
        await Expect(tab[".stages .bar"].First).ToBeVisibleAsync();
        await tab[".card.broke a"].ClickAsync();
        await Expect(tab[".row.decides"]).ToHaveCountAsync(2);
        await tab["#back"].ClickAsync();
        await tab[".card.held a"].First.ClickAsync();
        await Expect(tab["#verdict"]).ToContainTextAsync("No invariant broke");
    }

    [ChromiumFact]
    public async Task A_run_of_another_model_is_drawn_without_its_state()
    {
        await using var tab = await chromium.Open(await bench.Draw(bench.OfAnotherModel()));
        await Expect(tab["#caveat"]).ToContainTextAsync("made by model 0-other");
        await Expect(tab["#verdict"]).ToContainTextAsync("broadcast-order");
        await Expect(tab.Selected).ToBeInViewportAsync();
    }

    [ChromiumFact]
    public async Task A_run_with_no_deliveries_opens()
    {
        var empty = bench.Write("jsonl", $"{File.ReadLines(bench.Broken).First()}\n{{\"kind\":\"incomplete\",\"events\":0}}\n");
        await using var tab = await chromium.Open(await bench.Draw(empty));
        await tab.Press("ArrowDown", "ArrowRight", "End");
        await Expect(tab["#verdict"]).ToContainTextAsync("no verdict");
    }

    [ChromiumFact]
    public async Task A_hundred_thousand_deliveries_need_no_more_elements_than_a_screenful()
    {
        const int Count = 100_000;
        var lines = File.ReadAllLines(bench.OfAnotherModel());
        var deliveries = Array.ConvertAll(lines[1..^1], line => JsonNode.Parse(line));
        var repeated = Enumerable.Range(0, Count).Select(index =>
        {
            deliveries[index % deliveries.Length]["step"] = index + 1;
            return deliveries[index % deliveries.Length].ToJsonString();
        });
        var run = bench.Write("jsonl", string.Join('\n', [lines[0], .. repeated, $$"""{"kind":"incomplete","events":{{Count}}}""", ""]));

        await using var tab = await chromium.Open(await bench.Draw(run));
        await tab.Press("d", "End");
        await Expect(tab.Selected.Locator(".step")).ToHaveTextAsync($"{Count}");
        await Expect(tab.Selected).ToBeInViewportAsync();
        Assert.InRange(await tab["#sheet *"].CountAsync(), 1, 500);
    }

    private async Task<Tab> OpenBroken() => await chromium.Open(await bench.Draw(bench.Broken));
}
