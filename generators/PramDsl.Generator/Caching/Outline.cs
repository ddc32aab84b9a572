using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace PramDsl.Generator.Caching;

/// <summary>
/// The declarations of one compilation, found from syntax alone. Each has a key that finds it again in a later
/// compilation, for as long as its header and its scope stay the same.
/// </summary>
internal sealed class Outline
{
    private static readonly ConditionalWeakTable<Compilation, Outline> Known = new();
    private static readonly ConditionalWeakTable<object, StrongBox<int>> Identities = new();
    private static int s_identities;

    private readonly Dictionary<SyntaxTree, FileOutline> _files = [];
    private readonly Dictionary<Digest, Declaration> _byKey = [];
    private readonly Dictionary<Declaration, Digest> _keys = [];
    private readonly Dictionary<string, List<Declaration>> _byName = [];
    private readonly ILookup<string, string> _namespaces;
    private readonly ConcurrentDictionary<string, Digest> _meanings = new();

    private Outline(Compilation compilation, CancellationToken cancellation)
    {
        (Compilation, Names) = (compilation, new NameGraph(this));
        Identity = IdentityOf(compilation);
        Settings = compilation.ExternalReferences.Aggregate(
            default(Digest).With(compilation.AssemblyName ?? "").With(IdentityOf(compilation.Options)),
            (digest, reference) => digest.With(IdentityOf(reference))
        );
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            cancellation.ThrowIfCancellationRequested();
            _files[tree] = FileOutline.Of(tree, cancellation);
            foreach (Declaration declaration in _files[tree].Declarations)
            {
                Add(declaration);
                AllHeaders = AllHeaders.With(declaration.Header.Digest);
            }
        }

        string[] namespaces = [.. _files.Values.SelectMany(file => file.Namespaces).Distinct()];
        _namespaces = namespaces.ToLookup(space => space.Split('.').Last());
        AllHeaders = namespaces.Aggregate(AllHeaders, (digest, space) => digest.With(space));
    }

    public Compilation Compilation { get; }

    public NameGraph Names { get; }

    /// <summary>A number that no other compilation has.</summary>
    public int Identity { get; }

    /// <summary>Of the assembly's name, options and references.</summary>
    public Digest Settings { get; }

    public Digest AllHeaders { get; }

    public static Outline Of(Compilation compilation, CancellationToken cancellation) =>
        Known.GetValue(compilation, _ => new Outline(compilation, cancellation));

    public Declaration? Find(Digest key) => _byKey.TryGetValue(key, out Declaration? found) ? found : null;

    public Digest KeyOf(Declaration declaration) => _keys[declaration];

    /// <summary>The innermost declaration that holds a node.</summary>
    public Declaration? Around(SyntaxNode node) =>
        _files.TryGetValue(node.SyntaxTree, out FileOutline? file) ? file.Around(node) : null;

    /// <summary>What is filed under a name, as far as it can affect other code.</summary>
    public IEnumerable<(Declaration Declaration, Wording Wording)> Named(string name)
    {
        if (!_byName.TryGetValue(name, out List<Declaration>? declarations))
            return [];
        bool mayCapture = declarations.Any(declaration => declaration.MayCapture);
        return declarations.Select(declaration => (declaration, mayCapture ? declaration.Whole : declaration.Header));
    }

    /// <summary>Of all that is filed under a name, in order, and of the namespaces of that name.</summary>
    public Digest MeaningOf(string name) =>
        _meanings.TryGetValue(name, out Digest known)
            ? known
            : _meanings[name] = Named(name)
                .Aggregate(
                    _namespaces[name].Aggregate(default(Digest), (digest, space) => digest.With(space)),
                    (digest, named) => digest.With(named.Wording.Digest)
                );

    // A number, because a reference to another project holds that project's compilation.
    private static int IdentityOf(object immutable) =>
        Identities.GetValue(immutable, _ => new StrongBox<int>(Interlocked.Increment(ref s_identities))).Value;

    private void Add(Declaration declaration)
    {
        Digest key = declaration.Header.Digest;
        while (_byKey.ContainsKey(key))
            key = key.With(1);
        (_byKey[key], _keys[declaration]) = (declaration, key);
        foreach (string name in declaration.Names)
        {
            if (!_byName.TryGetValue(name, out List<Declaration>? namesakes))
                _byName[name] = namesakes = [];
            namesakes.Add(declaration);
        }
    }
}
