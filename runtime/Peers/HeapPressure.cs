using System.Diagnostics;
using System.Threading;

namespace Jarbind.Desktop;

/// <summary>
/// Has .NET collect when Java's heap grows. .NET sees only the small peers and not the Java objects behind them, so
/// by itself it would let that heap fill up. The thread that makes peers does the work, or it could outrun it.
/// </summary>
static class HeapPressure
{
    const long SmallestStep = 64 << 20;

    static readonly long CheckInterval = Stopwatch.Frequency / 10_000;
    static readonly object Gate = new();
    static long nextCheck, nextAffordable, limit = long.MaxValue, maximum;
    static nint runtime;

    /// <summary>Java's heap at the last check, garbage included.</summary>
    public static long UsedBytes { get; private set; }

    public static void Check()
    {
        var now = Stopwatch.GetTimestamp();
        if (now < nextCheck || !Monitor.TryEnter(Gate)) return;
        try
        {
            nextCheck = now + CheckInterval;
            CollectIfGrown(now);
        }
        finally
        {
            Monitor.Exit(Gate);
        }
    }

    public static void Collect()
    {
        GC.Collect();
        PeerTable.Sweep();
    }

    static void CollectIfGrown(long now)
    {
        if (runtime == 0)
        {
            using var local = new LocalRef(Jdk.Runtime.CallStatic<nint>("getRuntime.()Ljava/lang/Runtime;"));
            maximum = Jdk.Runtime.Call<long>(local, "maxMemory.()J");
            runtime = Env.Current.NewGlobalRef(local);
        }
        var used = UsedBytes = Jdk.Runtime.Call<long>(runtime, "totalMemory.()J") - Jdk.Runtime.Call<long>(runtime, "freeMemory.()J");
        var nextLimit = used + Math.Min(Math.Max(used, SmallestStep), Math.Max((maximum - used) / 4, maximum / 16));
        limit = Math.Min(limit, nextLimit);

        // Until the heap is half full, collecting gets at most a twentieth of the time.
        if (used < limit || (now < nextAffordable && used < maximum / 2)) return;
        Collect();
        limit = nextLimit;
        nextAffordable = now + 20 * (Stopwatch.GetTimestamp() - now);
    }
}
