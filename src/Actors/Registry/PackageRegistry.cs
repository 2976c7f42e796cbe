namespace PmsActors.Actors;

internal interface IBlock
{
    object? Apply(Tables tables);
}

/// <summary>One <c>synchronized (mPackages)</c> block of Android's. No other thread sees the state inside it.</summary>
internal abstract record Block<T> : IRequest<T>, IBlock
{
    /// <summary>What it changed before it threw stays changed, as in Java.</summary>
    object? IBlock.Apply(Tables tables)
    {
        try
        {
            return Run(tables);
        }
        catch (JavaException error)
        {
            return error;
        }
    }

    public abstract T Run(Tables tables);
}

/// <summary>A block that returns nothing.</summary>
internal abstract record Block : Block<Done>
{
    public sealed override Done Run(Tables tables)
    {
        Change(tables);
        return Done.Value;
    }

    public abstract void Change(Tables tables);
}

/// <summary>Android's mPackages lock, and all that it guards. It runs one block at a time, and holds the others up while a block writes files.</summary>
internal sealed class PackageRegistry(Member member, Device device) : ThreadActor<RegistryState>(member, device, RegistryState.Empty)
{
    public override Footprint FootprintOf(object message)
    {
        var ahead = new Tables(State, Device, Now);
        // A block that must wait meets the state that those before it leave.
        foreach (IBlock waiting in IsBusy ? Inbox.Messages : [])
            waiting.Apply(ahead);
        var tracer = new Tracer();
        ((IBlock)message).Apply(new Tables(ahead.All, Device, Now, tracer));
        return tracer.Footprint;
    }

    protected override Flow Run(object message)
    {
        var (before, tables) = (State.Delayed, new Tables(State, Device, Now));
        var result = ((IBlock)message).Apply(tables);
        State = tables.All;
        if (!ReferenceEquals(before, State.Delayed))
            SetTimers(before, State.Delayed);
        // Only a timer sends this block, and a timer waits for no answer.
        return message is SaveRuntimeGrants ? Write(tables.Writes) : tables.Writes.IsEmpty ? Answer(result) : WriteAndAnswer(tables.Writes, result);
    }

    private Flow Write(Seq<SettingsWrite> writes) => new SettingsWriter(Thread).Write(writes);

    private async Flow WriteAndAnswer(Seq<SettingsWrite> writes, object? result)
    {
        await Write(writes);
        await Answer(result);
    }

    private void SetTimers(DelayedWrites before, DelayedWrites after)
    {
        if (before.Restrictions is { } overtaken && after.Restrictions != overtaken)
            Member.Runtime.Cancel(Member, new WritePackageRestrictions(overtaken));
        if (after.Settings is { } settings && settings != before.Settings)
            PostDelayed(Device.Handler, new WriteSettings(settings), settings - Now);
        if (after.Restrictions is { } restrictions && restrictions != before.Restrictions)
            PostDelayed(Device.Handler, new WritePackageRestrictions(restrictions), restrictions - Now);
        if (after.Grants is { } grants && grants != before.Grants)
            PostDelayed(Member.Ref, new SaveRuntimeGrants(), grants - Now);
    }
}
