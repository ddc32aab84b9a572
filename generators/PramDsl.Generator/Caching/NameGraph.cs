namespace PramDsl.Generator.Caching;

/// <summary>
/// Which names lead to which, through the headers of what they name. A library asks this for each of its methods, so
/// each name's neighbours are found once and the search runs on objects, not strings.
/// </summary>
internal sealed class NameGraph(Outline outline)
{
    private readonly Dictionary<string, Node> _nodes = [];
    private int _search;

    /// <summary>The names that some code mentions, and all that they lead to.</summary>
    public string[] From(IEnumerable<Declaration> read)
    {
        lock (_nodes)
        {
            _search++;
            var found = new List<Node>();
            Meet([NodeOf(Declaration.Everywhere), .. read.SelectMany(code => Mentions(code, code.Whole))]);
            for (int next = 0; next < found.Count; next++)
                Meet(found[next].Neighbours ??= NeighboursOf(found[next].Name));
            return [.. found.Select(node => node.Name)];

            void Meet(Node[] nodes)
            {
                foreach (Node node in nodes)
                {
                    if (node.LastSearch != _search)
                        found.Add(node);
                    node.LastSearch = _search;
                }
            }
        }
    }

    private Node[] NeighboursOf(string name) =>
        [.. outline.Named(name).SelectMany(named => Mentions(named.Declaration, named.Wording)).Distinct()];

    private IEnumerable<Node> Mentions(Declaration declaration, Wording wording) =>
        declaration.Names.Concat(declaration.Scope.Mentions).Concat(wording.Mentions).Select(NodeOf);

    private Node NodeOf(string name) => _nodes.TryGetValue(name, out Node? node) ? node : _nodes[name] = new Node(name);

    private sealed class Node(string name)
    {
        public string Name => name;

        public Node[]? Neighbours { get; set; }

        public int LastSearch { get; set; }
    }
}
