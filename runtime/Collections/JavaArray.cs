using System.Collections;

namespace Android.Runtime;

/// <summary>A live view of a Java array, which is how an array field appears.</summary>
[Register("java/lang/Object", DoNotGenerateAcw = true)]
public sealed class JavaArray<T> : Java.Lang.Object, IList<T>
{
    public JavaArray(nint handle, JniHandleOwnership transfer) : base(handle, transfer) => Count = JavaArrays.LengthOf(Handle, Descriptors.KindOf(typeof(T)));

    public static JavaArray<T>? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaArray<T>>(handle, transfer);

    public static nint ToLocalJniHandle(IList<T>? value) =>
        value is JavaArray<T> view ? JNIEnv.ToLocalJniHandle(view) : JNIEnv.NewArray(value as T[] ?? value?.ToArray());

    protected override Type ThresholdType => typeof(JavaArray<T>);

    public int Count { get; }
    public bool IsReadOnly => false;

    public T this[int index]
    {
        get => Read(InRange(index), 1)[0];
        set
        {
            JavaArrays.CopyToJava(new[] { value }, Peer.HandleOf(this), InRange(index));
            GC.KeepAlive(this);
        }
    }

    public int IndexOf(T item) => Array.IndexOf(Read(0, Count), item);
    public bool Contains(T item) => IndexOf(item) >= 0;
    public void CopyTo(T[] array, int arrayIndex) => Read(0, Count).CopyTo(array, arrayIndex);
    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Add(T item) => throw FixedSize();
    public void Insert(int index, T item) => throw FixedSize();
    public bool Remove(T item) => throw FixedSize();
    public void RemoveAt(int index) => throw FixedSize();
    public void Clear() => throw FixedSize();

    T[] Read(int start, int count)
    {
        var items = new T[count];
        JavaArrays.CopyFromJava(Peer.HandleOf(this), items, start);
        GC.KeepAlive(this);
        return items;
    }

    int InRange(int index) => (uint)index < Count ? index : throw new ArgumentOutOfRangeException(nameof(index));

    static NotSupportedException FixedSize() => new("A Java array cannot change its length.");
}
