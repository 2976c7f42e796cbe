using PmsActors.Messages;

namespace PmsActors.Simulation;

/// <summary>One point of choice on a route through the tree of schedules.</summary>
/// <param name="Choices">The outboxes that races have called for here, in order. Each sleeps in the branches of those after it.</param>
/// <param name="Taken">The place of the one that the route follows.</param>
internal sealed record Junction(Seq<string> Choices, int Taken);

/// <summary>One node of a <see cref="Frontier"/> that has been written down, parents first.</summary>
internal sealed record Twig(int Depth, string Outbox, bool IsOpen);

/// <summary>
/// The branches of an exhaustive search that are still to be searched. It lets many a <see cref="Dpor"/> act as one:
/// each takes a branch, may stop when it likes, and reports the choices that it left. A choice that several call for
/// becomes one branch. Only the order of the choices at a junction matters, and not the order in which they are searched.
/// </summary>
internal sealed class Frontier
{
    /// <summary>The whole tree, before anybody has searched it.</summary>
    public static readonly Seq<Twig> Whole = [new(0, "", IsOpen: true)];

    private readonly Node root;

    /// <summary>Deepest first, which is the order of a single search and keeps the tree small.</summary>
    private readonly PriorityQueue<Node, (int Height, int Place)> waiting = new();

    public Frontier(Seq<Twig> twigs)
    {
        List<Node> line = [];
        foreach (var twig in twigs)
        {
            line.RemoveRange(twig.Depth, line.Count - twig.Depth);
            line.Add(new(line.LastOrDefault(), twig.Outbox));
            if (twig.IsOpen)
                Open(line[^1]);
        }

        root = line[0];
    }

    public bool IsFinished => root.OpenBelow == 0;

    /// <summary>The branches that nobody has taken.</summary>
    public int Waiting => waiting.Count;

    /// <summary>A branch that is taken and not finished counts as open.</summary>
    public Seq<Twig> Twigs
    {
        get
        {
            var (twigs, left) = (new List<Twig>(), new Stack<Node>([root]));
            while (left.TryPop(out var node))
            {
                twigs.Add(new(node.Depth, node.Outbox, node.IsOpen));
                for (var place = node.Children.Count - 1; place >= 0; place--)
                    left.Push(node.Children[place]);
            }

            return twigs.ToSeq();
        }
    }

    /// <summary>The route to a waiting branch.</summary>
    public Seq<Junction> Take() =>
        waiting.Dequeue().Line.SkipLast(1).Reverse()
            .Select(node => new Junction([.. node.Parent!.Children.Select(child => child.Outbox)], node.Place)).ToSeq();

    public void PutBack(Seq<Junction> route) => Enqueue(At(route));

    /// <param name="path">Where the search of the branch stopped.</param>
    public void Finish(Seq<Junction> route, Seq<Junction> path)
    {
        var node = root;
        foreach (var junction in path)
        {
            foreach (var (place, outbox) in junction.Choices.Index().Where(choice => !node.Children.Exists(child => child.Outbox == choice.Item)))
            {
                var child = new Node(node, outbox);
                if (place > junction.Taken)
                    Open(child);
            }

            node = node.Children[junction.Taken];
        }

        var finished = At(route);
        finished.IsOpen = false;
        foreach (var above in finished.Line)
            if (--above.OpenBelow == 0)
                above.Children.Clear();
    }

    private Node At(Seq<Junction> route) => route.Aggregate(root, (node, junction) => node.Children[junction.Taken]);

    private void Open(Node node)
    {
        node.IsOpen = true;
        foreach (var above in node.Line)
            above.OpenBelow++;
        Enqueue(node);
    }

    private void Enqueue(Node node) => waiting.Enqueue(node, (-node.Depth, node.Place));

    private sealed class Node
    {
        public Node(Node? parent, string outbox)
        {
            (Parent, Outbox, Depth, Place) = (parent, outbox, parent?.Depth + 1 ?? 0, parent?.Children.Count ?? 0);
            parent?.Children.Add(this);
        }

        public Node? Parent { get; }

        public string Outbox { get; }

        public int Depth { get; }

        public int Place { get; }

        public List<Node> Children { get; } = [];

        public bool IsOpen { get; set; }

        /// <summary>The open nodes from here down, this one included.</summary>
        public int OpenBelow { get; set; }

        /// <summary>This node and those above it.</summary>
        public IEnumerable<Node> Line
        {
            get
            {
                for (var node = this; node is not null; node = node.Parent)
                    yield return node;
            }
        }
    }
}
