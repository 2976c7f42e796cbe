namespace PmsActors.Actors;

/// <summary>Hands an install's result to whoever started it: a session, a move or a caller.</summary>
internal sealed class InstallObservers(AndroidThread thread) : Routine(thread)
{
    public async Flow Tell(Observer observer, InstallOutcome outcome)
    {
        switch (observer)
        {
            case SessionObserver { Session: var session }:
                await Release.SessionEnding(Thread, session).Run(outcome.Verdict, outcome.Added is [var added, ..] ? added : null);
                break;
            case MoveObserver move:
                await Release.Move(Thread).End(move, outcome.Verdict);
                break;
            default:
                Report((RemoteObserver)observer, outcome.Verdict);
                break;
        }
    }
}
