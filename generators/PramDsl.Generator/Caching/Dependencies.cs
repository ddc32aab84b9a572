using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir;

namespace PramDsl.Generator.Caching;

/// <summary>
/// All that a result rests on: the code that was read, and the headers of whatever that code names, directly or
/// through other headers. A name that nothing has yet counts too, since a new declaration may take it.
/// </summary>
internal sealed class Dependencies
{
    private static readonly ConditionalWeakTable<IOperation, StrongBox<bool>> Positional = new();

    private readonly (Digest Key, bool TellsPosition)[] _read;
    private readonly string[] _names;
    private readonly bool _hasEveryType;
    private readonly Digest? _state;

    /// <param name="outline">The compilation in which the result was computed.</param>
    /// <param name="reads">What the computation noted.</param>
    /// <param name="subjects">Other declarations that it rests on in full.</param>
    public Dependencies(Outline outline, CodeReads reads, IEnumerable<Declaration> subjects)
    {
        Dictionary<Declaration, bool> read = subjects.Distinct().ToDictionary(subject => subject, _ => false);
        foreach (IOperation code in reads.Code)
        {
            if (outline.Around(code.Syntax) is { } declaration)
                read[declaration] =
                    Positional.GetValue(code, root => new(TellsPosition(root))).Value
                    || (read.TryGetValue(declaration, out bool other) && other);
        }

        _read = [.. read.Select(entry => (outline.KeyOf(entry.Key), entry.Value))];
        _names = outline.Names.From(read.Keys);
        _hasEveryType = reads.HasEveryType;
        _state = StateIn(outline);
    }

    public bool AreUnchangedIn(Outline outline) => StateIn(outline) == _state;

    private static bool TellsPosition(IOperation code) =>
        code.Descendants()
            .Any(operation =>
                operation is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
                && !(parameter.ContainingSymbol is IMethodSymbol callee && InlineStep.Launches(callee))
                && parameter
                    .GetAttributes()
                    .Any(attribute =>
                        attribute.AttributeClass?.Name is "CallerLineNumberAttribute" or "CallerFilePathAttribute"
                    )
            );

    /// <summary>Null if a declaration that was read is gone.</summary>
    private Digest? StateIn(Outline outline)
    {
        Digest state = _hasEveryType ? outline.Settings.With(outline.AllHeaders) : outline.Settings;
        foreach ((Digest key, bool tellsPosition) in _read)
        {
            if (outline.Find(key) is not { } declaration)
                return null;
            state = state.With(declaration.Whole.Digest).With(tellsPosition ? declaration.CallerPositions() : default);
        }

        foreach (string name in _names)
            state = state.With(outline.MeaningOf(name));
        return state;
    }
}
