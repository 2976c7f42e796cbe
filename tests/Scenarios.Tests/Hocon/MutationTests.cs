using CsCheck;
using static PmsActors.Scenarios.Tests.Hocon.Reading;

namespace PmsActors.Scenarios.Tests.Hocon;

[Trait("Fuzzing", "yes")]
public class MutationTests
{
    private const string Sound = """"
        title = """two
        lines""" # comment
        device { android = "7.1.1\n", users = [0, 10], size: 1e+3 }
        apks { a { package = com.example, version = 1 }, b = ${apks.a} { version = 2 } }
        steps = [ "pm install a", { run = ls ${apks.b.package} } ] ${?more}
        steps += ${title}
        device.users = ${device.users} [11]
        """";

    private static readonly Gen<string> Insertion = Gen.OneOf(
        Gen.Char.Select(c => $"{c}"),
        Gen.OneOfConst(
            "", "{", "}", "[", "]", "\"", "\"\"\"", "\\", "\\u", "${", "${?", "+=", "=", ":", ",", ".", "#", "//", "\n", "\r", "\0", " ",
            "null", "include ", "${apks}", "${?steps}", "${device}", "\napks = ${apks.b}\n", "\ntitle = ${?steps}\n"));

    private static readonly Gen<string> Mutant =
        Gen.Select(Gen.Int[0, Sound.Length], Gen.Int[0, 4], Insertion).Array[1, 4].Select(edits => edits.Aggregate(Sound, Edit));

    [Fact]
    public void The_text_is_sound_before_it_is_mutated() => Assert.Equal(4, Read(Sound).Fields.Count);

    // CsCheck's own seed fixes only the first case of a sample, so each case gets one here.
    [Fact]
    public void Any_mutation_gives_a_value_or_a_refusal_with_a_place_in_the_text()
    {
        for (var seed = 0u; seed < Fuzzing.Cases(5_000); seed++)
            Mutant.Sample(IsReadOrRefused, seed: new PCG(1, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }

    private static bool IsReadOrRefused(string text) => Record.Exception(() => Read(text)) switch
    {
        null => true,
        BadInputException { Origin: { Line: > 0, Column: > 0 } origin } => origin.Line <= text.Count(c => c is '\n' or '\r') + 1,
        _ => false,
    };

    private static string Edit(string text, (int At, int Removed, string Inserted) edit) =>
        text[..Math.Min(edit.At, text.Length)] + edit.Inserted + text[Math.Min(edit.At + edit.Removed, text.Length)..];
}
