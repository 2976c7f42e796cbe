using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>Carries a refusal from deep in a manifest up to <see cref="ApkReader"/>, which makes it a result.</summary>
internal sealed class DefectException(ApkDefectKind kind, string detail) : Exception(detail)
{
    public ApkDefect Defect { get; } = new(kind, detail);
}
