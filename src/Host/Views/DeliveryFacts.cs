using System.Text.Json;
using System.Text.RegularExpressions;
using PmsActors.Actors;

namespace PmsActors.Host;

/// <summary>What can be told from one stored delivery, whichever release made it.</summary>
internal static partial class DeliveryFacts
{
    public const string ClientPrefix = "client ";

    [GeneratedRegex(@"( goes on| \+[\d.]+ms)$")]
    private static partial Regex OutboxSuffix { get; }

    extension(Delivery delivery)
    {
        /// <summary>The actor that sent it. A timer's outbox, or a thread's going on, is named after its actor.</summary>
        public string From => OutboxSuffix.Replace(delivery.Sender, "");

        public bool IsReply => delivery.Message == "Reply";

        /// <summary>Whether it is one of Android's own messages, which a timeline shows by default.</summary>
        public bool IsNamed => !delivery.Detail && delivery.Message != "BOOT_PROGRESS";

        public bool StartsSteps => delivery.Message == "Resume";

        public bool StartsClient => delivery.StartsSteps
            && delivery.Receiver is not ($"{ClientPrefix}{Script.Setup}" or $"{ClientPrefix}{Script.Finally}");

        /// <summary>Null unless the field is there and is text.</summary>
        public string? Field(string name) =>
            delivery.Fields.ValueKind == JsonValueKind.Object && delivery.Fields.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String
                ? value.GetString()
                : null;
    }
}
