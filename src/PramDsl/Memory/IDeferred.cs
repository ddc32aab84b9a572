namespace PramDsl.Memory;

/// <summary>Something that a round keeps beside an array until it ends.</summary>
internal interface IDeferred
{
    /// <summary>The round ended well, so its writes take effect.</summary>
    void Commit();

    /// <summary>The round ended, well or not.</summary>
    void Release();
}
