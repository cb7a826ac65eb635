using System.Diagnostics;
using System.Threading;

namespace Jarbind.Desktop;

/// <summary>
/// Decides when to collect. .NET sees only the small peers and not the Java objects behind them, so it would let
/// Java's heap fill up.
/// </summary>
static class Collector
{
    const long SmallestHeapLimit = 64 << 20;
    const long SmallestBatch = 10_000, HeapBytesPerSubclass = 2048;

    static readonly object Gate = new();
    static readonly AutoResetEvent Grown = new(false);
    static volatile bool isWaiting = true;
    static long heapLimit = SmallestHeapLimit;

    // Instances of C# subclasses: how many were made in all and before the last round, and how many make a round due.
    static long created, createdAtLastRound, batch = SmallestBatch;

    static Collector() => new Thread(Watch) { IsBackground = true, Name = "Java peer collector" }.UnsafeStart();

    public static void NoteGrowth(Peer peer)
    {
        if (isWaiting)
        {
            isWaiting = false;
            Grown.Set();
        }
        // Slows a thread that outruns the collector. Waiting for it could deadlock, as it runs users' code.
        if (peer.IsSubclass && Interlocked.Increment(ref created) % 32 == 0 && created - createdAtLastRound > 2 * batch) Thread.Sleep(1);
    }

    public static void CollectNow()
    {
        lock (Gate)
        {
            CollectPeers();
            // The first round only ends the grace of the objects that were used lately.
            SubclassCollector.Run();
            SubclassCollector.Run();
            CollectPeers();
        }
    }

    static void CollectPeers()
    {
        GC.Collect();
        PeerTable.Sweep();
    }

    static void Watch()
    {
        while (Grown.WaitOne())
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                lock (Gate) CollectIfGrown();
            }
            catch (Exception e) when (e is JvmException or Java.Lang.VirtualMachineError)
            {
                CollectPeers();
            }
            // Bounds the share of time that collecting takes.
            Thread.Sleep(TimeSpan.FromMilliseconds(5) + 2 * Stopwatch.GetElapsedTime(started));
            isWaiting = true;
        }
    }

    static void CollectIfGrown()
    {
        using var runtime = new LocalRef(Jdk.Runtime.CallStatic<nint>("getRuntime.()Ljava/lang/Runtime;"));
        var used = Jdk.Runtime.Call<long>(runtime, "totalMemory.()J") - Jdk.Runtime.Call<long>(runtime, "freeMemory.()J");
        var room = Jdk.Runtime.Call<long>(runtime, "maxMemory.()J") - used;
        var nextLimit = used + Math.Min(Math.Max(used, SmallestHeapLimit), room / 4);

        if (created - createdAtLastRound > batch)
        {
            var before = createdAtLastRound;
            createdAtLastRound = created;
            SubclassCollector.Run();
            // A round takes time in proportion to the survivors and to Java's heap.
            var survivors = PeerTable.SubclassCount - (created - before);
            batch = Math.Max(SmallestBatch, Math.Max(survivors / 2, used / HeapBytesPerSubclass));
        }
        if (used > heapLimit) CollectPeers();
        heapLimit = used > heapLimit ? nextLimit : Math.Min(heapLimit, nextLimit);
    }
}
