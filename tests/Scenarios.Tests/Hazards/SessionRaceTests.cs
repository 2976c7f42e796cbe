using static PmsActors.Scenarios.Tests.Hazards.Rows;
using static PmsActors.Scenarios.Tests.Searches;

namespace PmsActors.Scenarios.Tests.Hazards;

/// <summary>The races of sessions and of the container service, on 7.1.1.</summary>
public class SessionRaceTests
{
    [Fact]
    public void An_abandon_can_be_obeyed_ignored_or_only_reported() => AreExactly(
        OfBuiltIn("abandon-during-commit"),
        Whole,
        "SecurityException | Success | absent | silence",
        "INTERNAL_ERROR | Success | absent | silence",
        "ABORTED | Success | absent | silence",
        "INVALID_URI | Success | absent | silence",
        "NOT_APK | Success | absent | silence",
        "INSUFFICIENT_STORAGE | Success | absent | silence",
        "ABORTED | Success | v1 | NEW",
        "Success | Success | v1 | NEW",
        "Success | SecurityException | v1 | NEW");

    [Fact]
    public void A_second_commit_leaves_the_first_waiting_or_finds_the_session_gone() => AreExactly(
        OfBuiltIn("double-commit"),
        outcome => $"{string.Join(" and ", outcome.Steps.TakeLast(2).Select(Printed).Order(StringComparer.Ordinal))} | {Ends(outcome)}",
        "Success and hangs | v1",
        "INTERNAL_ERROR and hangs | v1",
        "INVALID_APK and hangs | v1",
        "NOT_APK and hangs | v1",
        "INTERNAL_ERROR and Success | v1",
        "SecurityException and Success | v1");

    [Theory]
    [InlineData("sim fail container 1", "Success | v1 | NEW")]
    [InlineData("sim fail container 3", "Success | v1 | NEW")]
    [InlineData("sim fail container 4", "hangs | absent | silence")]
    [InlineData("sim fail bind 1", "INTERNAL_ERROR | absent | silence")]
    public void The_handler_tries_the_container_service_four_times(string fault, string row) =>
        AreExactly(Exhaust(NotesApks + $"""setup = ["{fault}"], clients.store = ["pm install v1"]"""), Whole, row);

    [Fact]
    public void An_install_behind_one_that_was_given_up_on_stalls() => AreExactly(
        OfBuiltIn("container-death-stalls-installs"),
        outcome => string.Join(" | ", outcome.Steps.Skip(1).Select(Printed)),
        "hangs | hangs",
        "hangs | Success",
        "Success | hangs");

    [Fact]
    public void The_legacy_call_answers_twice_and_leaks_its_first_stage()
    {
        var outcomes = OfBuiltIn("container-death-answers-twice");

        AreExactly(outcomes, WithCauses, "Success | ok | v1", "0 | ok | v1, answered-twice, results, stage-left");
        Assert.Equal(["INSTALL_SUCCEEDED"], outcomes.SelectMany(outcome => outcome.Steps[0].Late));
    }

    [Fact]
    public void A_death_in_the_copy_that_follows_verification_is_not_tried_again() => AreExactly(
        Exhaust(NotesApks + """device.verifier = allow, setup = ["sim fail container 1 --after 1"], clients.store = ["sim legacy-install v1"]"""),
        Whole,
        "INTERNAL_ERROR | absent | silence");

    [Fact]
    public void A_spare_bind_gives_up_twice() => AreExactly(
        OfBuiltIn("spare-bind-crashes"),
        WithCauses,
        "ok | hangs | v1, never-answered",
        "ok | nothing | v1 after a crash, index-out-of-bounds");

    [Fact]
    public void A_verified_copy_during_a_reconnect_finds_no_service() =>
        Assert.Contains("nothing | nothing | absent after a crash, null-copyPackage", OfBuiltIn("verified-copy-crashes").Select(WithCauses));

    [Fact]
    public void A_move_that_is_given_up_on_stays_frozen() => AreExactly(
        OfBuiltIn("move-stays-frozen"),
        Quiet,
        "Success | ok | ok | v1",
        "hangs | ok | Package P is currently frozen! | v1");

    [Fact]
    public void An_unbind_that_is_due_at_the_same_moment_loses_no_install() => AreExactly(
        Exhaust(NotesApks + """setup = ["pm install v1"], clients.store = ["sleep 10", "pm install -r v2"]"""),
        Whole,
        "ok | Success | v2 | UPD");
}
