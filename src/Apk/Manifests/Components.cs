using PmsActors.Messages;

namespace PmsActors.Apk;

/// <summary>Android's parseActivity, parseActivityAlias, parseService, parseProvider and parseInstrumentation.</summary>
internal static class Components
{
    public static Seq<Component> Of(Tag application, PackageName package)
    {
        var components = new List<Component>();
        var activities = new HashSet<string>();
        foreach (var tag in application.Children)
        {
            Component? component = tag.Name switch
            {
                "activity" => new(ComponentKind.Activity, tag.ItemName(package)),
                "activity-alias" => Alias(tag, package, activities),
                "service" => new(ComponentKind.Service, tag.ItemName(package)),
                "receiver" => new(ComponentKind.Receiver, tag.ItemName(package)),
                "provider" => new(ComponentKind.Provider, tag.ItemName(package), AuthoritiesOf(tag)),
                _ => null,
            };
            if (component is not null)
                components.Add(component);
            if (component?.Kind == ComponentKind.Activity)
                activities.Add(component.Name);
        }
        return components.ToSeq();
    }

    public static IEnumerable<Component> Instrumentations(Tag parent, PackageName package) =>
        parent.Children.Named("instrumentation").Select(tag => Instrumentation(tag, package));

    private static Component Alias(Tag tag, PackageName package, HashSet<string> earlierActivities)
    {
        var target = tag.ClassName(Attr.TargetActivity, package)
            ?? throw tag.Malformed("<activity-alias> does not specify android:targetActivity");
        return earlierActivities.Contains(target)
            ? new(ComponentKind.Activity, tag.ItemName(package))
            : throw tag.Malformed($"<activity-alias> target activity {target} not found in manifest");
    }

    private static Component Instrumentation(Tag tag, PackageName package)
    {
        var name = tag.ItemName(package);
        return tag.Literal(Attr.TargetPackage) is null
            ? throw tag.Malformed("<instrumentation> does not specify targetPackage")
            : new(ComponentKind.Instrumentation, name);
    }

    private static Seq<string> AuthoritiesOf(Tag provider) => provider.Text(Attr.Authorities) switch
    {
        null => throw provider.Malformed("<provider> does not include authorities attribute"),
        "" => throw provider.Malformed("<provider> has empty authorities attribute"),
        var list => [.. list.Split(';', StringSplitOptions.RemoveEmptyEntries)],
    };
}
