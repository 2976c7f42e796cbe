namespace PmsActors.Actors;

/// <summary>One short <c>synchronized</c> block of a session.</summary>
internal interface ISessionBlock
{
    (SessionState State, object? Answer) Apply(SessionState session);
}

/// <summary>
/// One PackageInstallerSession: its fields and its lock. A commit holds the lock from start to end, which parks this
/// actor. The fields that Android uses without the lock are answered out of turn, and that is how an abandon can slip
/// past a commit.
/// </summary>
internal sealed class InstallSession(Member member, Device device) : Looper<SessionState?>(member, null)
{
    private SessionState Session
    {
        get => State!;
        set => State = value;
    }

    public override Footprint FootprintOf(object message) =>
        message is PeekSession || (message is ISessionBlock block && !IsBusy && block.Apply(Session).State == Session)
            ? Footprint.ReadsAll
            : Footprint.Everything;

    protected override Flow Handle(object message) => message switch
    {
        CreateSession create => Become(create.State),
        OpenSession => Session.Prepared ? Answer(false) : Prepare(),
        OpenFile when Session.Sealed => Answer(JavaException.Security("openWrite not allowed after commit")),
        OpenFile => Become(Session with { OpenFiles = Session.OpenFiles + 1 }),
        SealSession when Session.Sealed => Answer(false),
        SealSession when Session.OpenFiles > 0 => Answer(JavaException.Security("Files still open")),
        SealSession => Become(Session with { Sealed = true }, answer: true),
        AcceptPermissions => Become(Session with { Accepted = true }),
        DestroySession => Become(Session with { Sealed = true, Destroyed = true }),
        BeginCommit commit => Hold(commit.Observer),
        LockSession => Hold(null),
        ISessionBlock block => Apply(block),
        _ => Unexpected(message),
    };

    protected override Reply? AnswerOutOfTurn(object message)
    {
        switch (message)
        {
            case PeekSession:
                return new(Session);
            case Relinquish:
                Session = Session with { Relinquished = true };
                return new(Done.Value);
            case MarkCommitted committed:
                Session = Session with { Validated = committed.Validated };
                return new(Done.Value);
            case DestroyHeldSession:
                Session = Session with { Sealed = true, Destroyed = true };
                return new(Done.Value);
            case CloseFile:
                Session = Session with { OpenFiles = Session.OpenFiles - 1 };
                return new(!Session.Destroyed);
            case CountOpeners count:
                Session = Session with { Openers = Session.Openers + count.Change };
                return new(Session.Openers);
            default:
                return null;
        }
    }

    private Flow Apply(ISessionBlock block)
    {
        (Session, var answer) = block.Apply(Session);
        return Answer(answer);
    }

    private Flow Become(SessionState state, object? answer = null)
    {
        Session = state;
        return Answer(answer ?? Done.Value);
    }

    /// <summary>The first to open a session creates its stage. One is there already when a restart lost the note of that.</summary>
    private async Flow Prepare()
    {
        if (Session.Info.Params.IsMultiPackage || await Call(device.Disk, new PrepareStage(Session.Info.Stage)))
            await Become(Session with { Prepared = true }, answer: true);
        else
            await Answer(JavaException.Io($"Session dir already exists: {Session.Info.Stage}"));
    }

    private async Flow Hold(RemoteObserver? observer)
    {
        // A second commit takes the first one's place, and the first caller is never answered.
        Session = Session with { Observer = observer ?? Session.Observer };
        await Answer(Session);
        await Next<ReleaseLock>();
    }

    /// <summary>Android's prepareStageDir. False when the folder exists.</summary>
    private sealed record PrepareStage(string Path) : DiskOperation<bool>
    {
        public override bool Run(Files files)
        {
            var isNew = files.Stat(Path) is null;
            files.MakeFolders(Path);
            return isNew;
        }
    }
}
