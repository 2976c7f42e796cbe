namespace PmsActors.Messages;

[AndroidName("POWER_ON")]
internal sealed record PowerOn;

/// <summary>A restart that a step asked for.</summary>
/// <param name="CoreOnly">Whether the boot that follows loads core apps only, as it does to ask for the disk's password.</param>
internal abstract record Shutdown(Ticket Cause, bool CoreOnly) : IRestart;

[AndroidName("POWER_CUT")]
internal sealed record PowerCut(Ticket Cause, bool CoreOnly) : Shutdown(Cause, CoreOnly);

[AndroidName("REBOOT")]
internal sealed record Reboot(Ticket Cause) : Shutdown(Cause, CoreOnly: false);

[AndroidName("FATAL_EXCEPTION")]
internal sealed record Crash(string Thread, string Exception) : IRestart;

[AndroidName("onServiceConnected")]
internal sealed record ServiceConnected;

// These go to the log.

[AndroidName("BOOT_PROGRESS")]
internal sealed record BootProgress(string Phase);

internal sealed record LogLine(string Tag, string Text);

internal sealed record ReadLog(bool Clear) : IRequest<Seq<LogLine>>;
