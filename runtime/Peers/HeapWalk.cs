using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>Counts the references to objects in Java's heap, through the JVM tool interface.</summary>
static unsafe class HeapWalk
{
    const int Version = 0x30010200;
    const int SetTag = 106, FollowReferences = 114, DisposeEnvironment = 126, AddCapabilities = 141;
    const int CanTagObjects = 1, SkipUntagged = 8, VisitObjects = 0x100;

    /// <summary>The peers whose own global reference is the only one to their object. None, if the JVM cannot tell.</summary>
    public static List<Peer> NotHeldByJava(List<Peer> peers)
    {
        _ = Env.Current;
        // Tags belong to a tool environment, so a new one starts with none.
        var tool = Jvm.Machine.Interface(Version);
        if (tool == 0) return [];
        var functions = *(nint**)tool;
        try
        {
            var capabilities = stackalloc int[] { CanTagObjects, 0, 0, 0 };
            if (((delegate* unmanaged<nint, int*, int>)functions[AddCapabilities])(tool, capabilities) != 0) return [];

            var setTag = functions[SetTag];
            PeerTable.WithSubclasses(_ => Tag(tool, setTag, peers));

            var counts = new int[peers.Count];
            var callbacks = stackalloc nint[16];
            new Span<nint>(callbacks, 16).Clear();
            callbacks[1] = (nint)(delegate* unmanaged<int, void*, long, long, long, long*, long*, int, int*, int>)&Count;
            fixed (int* first = counts)
            {
                var follow = (delegate* unmanaged<nint, int, nint, nint, nint*, int*, int>)functions[FollowReferences];
                if (follow(tool, SkipUntagged, 0, 0, callbacks, first) != 0) return [];
            }
            return peers.Where((_, i) => counts[i] == 1).ToList();
        }
        finally
        {
            ((delegate* unmanaged<nint, int>)functions[DisposeEnvironment])(tool);
        }
    }

    static void Tag(nint tool, nint setTag, List<Peer> peers)
    {
        for (var i = 0; i < peers.Count; i++)
        {
            if (peers[i].RawHandle != 0) ((delegate* unmanaged<nint, nint, long, int>)setTag)(tool, peers[i].RawHandle, i + 1);
        }
    }

    [UnmanagedCallersOnly]
    static int Count(int kind, void* details, long classTag, long referrerClassTag, long size, long* tag, long* referrerTag, int length, int* counts)
    {
        // A throwable with no cause refers to itself.
        if (referrerTag == null || *referrerTag != *tag) counts[*tag - 1]++;
        return VisitObjects;
    }
}
