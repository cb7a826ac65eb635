using System.Collections;

namespace Android.Runtime;

/// <summary>A live view of a Java <c>Set</c>.</summary>
[Register("java/util/HashSet", DoNotGenerateAcw = true)]
public class JavaSet : Java.Lang.Object, ICollection
{
    static readonly JniPeerMembers Members = new XAPeerMembers("java/util/HashSet", typeof(JavaSet));

    public JavaSet(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    [Register(".ctor", "()V", "")]
    public JavaSet() : base(0, JniHandleOwnership.DoNotTransfer) => Peer.Construct(this, Members, "()V");

    public JavaSet(IEnumerable items) : this()
    {
        foreach (var item in items) CollectionCalls.Add(this, item);
    }

    public static ICollection? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaSet>(handle, transfer);
    public static nint ToLocalJniHandle(ICollection? items) => CollectionCopies.ToSet(items);

    public override JniPeerMembers JniPeerMembers => Members;
    protected override Type ThresholdType => typeof(JavaSet);

    public int Count => CollectionCalls.Count(this);
    public bool IsFixedSize => false;
    public bool IsReadOnly => false;
    public bool IsSynchronized => false;
    public object SyncRoot => this;

    public void Clear() => CollectionCalls.Clear(this);
    public bool Contains(object? item) => CollectionCalls.Contains(this, item);
    public void Remove(object? item) => CollectionCalls.Remove(this, item);
    public void CopyTo(Array array, int index) => CollectionCalls.CopyTo(CollectionCalls.Items<object?>(this), array, index);
    public IEnumerator GetEnumerator() => CollectionCalls.Items<object?>(this).GetEnumerator();
    public void Add(object? item) => CollectionCalls.Add(this, item);
}

/// <inheritdoc/>
[Register("java/util/HashSet", DoNotGenerateAcw = true)]
public class JavaSet<T> : JavaSet, ICollection<T>
{
    public JavaSet(nint handle, JniHandleOwnership transfer) : base(handle, transfer) { }

    [Register(".ctor", "()V", "")]
    public JavaSet() { }

    public JavaSet(IEnumerable<T> items) : base(items) { }

    public static new ICollection<T>? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<JavaSet<T>>(handle, transfer);
    public static nint ToLocalJniHandle(ICollection<T>? items) => CollectionCopies.ToSet(items);

    protected override Type ThresholdType => typeof(JavaSet<T>);

    public void Add(T item) => CollectionCalls.Add(this, item);
    public bool Contains(T item) => CollectionCalls.Contains(this, item);
    public bool Remove(T item) => CollectionCalls.Remove(this, item);
    public void CopyTo(T[] array, int arrayIndex) => CollectionCalls.CopyTo(CollectionCalls.Items<T>(this), array, arrayIndex);
    public new IEnumerator<T> GetEnumerator() => CollectionCalls.Items<T>(this).GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
