using System.Threading;

namespace Jarbind.Desktop;

/// <summary>Decides when <see cref="SubclassCollector"/> runs, on a thread of its own since it calls users' code.</summary>
static class Collector
{
    const long SmallestBatch = 10_000, HeapBytesPerSubclass = 8192;

    static readonly object Gate = new();
    static readonly AutoResetEvent Due = new(false);

    // Instances of C# subclasses: how many were made in all and before the last round, and how many make a round due.
    static long created, createdAtLastRound, batch = SmallestBatch;

    static Collector() => new Thread(Watch) { IsBackground = true, Name = "Java peer collector" }.UnsafeStart();

    public static void NoteSubclass()
    {
        if (Interlocked.Increment(ref created) % 16 != 0 || created - createdAtLastRound < batch) return;
        Due.Set();
        // Slows a thread that outruns the collector. Waiting for it could deadlock.
        if (created - createdAtLastRound > 2 * batch) Thread.Sleep(1);
    }

    public static void CollectNow()
    {
        lock (Gate)
        {
            HeapPressure.Collect();
            // The first round only ends the grace of the objects that were used lately.
            SubclassCollector.Run();
            SubclassCollector.Run();
            HeapPressure.Collect();
        }
    }

    static void Watch()
    {
        while (Due.WaitOne())
        {
            if (created - createdAtLastRound < batch) continue;
            var before = createdAtLastRound;
            createdAtLastRound = created;
            try
            {
                lock (Gate) SubclassCollector.Run();
            }
            catch (Exception e) when (e is JvmException or Java.Lang.VirtualMachineError)
            {
                // The JVM is too full to take in this thread. The next round tries again.
            }
            // A round takes time in proportion to the survivors and to Java's heap.
            var survivors = PeerTable.SubclassCount - (created - before);
            batch = Math.Max(SmallestBatch, Math.Max(survivors / 2, HeapPressure.UsedBytes / HeapBytesPerSubclass));
        }
    }
}
