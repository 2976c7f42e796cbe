namespace PmsActors.Actors;

/// <summary>Opens the uninstaller, and prints what it shows.</summary>
internal sealed class DialogCommand(Invocation call) : Command(call)
{
    public async Flow<int> Run(ShowUninstaller request)
    {
        var verdict = await Show(request);
        var isCancelled = verdict is null || verdict.Code == (int)DeleteCode.Aborted;
        if (request.Report == DialogReport.ActivityResult)
            Print(isCancelled ? "RESULT_CANCELED" : $"{(verdict!.Succeeded ? "RESULT_OK" : "RESULT_FIRST_USER")} android.intent.extra.INSTALL_RESULT={verdict.Code}");
        else if (request.Report == DialogReport.Callback && verdict is not null)
            Print($"onPackageDeleted: {verdict}");
        return verdict is { Succeeded: true } || (verdict is not null && !request.Confirms) ? 0 : 1;
    }

    /// <summary>Null when the uninstaller crashed.</summary>
    public async Flow<Verdict?> Show(ShowUninstaller request)
    {
        Post(Device.Uninstaller(Cause), request);
        var closed = await Thread.Looper.Next<DialogClosed>();
        PrintAll(closed.Shown);
        return closed.Verdict is { } verdict ? Step.Note(verdict) : null;
    }
}
