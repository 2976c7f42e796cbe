namespace PmsActors.Actors.Tests;

/// <summary>The decisions that need no actor.</summary>
public class DecisionTests
{
    [Theory]
    [InlineData("None", "Unspecified", true, true, false)]
    [InlineData("None", "Unspecified", false, true, null)]
    [InlineData("None", "Auto", false, true, true)]
    [InlineData("None", "PreferExternal", true, true, true)]
    [InlineData("None", "PreferExternal", true, false, false)]
    [InlineData("None", "InternalOnly", false, true, null)]
    [InlineData("Internal", "PreferExternal", true, true, false)]
    [InlineData("External", "InternalOnly", true, false, null)]
    public void A_flag_beats_the_manifest_and_only_the_manifest_falls_back(string flag, string preference, bool fitsInside, bool fitsOnCard, bool? external) =>
        Assert.Equal(external, InstallLocation.Recommend(Enum.Parse<InstallOptions>(flag), Enum.Parse<LocationPreference>(preference), onSdCard: false, new(fitsInside, fitsOnCard)));

    [Theory]
    [InlineData("/sdcard/Android/data/a.b/../c.d", "/storage/emulated/0/Android/data/c.d")]
    [InlineData("/data/data//a.b/", "/data/user/0/a.b")]
    [InlineData("/storage/emulated/10/Android/obb/a.b", "/storage/emulated/0/Android/obb/a.b")]
    [InlineData("../../..", "/")]
    public void A_path_has_one_name(string typed, string resolved) => Assert.Equal(resolved, Layout.Resolve(typed));

    [Fact]
    public void Gaps_among_the_app_ids_are_found_at_boot() => Assert.Equal(new AppIds(10_004, [10_000, 10_002]), AppIds.Around([1000, 10_001, 10_003]));

    [Theory]
    [InlineData(-1, "INSTALL_FAILED_ALREADY_EXISTS", 5)]
    [InlineData(-26, "-26", 4)]
    [InlineData(-103, "INSTALL_PARSE_FAILED_NO_CERTIFICATES", 4)]
    [InlineData(-110, "INSTALL_FAILED_INTERNAL_ERROR", 1)]
    [InlineData(-113, "INSTALL_FAILED_NO_MATCHING_ABIS", 7)]
    public void A_code_knows_its_text_and_its_status(int code, string text, int status) => Assert.Equal((text, status), (((InstallCode)code).Text, (int)((InstallCode)code).Status));

    [Theory]
    [InlineData("""a 'b c' "d $SESSION" e\ f""", "a|b c|d 7|e f")]
    [InlineData("""rm 'it'\''s' 'x'"'"'y' '$SESSION'""", "rm|it's|x'y|$SESSION")]
    [InlineData("ls 2>/dev/null </dev/null * # why", "ls|*")]
    public void The_shell_splits_words_as_sh_does(string line, string words) =>
        Assert.Equal(words, string.Join('|', ShellParser.Parse(line).Commands.Single().Words.Select(word => word.Expand(_ => "7"))));
}
