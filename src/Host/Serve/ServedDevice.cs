using System.Collections.Concurrent;
using System.Diagnostics;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary>
/// A visit on a thread of its own, with a clock that follows real time. Other threads leave requests for it, which it takes
/// between any two steps. A client hears nothing that is not in the journal yet, so a kill loses nothing that anybody saw.
/// </summary>
internal sealed class ServedDevice(Visit visit, VisitJournal journal, Uploads uploads) : IDisposable
{
    /// <summary>Folders are walked by recursion, and may be as deep as a path is long.</summary>
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan LongestNap = TimeSpan.FromSeconds(5);

    private readonly BlockingCollection<Action> requests = [];
    private readonly List<Action> answers = [];
    private readonly Stopwatch clock = new();
    private readonly TimeSpan switchedOn = visit.Now;

    /// <summary>A reboot or a power cut has come.</summary>
    public event Action? WentDown;

    private TimeSpan RealTime => switchedOn + TimeSpan.FromMilliseconds(clock.ElapsedMilliseconds);

    /// <summary>Runs until it is stopped, or until the simulator or its journal fails.</summary>
    public Task Run(CancellationToken stop)
    {
        var loop = new Task(() => Loop(stop));
        new Thread(() => loop.RunSynchronously(TaskScheduler.Default), StackBytes) { Name = "device", IsBackground = true }.Start();
        return loop;
    }

    public RemoteCommand Start(TypedLine line)
    {
        var command = new RemoteCommand();
        requests.Add(() =>
        {
            command.Number = visit.Commands + 1;
            visit.Accept(line, RealTime, new Relay(this, command, line.Input));
        });
        return command;
    }

    public void HangUp(RemoteCommand command) => requests.Add(() => visit.Accept(new HangUp(command.Number), RealTime));

    public Task<Node?> Look(FileQuery query, CancellationToken stop)
    {
        var found = new TaskCompletionSource<Node?>(TaskCreationOptions.RunContinuationsAsynchronously);
        requests.Add(() =>
        {
            visit.Accept(query, RealTime);
            var node = visit.Disk.Find(Layout.Resolve(query.Path));
            answers.Add(() => found.SetResult(node));
        }, stop);
        return found.Task.WaitAsync(stop);
    }

    public void Dispose() => requests.Dispose();

    private void Loop(CancellationToken stop)
    {
        visit.WentDown += () => answers.Add(() => WentDown?.Invoke());
        using var wake = stop.Register(() => requests.Add(() => { }, CancellationToken.None));
        clock.Start();
        try
        {
            while (!stop.IsCancellationRequested)
            {
                for (var waiting = requests.Count; waiting > 0; waiting--)
                    requests.Take(CancellationToken.None)();
                var isIdle = !visit.Step(RealTime);
                if (isIdle || journal.IsDue)
                    Commit();
                if (isIdle && requests.TryTake(out var request, Nap()))
                    request();
            }
        }
        catch (SimulatorDefectException)
        {
            // What led to the defect is worth having.
            journal.Commit().GetAwaiter().GetResult();
            throw;
        }
    }

    private TimeSpan Nap() => (visit.NextWake - RealTime) is { } left && left < LongestNap ? left > TimeSpan.Zero ? left : TimeSpan.Zero : LongestNap;

    private void Commit()
    {
        journal.Commit().GetAwaiter().GetResult();
        uploads.Sweep(visit.Disk, visit.IsAtRest);
        foreach (var answer in answers)
            answer();
        answers.Clear();
    }

    private void Release(Upload? input)
    {
        if (input is not null)
            uploads.Release(input);
    }

    private sealed class Relay(ServedDevice device, RemoteCommand command, Upload? input) : IListener
    {
        private bool isCutOff;

        public void Print(FileNode part, bool isError) => device.answers.Add(() =>
        {
            if (isCutOff || command.TryPrint(new(part, isError)))
                return;
            isCutOff = true;
            device.HangUp(command);
        });

        public void End(Ending ending)
        {
            device.Release(input);
            device.answers.Add(() => command.End(ending));
        }
    }
}
