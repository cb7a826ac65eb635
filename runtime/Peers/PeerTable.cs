using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>
/// All peers, by the identity of their Java objects. It releases those whose owners have been collected, which costs
/// much less than a finalizer on each.
/// </summary>
static class PeerTable
{
    static readonly object Gate = new();
    static readonly Dictionary<int, Peer> ByHash = [];
    static readonly HashSet<Peer> Subclasses = [];

    // Only a full collection can free an old owner, so most sweeps skip them.
    static readonly List<Peer> Young = [], Old = [];
    static int fullCollections;

    static PeerTable() => _ = new AfterCollection();

    public static int SubclassCount => Subclasses.Count;

    public static void Add(Peer peer, bool findable)
    {
        lock (Gate)
        {
            if (peer.IsSubclass) Subclasses.Add(peer);
            else Young.Add(peer);
            if (findable)
            {
                // Last in its chain, so that the oldest peer of an object keeps being the one that is found.
                ref var link = ref CollectionsMarshal.GetValueRefOrAddDefault(ByHash, peer.Hash, out _);
                while (link != null) link = ref link.Next;
                link = peer;
            }
        }
        if (peer.IsSubclass) Collector.NoteSubclass();
        HeapPressure.Check();
    }

    public static IPeerOwner? Find(nint reference, Type type) => Find(reference, Jdk.IdentityHash(reference), type, primaryOnly: false);

    public static IPeerOwner? Find(nint reference, int hash, Type type, bool primaryOnly)
    {
        var env = Env.Current;
        lock (Gate)
        {
            for (var peer = ByHash.GetValueOrDefault(hash); peer != null; peer = peer.Next)
            {
                var target = peer.WeakOwner.Target;
                if ((peer.IsPrimary || !primaryOnly) && type.IsInstanceOfType(target) && env.IsSameObject(reference, peer.RawHandle))
                {
                    var owner = (IPeerOwner)target;
                    peer.Use(owner);
                    return owner;
                }
            }
        }
        return null;
    }

    public static void Release(Peer peer)
    {
        var env = Env.Current;
        lock (Gate) Remove(env, peer);
    }

    static void Remove(Env env, Peer peer)
    {
        if (peer.RawHandle == 0) return;
        if (peer.IsSubclass) Subclasses.Remove(peer);
        var before = ByHash.GetValueOrDefault(peer.Hash);
        if (before == peer)
        {
            if (peer.Next == null) ByHash.Remove(peer.Hash);
            else ByHash[peer.Hash] = peer.Next;
        }
        else
        {
            while (before != null && before.Next != peer) before = before.Next;
            if (before != null) before.Next = peer.Next;
        }
        peer.Next = null;
        peer.Clear(env);
    }

    /// <summary>No peer is released while <paramref name="use"/> runs, so their raw handles stay valid.</summary>
    public static void WithSubclasses(Action<IReadOnlyCollection<Peer>> use)
    {
        lock (Gate) use(Subclasses);
    }

    public static void Sweep()
    {
        var env = Env.Current;
        lock (Gate)
        {
            var collections = GC.CollectionCount(GC.MaxGeneration);
            if (collections != fullCollections) Old.RemoveAll(peer => OwnerOrRelease(env, peer) == null);
            fullCollections = collections;
            Young.RemoveAll(peer =>
            {
                if (OwnerOrRelease(env, peer) is not { } owner) return true;
                if (GC.GetGeneration(owner) < GC.MaxGeneration) return false;
                Old.Add(peer);
                return true;
            });
        }
    }

    static object? OwnerOrRelease(Env env, Peer peer)
    {
        var owner = peer.RawHandle == 0 ? null : peer.WeakOwner.Target;
        if (owner == null) Remove(env, peer);
        return owner;
    }

    sealed class AfterCollection
    {
        ~AfterCollection()
        {
            try
            {
                if (Jvm.IsStarted) Sweep();
            }
            catch (Exception e) when (e is JvmException or Java.Lang.VirtualMachineError)
            {
                // The JVM is too full to take in this thread. The next collection tries again.
            }
            _ = new AfterCollection();
        }
    }
}
