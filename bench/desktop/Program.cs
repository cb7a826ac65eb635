using System.Diagnostics;
using Android.Runtime;
using Bench;
using Jarbind.Desktop;

// Exits with 1 if a call costs over 1.5 times a raw one or allocates, or if memory grows.
var failed = false;
// With Java's heap small and resident from the start, a leak shows on either side.
foreach (var option in (string[])["-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch"]) Jvm.Options.Add(option);
var started = Stopwatch.GetTimestamp();
var subject = new Subject();
Console.WriteLine($"first object, with the JVM's start: {Stopwatch.GetElapsedTime(started).TotalMilliseconds:F0} ms");

var raw = new RawJni(subject);
Compare("static call", i => Subject.Add(i, 1), raw.Add);
Compare("virtual call", i => subject.Scale(i), raw.Scale);

var action = new Java.Lang.Runnable(() => { });
Console.WriteLine($"call with a callback: {Enumerable.Range(0, 50).Min(_ => Time(i => { Subject.Run(action); return i; })):F0} ns");

Churn("returned objects", 10_000_000, () => Subject.Create());
Churn("objects of a C# subclass", 1_000_000, () => Subject.Run(new Java.Lang.Runnable(() => { })));
Churn("objects of 1 MB", 10_000, () => Subject.Large());
return failed ? 1 : 0;

// The best of many short turns, taken alternately, is what a busy machine disturbs least.
void Compare(string name, Func<int, int> bound, Func<int, int> direct)
{
    var turns = Enumerable.Range(0, 500).Select(_ => (Bound: Time(bound), Raw: Time(direct))).ToList();
    var (boundCost, rawCost) = (turns.Min(turn => turn.Bound), turns.Min(turn => turn.Raw));
    var before = GC.GetAllocatedBytesForCurrentThread();
    Time(bound);
    var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
    Console.WriteLine($"{name}: {boundCost:F0} ns, raw JNI {rawCost:F0} ns, ratio {boundCost / rawCost:F2}, {allocated} bytes allocated");
    failed |= boundCost > 1.5 * rawCost || allocated > 0;
}

static double Time(Func<int, int> call)
{
    const int count = 20_000;
    var start = Stopwatch.GetTimestamp();
    for (var i = 0; i < count; i++) call(i);
    return Stopwatch.GetElapsedTime(start).TotalNanoseconds / count;
}

void Churn(string name, int count, Action create)
{
    var start = Stopwatch.GetTimestamp();
    var megabytes = new long[10];
    for (var tenth = 0; tenth < 10; tenth++)
    {
        for (var i = 0; i < count / 10; i++) create();
        megabytes[tenth] = Environment.WorkingSet >> 20;
    }
    Console.WriteLine($"{count:N0} {name}: {Stopwatch.GetElapsedTime(start).TotalNanoseconds / count:F0} ns each; resident MB after each tenth: {string.Join(' ', megabytes)}");
    failed |= megabytes[5..].Max() > 1.25 * megabytes[..5].Max();
}

/// <summary>A call through JNI's function table and its exception check, with all else looked up beforehand.</summary>
sealed unsafe class RawJni
{
    const int CallIntMethodA = 51, CallStaticIntMethodA = 131, ExceptionCheck = 228;

    readonly nint env = JNIEnv.Handle, type = JNIEnv.FindClass("bench/Subject"), instance, add, scale;

    public RawJni(Subject subject)
    {
        instance = JNIEnv.NewGlobalRef(subject.Handle);
        add = JNIEnv.GetStaticMethodID(type, "add", "(II)I");
        scale = JNIEnv.GetMethodID(type, "scale", "(I)I");
    }

    public int Add(int value) => Call(CallStaticIntMethodA, type, add, new(value, 1));
    public int Scale(int value) => Call(CallIntMethodA, instance, scale, new(value, 0));

    int Call(int function, nint target, nint method, Arguments arguments)
    {
        var table = *(nint**)env;
        var result = ((delegate* unmanaged<nint, nint, nint, Arguments*, int>)table[function])(env, target, method, &arguments);
        return ((delegate* unmanaged<nint, byte>)table[ExceptionCheck])(env) == 0 ? result : throw new InvalidOperationException();
    }

    readonly record struct Arguments(long First, long Second);
}
