using PmsActors.Actors;
using PmsActors.Scenarios;

namespace PmsActors.EndToEnd.Tests;

/// <summary>Somebody who types a line at a visited device, without a connection and on virtual time.</summary>
internal sealed class Guest : IListener
{
    public string Heard { get; private set; } = "";

    public Ending Ending { get; private set; }

    public static Upload Upload(string apk) => new(Tools.Bytes(apk).Length, Apk: Apk.ApkReader.Read(Tools.Sample(apk)));

    public static Scenario Device(string android = "7.1.1") => Visit.Premises(ScenarioReader.FromText($"device.android = \"{android}\""));

    /// <summary>The device goes on until it has nothing to do without the clock moving.</summary>
    public static Guest Types(Visit visit, string line, Upload input = null)
    {
        var guest = new Guest();
        visit.Accept(new TypedLine(line, input), visit.Now, guest);
        Wait(visit, TimeSpan.Zero);
        return guest;
    }

    public static Guest Installs(Visit visit, Upload apk) => Types(visit, $"cmd package install -r -S {apk.Size}", apk);

    public static void Wait(Visit visit, TimeSpan time)
    {
        var until = visit.Now + time;
        while (visit.Step(until))
        {
        }
    }

    public void Print(FileNode part, bool isError) => Heard += part.Content;

    public void End(Ending ending) => Ending = ending;
}
